// The part of the JSON format that the page reads. `model.rs` defines it.

interface Explanation {
  name: string;
  version: string;
  compatibility: string | null;
  upgrade: { to: string; steps: { behaviour: string; differences: Difference[] }[] } | null;
  packages: Package[];
  requirements: { header: string; clause: string; reason: Reason }[];
  embedded: { name: string; nested: boolean; size: number; classes: number; reason: Reason }[];
  components: { name: string; file: string; class: string; provides: string[]; references: string[] }[];
  messages: { error: boolean; code: string; lines: string[] }[];
  check?: { java: number; targetBundles: number; references: number; findings: Finding[] };
}

interface Finding {
  code: string;
  name: string;
  message: string;
  reasons: string[];
  sites: { class: string; method: string | null; action: string }[];
  remedy: string;
  accepted: boolean;
}

interface Package {
  name: string;
  imports: { clause: string; range: string | null; resolution: string }[];
  exports: { clause: string; version: string | null; uses: string[] }[];
  held: boolean;
  source: string | null;
  providers: { name: string; exports: boolean; version: string | null }[];
  reasons: Reason[];
  users: string[];
  references: Reason[];
  referenceCount: number;
  findings: Reason[];
  changes: { purpose: string; edit: string }[];
}

type Difference =
  | { kind: "header"; name: string; before: string | null; after: string | null }
  | { kind: "entry"; name: string; before: boolean; after: boolean }
  | { kind: "error"; text: string };

interface Reason {
  kind: string;
  text: string;
  class?: string;
  jar?: string;
  file?: string;
  line?: number;
}

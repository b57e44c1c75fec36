//! A bundle's jar after another tool has changed it, as maven-shade-plugin does. Its files stay, and what describes them
//! is worked out anew.

mod components;
mod headers;

use std::path::Path;

use sheaf_archive::{Archive, Resource, folder_of, is_signature};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_instructions::{Instructions, is_true, without_macros};
use sheaf_osgi::{Manifest, header_changes, print_header};

use crate::content::dropped_signature;
use crate::files::beside_manifest;
use crate::manifest_file::manifest_bytes;
use crate::multi_release::{self, SUPPLEMENT};
use crate::{Bundle, DESCRIPTION_FOLDERS, Embed, Fact, Files, Inputs, Placement};

const CLASS_PATH: &str = "Bundle-ClassPath";

pub struct ChangedJar {
    archive: Archive,
    manifest: Manifest,
    /// Every entry but the manifest.
    files: Files,
}

impl ChangedJar {
    pub fn open(path: &Path) -> Result<Self, Diagnostic> {
        let archive = Archive::open(path)?;
        let parse = |file: Resource| sheaf_osgi::parse_manifest_file(&file.read()?, &file.origin());
        let manifest = archive.manifest().map(parse).transpose()?.unwrap_or_default();
        let files = beside_manifest(&archive);
        Ok(Self { archive, manifest, files })
    }

    pub fn path(&self) -> &Path {
        self.archive.path()
    }

    pub fn files(&self) -> &Files {
        &self.files
    }

    /// The bundle's instructions, with the class path and the releases that the jar has now.
    pub fn instructions(&self, mut instructions: Instructions, embedded: &[Fact<Embed>]) -> Instructions {
        // The stages report what is wrong with these instructions.
        let (reader, quiet) = (instructions.reader(), &mut Diagnostics::new());
        let declared =
            self.manifest.main.get("Multi-Release").map(str::to_owned).or_else(|| reader.get("Multi-Release", quiet));
        let written = reader.clauses(CLASS_PATH, quiet);
        // Only the jar knows what `lib:` and `-wab` have added.
        let mut entries = self.manifest.main.clauses(CLASS_PATH).to_vec();
        let missing: Vec<_> = written.iter().filter(|it| entries.iter().all(|known| known.name != it.name)).collect();
        entries.extend(missing.into_iter().cloned());
        // An entry that is written out may be meant for a fragment to supply.
        let was_embedded = |name: &str| {
            embedded.iter().any(|it| matches!(&it.value.placement, Placement::Nested(entry) if entry == name))
        };
        entries.retain(|it| {
            self.has(&it.name) || (written.iter().any(|own| own.name == it.name) && !was_embedded(&it.name))
        });
        instructions.set(CLASS_PATH, without_macros(&print_header(&entries)));
        // The JVM passes over the releases of a jar that does not declare them, such as those of a shaded library.
        if !declared.is_some_and(|value| is_true(&value)) {
            instructions.set(multi_release::INSTRUCTION, "false");
        }
        instructions
    }

    /// A framework prefers a release's manifest to the main one, so one that came with a library must be replaced.
    pub fn dialect(&self, dialect: Dialect) -> Dialect {
        let has_supplement = multi_release::versioned(&self.files).any(|(_, name, _)| name == SUPPLEMENT);
        Dialect { reads_releases: dialect.reads_releases || has_supplement, ..dialect }
    }

    /// Makes this jar of the bundle that its files gave: with its own files again, but for the descriptions that differ,
    /// and with the headers that other tools gave it.
    pub fn reconcile(self, bundle: &mut Bundle, inputs: Inputs<'_>, out: &mut Diagnostics) {
        let is_new = |name: &str, content: &Resource| {
            !self.files.get(name).is_some_and(|own| own.same_content(content).unwrap_or(false))
        };
        let mut described = std::mem::replace(&mut bundle.files, self.files.clone());
        described.retain(|name, content| is_description(name) && is_new(name, content));
        bundle.files.extend(described.clone());
        headers::drop_lost_exports(bundle, inputs, out);
        headers::merge(&self.manifest, bundle, inputs, out);
        components::merge(&self.manifest, bundle, out);
        out.extend(
            self.changes(&bundle.manifest, &described).into_iter().map(|line| Diagnostic::info(Code::Progress, line)),
        );
        let bytes = |manifest| manifest_bytes(manifest, inputs.dialect);
        let is_changed = !described.is_empty() || bytes(&bundle.manifest) != bytes(&self.manifest);
        if is_changed || bundle.packing.signs() {
            bundle.files.retain(|name, _| !is_signature(name));
            out.extend(dropped_signature(&self.archive).filter(|_| !bundle.packing.signs()));
        }
        bundle.packing.original = Some(self.archive);
    }

    /// Whether an entry of Bundle-ClassPath is a file or folder of the jar.
    fn has(&self, entry: &str) -> bool {
        let (name, folder) = (entry.trim_matches('/'), format!("{}/", entry.trim_matches('/')));
        let is_folder = || self.files.range(folder.clone()..).next().is_some_and(|(file, _)| file.starts_with(&folder));
        ["", "."].contains(&name) || self.files.contains_key(name) || is_folder()
    }

    /// A line for each clause, header and description that changes.
    fn changes(&self, manifest: &Manifest, described: &Files) -> Vec<String> {
        let headers = header_changes(&self.manifest.main, &manifest.main).into_iter().map(|change| match change {
            (name, None, Some(new)) => format!("  adds {name}: {new}"),
            (name, Some(_), Some(new)) => format!("  changes {name}: {new}"),
            (name, old, None) => format!("  drops {name}: {}", old.unwrap_or_default()),
        });
        let verb = |name: &String| if self.files.contains_key(name) { "changes" } else { "adds" };
        headers.chain(described.keys().map(|name| format!("  {} {name}", verb(name)))).collect()
    }
}

/// Whether a file is of those that follow from the classes: a component or Metatype description, or a release's manifest.
fn is_description(name: &str) -> bool {
    (DESCRIPTION_FOLDERS.contains(&folder_of(name)) && name.ends_with(".xml"))
        || name.strip_suffix(SUPPLEMENT).and_then(|it| multi_release::number_of(it.strip_suffix('/')?)).is_some()
}

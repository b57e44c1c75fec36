//! The edits that would change what becomes of a package.

use sheaf_bundle::{Obstacle, Origin};
use sheaf_osgi::{Clause, parse_header};

use crate::findings::SIMILAR_NAME;
use crate::reasons::is_left_out;
use crate::subject::{EXPORT, IMPORT, JDK, Subject};
use crate::{Change, Package};

struct Editor<'a> {
    subject: &'a Subject<'a>,
    package: &'a Package,
    changes: Vec<Change>,
}

pub fn of(subject: &Subject<'_>, package: &Package) -> Vec<Change> {
    let mut editor = Editor { subject, package, changes: Vec::new() };
    let is_misspelled = package.findings.iter().any(|it| it.kind == SIMILAR_NAME);
    // A finished jar has no instructions, and no header can name the default package.
    if subject.jar.is_none() && package.name != "." && !is_misspelled {
        if subject.is_computed(IMPORT) {
            editor.import();
        }
        if subject.is_computed(EXPORT) {
            editor.export();
        }
        editor.content();
    }
    editor.changes
}

impl Editor<'_> {
    fn import(&mut self) {
        let (name, wiring) = (&self.package.name, &self.subject.bundle.wiring);
        let is_java = name.starts_with("java.");
        if let Some(import) = wiring.import(name) {
            let Some(written) = clause_of(&import.origin) else { return };
            let with = |key, value: &str| Clause::new(name, written.params.clone().with(key, value)).to_string();
            if import.clause.params.get("resolution:") == Some("optional") {
                self.overrule("require it", &import.origin, &with("resolution:", "mandatory"));
            } else if !is_java {
                self.overrule("make it optional", &import.origin, &with("resolution:", "optional"));
            }
            if self.package.source.as_deref() != Some(JDK) && import.contract.is_none() {
                self.overrule("set the range", &import.origin, &with("version", "[LOW,HIGH)"));
            }
            self.overrule("drop the import", &import.origin, &format!("!{name}"));
        } else if self.package.imports.is_empty() && (!self.package.held || !self.package.exports.is_empty()) {
            match wiring.omissions.named(name).map(|it| &it.obstacle) {
                Some(Obstacle::Negated(origin)) => self.overrule("import it", origin, name),
                _ if is_java => {}
                _ => self.add("import it", IMPORT, name),
            }
        }
    }

    fn export(&mut self) {
        let (name, Subject { bundle, .. }) = (&self.package.name, self.subject);
        if let Some(export) = bundle.wiring.export(name) {
            match clause_of(&export.origin) {
                // A negation does not reach a name that a default or a placeholder spells out.
                Some(clause) if clause.name == *name => {
                    let edit = if export.origin.is_default() {
                        format!("set {EXPORT} to the packages that stay exported")
                    } else {
                        format!("list the exports in {} without it", self.instruction_of(&export.origin))
                    };
                    self.push("stop exporting it", edit);
                }
                Some(_) => self.overrule("stop exporting it", &export.origin, &format!("!{name}")),
                None => self.push("stop exporting it", format!("remove {}", export.origin)),
            }
            if matches!(export.version_origin.as_ref().and_then(Origin::clause), Some(("Bundle-Version", _))) {
                self.push(
                    "give it a version",
                    "put @org.osgi.annotation.versioning.Version in its package-info.java".to_owned(),
                );
            }
        } else if self.package.held {
            let withheld = bundle.wiring.withheld.named(name).map(|it| &it.origin);
            // Export-Package would copy a package of a nested jar in a second time.
            let is_nested = bundle.record.holdings(name).iter().any(|it| bundle.files.contains_key(it.entry));
            match withheld.filter(|origin| clause_of(origin).is_some_and(|it| it.name.starts_with('!'))) {
                Some(negation) => self.overrule("export it", negation, name),
                None => self.add("export it", if is_nested { "-exportcontents" } else { EXPORT }, name),
            }
        }
    }

    fn content(&mut self) {
        let (subject, name) = (self.subject, &self.package.name);
        let record = &subject.bundle.record;
        if is_left_out(subject, self.package) {
            self.add("hold it", "-conditionalpackage", name);
        } else if !self.package.held && !self.package.providers.is_empty() && !self.package.references.is_empty() {
            self.add("copy it in", "-conditionalpackage", name);
        }
        for holding in record.holdings(name).iter().filter(|it| subject.source_jar(it.file).is_some()) {
            let Some((origin, (instruction, _))) = holding.origin.and_then(|it| Some((it, it.clause()?))) else {
                continue;
            };
            if instruction.to_ascii_lowercase().ends_with("package") {
                self.overrule("leave it out", origin, &format!("!{name}"));
            } else {
                self.push("leave it out", format!("take its jar out of {}", self.instruction_of(origin)));
            }
        }
    }

    /// Gives the package a clause of its own, in the place of the one at `origin` or before it.
    fn overrule(&mut self, purpose: &'static str, origin: &Origin, clause: &str) {
        let (Some((instruction, _)), Some(old)) = (origin.clause(), clause_of(origin)) else { return };
        let edit = if origin.is_default() {
            self.written(instruction, &format!("{clause},{old}"))
        } else if old.name.trim_start_matches('!') == self.package.name {
            format!("in {}, replace its clause with {clause}", self.instruction_of(origin))
        } else {
            format!("in {}, put {clause} before {old}", self.instruction_of(origin))
        };
        self.push(purpose, edit);
    }

    /// Adds a clause to an instruction, and keeps the defaults that setting it would end.
    fn add(&mut self, purpose: &'static str, key: &str, clause: &str) {
        let has_default = |key| self.subject.instruction(key).is_some_and(|origin| origin.is_default());
        let edit = match self.subject.instruction(key).filter(|origin| !origin.is_default()) {
            Some(origin) => format!("in {}, put {clause} first", self.instruction_of(&origin)),
            None if key == IMPORT => self.written(key, &format!("{clause},*")),
            None if self.is_pom() && has_default(EXPORT) && self.subject.instruction("-exportcontents").is_none() => {
                match key {
                    EXPORT => self.written(key, &format!("{{local-packages}},{clause}")),
                    "-exportcontents" => {
                        format!("{} {}", self.written(EXPORT, "{local-packages}"), self.written(key, clause))
                    }
                    _ => self.written(key, clause),
                }
            }
            None => self.written(key, clause),
        };
        self.push(purpose, edit);
    }

    /// An instruction in the syntax of the file that it goes into.
    fn written(&self, key: &str, value: &str) -> String {
        let element = key.strip_prefix('-').map_or_else(|| key.to_owned(), |rest| format!("_{rest}"));
        if self.is_pom() { format!("<{element}>{value}</{element}>") } else { format!("{key}: {value}") }
    }

    fn instruction_of(&self, origin: &Origin) -> String {
        let Some((instruction, _)) = origin.clause() else { return origin.to_string() };
        let place = self.subject.reason("", "", origin).place();
        place.map_or_else(|| instruction.to_owned(), |place| format!("{instruction} ({place})"))
    }

    fn is_pom(&self) -> bool {
        self.subject.inputs.instructions.setting().file.is_none()
    }

    fn push(&mut self, purpose: &'static str, edit: String) {
        self.changes.push(Change { purpose, edit });
    }
}

fn clause_of(origin: &Origin) -> Option<Clause> {
    parse_header(origin.clause()?.1).0.pop()
}

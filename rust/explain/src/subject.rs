//! The bundle being explained: its manifest as it stands, and the records of the build that match it.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use sheaf_bundle::{Bundle, Inputs, Origin};
use sheaf_classfile::{Reference, Site};
use sheaf_osgi::{ByName, Clause, parse_header};

use crate::Reason;
use crate::places::Places;

pub const IMPORT: &str = "Import-Package";
pub const DYNAMIC: &str = "DynamicImport-Package";
pub const EXPORT: &str = "Export-Package";

/// The names of the providers that are no library.
pub const THIS_BUNDLE: &str = "this bundle";
pub const JDK: &str = "the JDK";

pub struct Subject<'a> {
    pub bundle: &'a Bundle,
    pub inputs: Inputs<'a>,
    pub places: Places<'a>,
    /// The file name of a finished jar. Its wiring is then only what a build would find in it.
    pub jar: Option<&'a str>,
    pub imports: ByName<Clause>,
    pub dynamic_imports: ByName<Clause>,
    pub exports: ByName<Clause>,
    /// An instruction may list every package, so each is copied once.
    instructions: RefCell<BTreeMap<String, Option<Rc<Origin>>>>,
}

impl<'a> Subject<'a> {
    pub fn new(bundle: &'a Bundle, inputs: Inputs<'a>, jar: Option<&'a str>) -> Self {
        let [mut imports, dynamic_imports, mut exports] =
            [IMPORT, DYNAMIC, EXPORT].map(|it| ByName::from(clauses(bundle, it)));
        if jar.is_none() && inputs.dialect.sorts_parameters {
            // As the jar will have them.
            imports.iter_mut().chain(exports.iter_mut()).for_each(|clause| clause.params.sort());
        }
        let (places, instructions) = (Places::new(inputs), RefCell::default());
        Self { bundle, inputs, places, jar, imports, dynamic_imports, exports, instructions }
    }

    pub fn clauses(&self, header: &str) -> Vec<Clause> {
        clauses(self.bundle, header)
    }

    /// The build's record of a clause of Import-Package or DynamicImport-Package, if the build made that clause.
    pub fn wired_import(&self, header: &str, clause: &Clause) -> Option<&'a sheaf_bundle::Import> {
        let resolution = if header == DYNAMIC { Some("dynamic") } else { clause.params.get("resolution:") };
        self.bundle
            .wiring
            .imports
            .all_named(&clause.name)
            .filter(|_| self.is_computed(header))
            .find(|it| have_one_version(&it.clause, clause) && it.clause.params.get("resolution:") == resolution)
    }

    pub fn wired_export(&self, clause: &Clause) -> Option<&'a sheaf_bundle::Export> {
        let mut exports = self.bundle.wiring.exports.all_named(&clause.name).filter(|_| self.is_computed(EXPORT));
        exports.find(|export| have_one_version(&export.clause, clause))
    }

    /// Whether the wiring has a say in a header. What the archive merges into it is told apart clause by clause.
    pub fn is_computed(&self, header: &str) -> bool {
        let reader = self.inputs.instructions.reader();
        let is_replaced = self.overriding(header).is_some() && !reader.has("Merge-Headers");
        self.jar.is_none() && !reader.has("-manifest") && !is_replaced
    }

    /// Why a header differs from what the wiring made of it. `verb` says how: "lists it", "lacks it".
    pub fn stated(&self, kind: &'static str, header: &str, verb: &str) -> Reason {
        let record = &self.bundle.record;
        if self.jar.is_some() {
            return Reason::new(kind, format!("{header} in the jar's manifest {verb}"));
        } else if let Some(origin) = self.overriding(header).or(self.instruction("-manifest").as_deref()) {
            return self.reason(kind, format!("{origin} sets {header}, and {verb}"), origin);
        } else if self.bundle.manifest.main.get(header).is_none()
            && let Some(origin) = self.instruction("-removeheaders")
        {
            return self.reason(kind, format!("-removeheaders takes {header} out of the manifest"), &origin);
        }
        let contributed = record.headers.iter().find(|it| it.value.0 == header).map(|it| &it.origin);
        // The wiring has taken in every clause of these instructions.
        let is_wired = [IMPORT, EXPORT, "Require-Capability"].contains(&header);
        let written = self.instruction(header).filter(|_| !is_wired);
        match written.as_deref().or(contributed).or(record.manifest.as_ref()) {
            Some(origin) if origin.clause().is_some() => {
                self.reason(kind, format!("the instruction {header} {verb}"), origin)
            }
            Some(origin) => self.reason(kind, format!("{origin} {verb}"), origin),
            None => Reason::new(kind, format!("a plugin changed {header}, which {verb}")),
        }
    }

    /// An instruction's whole value, if it is set.
    pub fn instruction(&self, key: &str) -> Option<Rc<Origin>> {
        let instructions = self.inputs.instructions;
        let origin =
            || Some(Origin::instruction(&instructions.reader(), key, instructions.properties().get(key)?).into());
        self.instructions.borrow_mut().entry(key.to_owned()).or_insert_with(origin).clone()
    }

    /// A sentence with the class or the place that an origin names.
    pub fn reason(&self, kind: &'static str, text: impl Into<String>, origin: &Origin) -> Reason {
        let mut reason = Reason::new(kind, self.places.within(&text.into()));
        if let Some(place) = origin.place() {
            (reason.file, reason.line) = (Some(self.places.file(&place.file)), place.line);
        }
        if let Some(class) = origin.class() {
            reason.class = Some(class.name.clone());
            reason.jar = self.source_jar(&class.resource);
        }
        (reason.member, reason.target) = match origin {
            Origin::Use(class, index) => parts(&class.uses.reference(*index)),
            Origin::Implied(_, reference) => parts(reference),
            Origin::Annotation { annotation, .. } => (None, Some(annotation.clone())),
            _ => (None, None),
        };
        reason
    }

    /// The jar that a file comes from, unless that is the project, or the very jar being explained.
    pub fn source_jar(&self, resource: &sheaf_archive::Resource) -> Option<String> {
        self.places.source_jar(resource).filter(|name| Some(name.as_str()) != self.jar)
    }

    /// What the class path's first exporter says about a package.
    pub fn exported_version(&self, package: &str) -> Option<String> {
        let offer = self.inputs.class_path.export(package)?;
        offer.params.get("version").map(sheaf_osgi::clean_version)
    }

    fn overriding(&self, header: &str) -> Option<&Origin> {
        self.bundle.record.overrides.iter().find(|it| it.value.eq_ignore_ascii_case(header)).map(|it| &it.origin)
    }
}

/// An origin as the subject of a sentence.
pub fn named(origin: &Origin) -> String {
    if origin.is_default() { format!("the default {origin}") } else { origin.to_string() }
}

fn have_one_version(one: &Clause, other: &Clause) -> bool {
    one.params.get("version") == other.params.get("version")
}

fn clauses(bundle: &Bundle, header: &str) -> Vec<Clause> {
    parse_header(bundle.manifest.main.get(header).unwrap_or_default()).0
}

fn parts(reference: &Reference) -> (Option<String>, Option<String>) {
    let member = match &reference.site {
        Site::Class => None,
        Site::Field(name) => Some(name.clone()),
        Site::Method(name) => Some(format!("{name}()")),
    };
    (member, Some(reference.target.clone()))
}

//! The macros that ask about the bundle. They answer with what the stages so far have found.

mod classes;
mod packages;
mod resources;

use std::cell::Cell;

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Commands, Reader};
use sheaf_osgi::clean_version;

use crate::execution_environment::environment_name;
use crate::files::Content;
use crate::types::Types;
use crate::{Inputs, Wiring};

type Answer = Result<String, String>;

/// The macros that bnd's `Analyzer` adds, with what the stages so far have found.
pub struct BundleMacros<'a> {
    inputs: Inputs<'a>,
    scanned: Option<(&'a Content, &'a Types<'a>)>,
    wiring: Option<&'a Wiring>,
    asked_too_early: Cell<bool>,
}

/// The reader for text that may come from a dependency. It sees the bundle's own headers and the project's coordinates,
/// and neither commands nor the environment.
pub fn guarded_reader(inputs: Inputs<'_>) -> Reader<'_> {
    let full = inputs.instructions.reader();
    let keys = inputs.instructions.properties().iter().map(|(key, _)| key);
    let keys = keys.filter(|key| {
        ["Bundle-Name", "Bundle-SymbolicName", "Bundle-Version"].contains(key) || key.starts_with("project.")
    });
    let values = keys.filter_map(|key| Some((key, full.get(key, &mut Diagnostics::new())?)));
    values.fold(full.clone().sandboxed(), |reader, (key, value)| reader.with_local(key, value))
}

impl<'a> BundleMacros<'a> {
    pub fn new(inputs: Inputs<'a>) -> Self {
        Self { inputs, scanned: None, wiring: None, asked_too_early: Cell::new(false) }
    }

    pub(crate) fn with_classes(self, content: &'a Content, types: &'a Types<'a>) -> Self {
        Self { scanned: Some((content, types)), ..self }
    }

    pub(crate) fn with_wiring(self, wiring: &'a Wiring) -> Self {
        Self { wiring: Some(wiring), ..self }
    }

    pub fn reader(&self) -> Reader<'_> {
        self.inputs.instructions.reader().with_commands(self)
    }

    /// Whether a macro got an empty answer because its stage had not run.
    pub(crate) fn was_asked_too_early(&self) -> bool {
        self.asked_too_early.get()
    }

    fn when<T>(&self, known: Option<T>, answer: impl FnOnce(T) -> Answer) -> Answer {
        self.asked_too_early.set(self.asked_too_early.get() || known.is_none());
        known.map_or(Ok(String::new()), answer)
    }

    fn symbolic_name(&self, out: &mut Diagnostics) -> String {
        // The plain reader lacks `${bsn}`, so a name that holds that macro cannot recurse.
        let clauses = self.inputs.instructions.reader().clauses("Bundle-SymbolicName", out);
        clauses.into_iter().next().map(|clause| clause.name).unwrap_or_default()
    }
}

impl Commands for BundleMacros<'_> {
    fn run(&self, name: &str, args: &[&str], out: &mut Diagnostics) -> Option<Answer> {
        let (scanned, wiring) = (self.scanned, self.wiring);
        Some(match name {
            "bsn" => Ok(self.symbolic_name(out)),
            "maven_version" => maven_version(args),
            "exporters" => packages::exporters(self.inputs.class_path, args),
            "classes" => self.when(scanned, |(_, types)| classes::classes(types, args, out)),
            "packages" => self.when(scanned, |(content, types)| packages::packages(content, types.space, args)),
            "ee" => self.when(scanned, |(_, types)| {
                Ok(environment_name(types.space.classes.values().map(|class| class.major).max().unwrap_or(48)))
            }),
            "findname" | "findpath" => self.when(scanned, |(content, _)| resources::find(name, &content.files, args)),
            "md5" | "sha1" => self.when(scanned, |(content, _)| resources::digest(name, &content.files, args)),
            "exports" => self.when(wiring, |it| Ok(packages::names(it.exports.iter().map(|export| &export.clause)))),
            "imports" => self.when(wiring, |it| Ok(packages::names(it.imports.iter().map(|import| &import.clause)))),
            "permissions" => self.when(wiring, |wiring| packages::permissions(wiring, args)),
            "packageattribute" => self.when(scanned, |(_, types)| packages::attribute(types.space, args)),
            _ => return None,
        })
    }
}

fn maven_version(args: &[&str]) -> Answer {
    match args {
        [version] => Ok(clean_version(version)),
        _ => Err("${maven_version;<version>} takes one version".to_owned()),
    }
}

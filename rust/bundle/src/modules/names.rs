//! Which module of the class path holds a package.

use std::collections::BTreeSet;

use sheaf_archive::{Archive, Resource};
use sheaf_classfile::Module;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;

use super::declaration::Declaration;
use crate::{ClassPath, Library, class, multi_release, package};

/// The libraries that are modules, each with its name.
pub struct Providers<'a>(Vec<(&'a Archive, String)>);

impl<'a> Providers<'a> {
    /// A folder that declares no name is no module: the project's own classes are such a one.
    pub fn new(class_path: &'a ClassPath, declaration: &Declaration, dialect: &Dialect, out: &mut Diagnostics) -> Self {
        let (mut modules, mut guessed) = (Vec::new(), BTreeSet::new());
        for library in class_path.libraries() {
            if let Some(name) = declared_name(library, dialect, out) {
                modules.push((&library.archive, name));
            } else if !library.archive.is_folder() {
                guessed.insert(library.name.as_str());
                modules.push((&library.archive, guessed_name(library, declaration, dialect)));
            }
        }
        if !guessed.is_empty() {
            let names = guessed.into_iter().collect::<Vec<_>>().join(", ");
            let message = format!("jpms.jarname calculated module names from file name: [{names}]");
            let remedy = "These jars declare no module name. Where the guess is wrong, give the name with substitute= \
                          in -jpms-module-info-options. As in bnd, the warning stays until -fixupmessages drops it.";
            out.push(
                Diagnostic::warning(Code::GuessedModuleName, message).at(declaration.place.clone()).remedy(remedy),
            );
        }
        Self(modules)
    }

    /// Of several that hold the package, bnd takes the last.
    pub fn module_of(&self, package: &str) -> Option<&str> {
        let folder = package::folder(package);
        self.0.iter().rfind(|(archive, _)| archive.has_folder(&folder)).map(|(_, name)| name.as_str())
    }
}

/// All before the first `-1.`, with any number.
pub fn without_version(name: &str) -> &str {
    let starts_version = |rest: &str| {
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        after.len() < rest.len() && after.starts_with('.')
    };
    name.match_indices('-').find(|(at, _)| starts_version(&name[at + 1..])).map_or(name, |(at, _)| &name[..at])
}

/// The runs of letters and digits, joined by dots.
pub fn dotted(name: &str) -> String {
    name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|run| !run.is_empty()).collect::<Vec<_>>().join(".")
}

fn declared_name(library: &Library, dialect: &Dialect, out: &mut Diagnostics) -> Option<String> {
    let mut read = |file: Resource| {
        let bytes = out.ok(file.read())?;
        // A jar that no class needs must not fail the build, so a damaged descriptor only gives way to the next name.
        let module = Module::read(&bytes).map_err(|cause| Diagnostic {
            severity: sheaf_diagnostics::Severity::Warning,
            ..class::damaged(&file, &cause)
        });
        out.ok(module)?.map(|module| module.name)
    };
    let automatic = || library.header("Automatic-Module-Name").map(|name| name.trim().to_owned());
    descriptor(&library.archive, dialect).and_then(&mut read).or_else(automatic).filter(|name| !name.is_empty())
}

/// The descriptor at the root, or else that of the earliest release, whatever the manifest says about releases.
fn descriptor(archive: &Archive, dialect: &Dialect) -> Option<Resource> {
    archive.get(Module::FILE).or_else(|| {
        let numbers: BTreeSet<_> =
            archive.folders().filter(|_| dialect.reads_releases).filter_map(multi_release::number_of).collect();
        numbers.into_iter().find_map(|number| archive.get(&multi_release::entry(number, Module::FILE)))
    })
}

/// `substitute=` is cleaned as the jar's name is, so its punctuation does not count, typographic quotes included.
fn guessed_name(library: &Library, declaration: &Declaration, dialect: &Dialect) -> String {
    let stem = without_version(&library.name);
    let cleaned = |name: &str| if dialect.cleans_module_names { dotted(name) } else { name.to_owned() };
    let name = cleaned(stem);
    let mut options = declaration.options.iter();
    let substitute = options.find(|it| it.params.get("substitute").is_some_and(|it| cleaned(it) == name));
    substitute.map_or(name, |clause| cleaned(&clause.name))
}

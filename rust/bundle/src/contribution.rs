//! What annotations, descriptors and plugins add to a bundle.

use sheaf_osgi::Clause;

use crate::{Fact, Files};

/// A clause, with the header that it belongs in.
pub type Addition = Fact<(&'static str, Clause)>;

#[derive(Clone, Default)]
pub struct Contribution {
    /// Text to append to a header, by the header's name.
    pub headers: Vec<Fact<(String, String)>>,
    /// Values for instructions that are not set. Of several for one, the first counts.
    pub defaults: Vec<Fact<(String, String)>>,
    /// Requirements and capabilities that are sorted in among the written ones. The others follow those.
    pub sorted: Vec<Addition>,
    pub requirements: Vec<Fact<Clause>>,
    pub capabilities: Vec<Fact<Clause>>,
    /// Packages that the bundle needs beyond those its classes name.
    pub references: Vec<Fact<String>>,
    /// Packages that the bundle does not need, whatever refers to them.
    pub unreferred: Vec<Fact<String>>,
    /// Parameters for the import of a package, where the clause that selects it lacks them.
    pub import_params: Vec<Fact<Clause>>,
    /// Imports to add whatever Import-Package says.
    pub imports: Vec<Fact<Clause>>,
    /// Headers whose contributed text takes the place of what the instructions write.
    pub superseded: Vec<&'static str>,
    /// Packages to export unless Private-Package names them, with their parameters.
    pub exports: Vec<Fact<Clause>>,
    /// Parameters that a package of the bundle has, whichever clause exports it.
    pub package_params: Vec<Fact<Clause>>,
    /// Entries to add or replace.
    pub files: Files,
}

impl Contribution {
    pub fn extend(&mut self, other: Self) {
        let Self {
            headers,
            defaults,
            sorted,
            requirements,
            capabilities,
            references,
            unreferred,
            import_params,
            imports,
            superseded,
            exports,
            package_params,
            files,
        } = other;
        self.headers.extend(headers);
        self.defaults.extend(defaults);
        self.sorted.extend(sorted);
        self.requirements.extend(requirements);
        self.capabilities.extend(capabilities);
        self.references.extend(references);
        self.unreferred.extend(unreferred);
        self.import_params.extend(import_params);
        self.imports.extend(imports);
        self.superseded.extend(superseded);
        self.exports.extend(exports);
        self.package_params.extend(package_params);
        self.files.extend(files);
    }
}

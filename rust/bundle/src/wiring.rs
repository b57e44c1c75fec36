//! What a bundle exports, imports, requires and provides, each with its origin.

use std::sync::Arc;

use sheaf_archive::Archive;
use sheaf_osgi::{ByName, Clause, Named};

use crate::usage::Referrers;
use crate::{Fact, Origin};

#[derive(Clone, Default)]
pub struct Wiring {
    pub exports: ByName<Export>,
    pub imports: ByName<Import>,
    /// The packages that the bundle holds and does not export.
    pub private: Vec<Clause>,
    /// The packages that the bundle refers to and does not import.
    pub omissions: ByName<Omission>,
    /// The packages that a clause keeps from being exported, unless another names them outright.
    pub withheld: ByName<Fact<String>>,
    pub requirements: Vec<Fact<Clause>>,
    pub capabilities: Vec<Fact<Clause>>,
}

#[derive(Clone)]
pub struct Export {
    pub clause: Clause,
    /// The clause or annotation that exports the package.
    pub origin: Origin,
    /// Where the version comes from. `None` if the export has none.
    pub version_origin: Option<Origin>,
    /// The shared packages that the package's public API shows, each with the first place that does.
    pub uses: Vec<Fact<String>>,
}

#[derive(Clone)]
pub struct Import {
    pub clause: Clause,
    /// The clause that selects the package.
    pub origin: Origin,
    /// Everything that needs the package. Empty if only the clause names it.
    pub references: Arc<Referrers>,
    /// What gives the import its `resolution:`, if it has one.
    pub resolution: Option<Origin>,
    /// The jar or folder of the class path that offers the package, unless the bundle exports it itself.
    pub exporter: Option<Archive>,
    /// The contract that takes the place of the version range.
    pub contract: Option<Fact<String>>,
    /// How the version range came about, if the exporter has a version.
    pub range: Option<Range>,
}

/// How an import got its range.
#[derive(Clone)]
pub struct Range {
    /// The version that the package is exported with, and where that is written.
    pub exported: String,
    pub origin: Origin,
    pub policy: Policy,
    /// The instruction that turned the version into the range.
    pub rule: Origin,
    /// The policy that holds unless the clause gives the range. It is never `Written`.
    pub role: Policy,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Policy {
    /// The import's clause gives the range.
    Written,
    Consumer,
    /// The bundle implements this provider type.
    Provider(String),
    /// `provide:` decides, on the import or else on the export.
    Directive {
        provides: bool,
        is_on_export: bool,
    },
}

/// A package that the bundle refers to and does not import, unless a clause names it outright.
#[derive(Clone)]
pub struct Omission {
    pub package: String,
    pub references: Arc<Referrers>,
    pub obstacle: Obstacle,
}

#[derive(Clone)]
pub enum Obstacle {
    /// The bundle holds the package and does not export it.
    Private,
    /// `-nosubstitution`, or `-noimport:` on its export.
    NoSubstitution(Origin),
    /// The package's export has no version of its own.
    Unversioned,
    /// The package is exported, and needs this private package.
    NeedsPrivate(String),
    /// Fragment-Host or Require-Bundle brings the package.
    Covered(Origin),
    /// The package is one of `java.*`, which `-noimportjava` or an old framework on the class path rules out.
    Java(Origin),
    /// The package is one of `java.*`, which the dialect imports only where a bundle needs OSGi R7 or Java 11 anyway.
    JavaWithoutR7,
    /// The package is one of `java.*`, which the dialect imports only where a clause names it.
    JavaUnnamed,
    /// A negation in Import-Package.
    Negated(Origin),
    /// No clause of Import-Package matches.
    Unmatched,
}

impl Import {
    pub(crate) fn new(clause: Clause, origin: Origin, references: Arc<Referrers>) -> Self {
        let resolution = clause.params.has("resolution:").then(|| origin.clone());
        Self { clause, origin, references, resolution, exporter: None, contract: None, range: None }
    }

    /// The first thing that needs the package, or else the clause that names it.
    pub fn cause(&self) -> Origin {
        self.references.origins().next().unwrap_or_else(|| self.origin.clone())
    }
}

impl Wiring {
    pub fn export(&self, package: &str) -> Option<&Export> {
        self.exports.named(package)
    }

    pub fn import(&self, package: &str) -> Option<&Import> {
        self.imports.named(package)
    }
}

impl Named for Export {
    fn name(&self) -> &str {
        &self.clause.name
    }
}

impl Named for Import {
    fn name(&self) -> &str {
        &self.clause.name
    }
}

impl Named for Omission {
    fn name(&self) -> &str {
        &self.package
    }
}

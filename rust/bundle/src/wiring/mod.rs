//! The wiring stage: what the bundle exports, imports, requires and provides, each with its origin.

mod contracts;
mod environment;
mod exports;
mod imports;
mod omissions;
mod ranges;
mod required;
mod select;
mod usage;
mod uses;

use std::sync::Arc;

use indexmap::IndexMap;
use sheaf_archive::Archive;
use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::{Clause, split_list};

pub use self::environment::environment_name;
pub use self::omissions::{Obstacle, Omission};
pub use self::ranges::{Policy, Range};
pub use self::usage::{Referrers, Usage};
use crate::contributors::{Context, Contribution, sort_in};
use crate::rules::instruction_origin;
use crate::{Fact, Origin};

#[derive(Clone, Default)]
pub struct Wiring {
    pub exports: Vec<Export>,
    pub imports: Vec<Import>,
    /// The packages it holds and does not export.
    pub private: Vec<Clause>,
    /// The packages it refers to and does not import.
    pub omissions: Vec<Omission>,
    /// The packages that a clause keeps from being exported, unless another names them outright.
    pub withheld: Vec<Fact<String>>,
    pub requirements: Vec<Fact<Clause>>,
    pub capabilities: Vec<Fact<Clause>>,
}

#[derive(Clone)]
pub struct Export {
    pub clause: Clause,
    /// The clause or annotation that exports it.
    pub origin: Origin,
    /// Where its version comes from. `None` if it has none.
    pub version_origin: Option<Origin>,
    /// The shared packages that its public face shows, each with the first place that does.
    pub uses: Vec<Fact<String>>,
}

#[derive(Clone)]
pub struct Import {
    pub clause: Clause,
    /// The clause that selects it.
    pub origin: Origin,
    /// Everything that needs the package. Empty if only the clause names it.
    pub references: Arc<Referrers>,
    /// What gives it its `resolution:`, if it has one.
    pub resolution: Option<Origin>,
    /// The jar or folder of the class path that offers it, unless the bundle exports it itself.
    pub exporter: Option<Archive>,
    /// The contract that takes the place of its range.
    pub contract: Option<Fact<String>>,
    /// How its version range came about, if its exporter has a version.
    pub range: Option<Range>,
}

pub fn wire(context: &Context<'_>, contribution: &Contribution, out: &mut Diagnostics) -> Wiring {
    let usage = Usage::new(context.types.space, contribution);
    let contained = exports::contained(context, contribution, out);
    let (mut exports, withheld) = exports::exports(context, &contained, contribution, out);
    let contracts = contracts::Contracts::read(context, out);
    let (imports, omissions) = imports::imports(context, contribution, &usage, &exports, &contracts, out);
    let is_exported = |name: &str| exports.iter().any(|export| export.clause.name == name);
    let private: Vec<_> = contained.into_iter().filter(|clause| !is_exported(&clause.name)).collect();
    uses::add(&context.reader, &usage, &imports, &private, &mut exports, out);
    exports::finish_versions(&context.reader, &mut exports, out);
    let mut requirements =
        written(context, "Require-Capability", &contribution.sorted, &contribution.requirements, out);
    requirements.extend(contracts.requirements(&imports, out));
    if !requirements.iter().any(|requirement| requirement.value.name == "osgi.ee") {
        requirements.extend(environment::requirement(context, &usage, out));
    }
    let capabilities = written(context, "Provide-Capability", &contribution.sorted, &contribution.capabilities, out);
    Wiring { exports, imports, private, omissions, withheld, requirements, capabilities }
}

impl Import {
    fn new(clause: Clause, origin: Origin, references: Arc<Referrers>) -> Self {
        let resolution = clause.params.has("resolution:").then(|| origin.clone());
        Self { clause, origin, references, resolution, exporter: None, contract: None, range: None }
    }

    /// The first thing that needs it, or else the clause that names it.
    pub(crate) fn cause(&self) -> Origin {
        self.references.origins().next().unwrap_or_else(|| self.origin.clone())
    }
}

impl Wiring {
    pub fn export(&self, package: &str) -> Option<&Export> {
        self.exports.iter().find(|export| export.clause.name == package)
    }

    pub fn import(&self, package: &str) -> Option<&Import> {
        self.imports.iter().find(|import| import.clause.name == package)
    }
}

/// The clauses that the instructions write for a header, then the contributed ones. As in bnd, a written clause gives way
/// only to its very text, and only where nothing is sorted in.
fn written(
    context: &Context<'_>,
    header: &str,
    sorted: &[Fact<(&'static str, Clause)>],
    contributed: &[Fact<Clause>],
    out: &mut Diagnostics,
) -> Vec<Fact<Clause>> {
    let with_origin = |clause: Clause| {
        let origin = instruction_origin(&context.reader, header, &clause.to_string());
        Fact::new(clause, origin)
    };
    let mut added = IndexMap::new();
    for fact in contributed {
        added.entry(fact.value.to_string()).or_insert(fact);
    }
    let mut clauses = context.reader.clauses(header, out);
    if !added.is_empty() && !sorted.iter().any(|it| it.value.0 == header) {
        let text = context.reader.get(header, out).unwrap_or_default();
        let repeated: Vec<_> = split_list(&text).into_iter().filter_map(|item| added.get(item)).collect();
        clauses.retain(|clause| !repeated.iter().any(|fact| fact.value == *clause));
    }
    let all = sort_in(header, clauses.into_iter().map(with_origin).collect(), sorted);
    all.into_iter().chain(added.into_values().cloned()).collect()
}

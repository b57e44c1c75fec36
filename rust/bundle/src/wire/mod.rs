//! The wiring stage: what the bundle exports, imports, requires and provides, each with its origin.

mod contracts;
mod environment;
mod exports;
mod imports;
mod java;
mod omissions;
mod ranges;
mod required;
mod select;
mod uses;

use indexmap::IndexMap;
use sheaf_diagnostics::{Diagnostics, Place};
use sheaf_instructions::Instructions;
use sheaf_osgi::Clause;

use crate::contribution::Contribution;
use crate::contributors::{self, Context, in_context, sort_in};
use crate::stages::{Scanned, Wired};
use crate::usage::Usage;
use crate::wiring::Wiring;
use crate::{Fact, Origin};

/// Runs the contributors, and wires the classes together with what those add.
pub fn wire<'a>(scanned: Scanned<'a>, out: &mut Diagnostics) -> Wired<'a> {
    let _span = tracing::debug_span!("wiring").entered();
    let Scanned { sources, instructions, content, edits, space } = scanned;
    let space = edits.applied_to(space);
    let contribution = in_context(sources.inputs(&instructions), &content, &space, out, |context, out| {
        contributors::contribute(context, &edits, out)
    });
    let instructions = with_contributed_defaults(instructions, &contribution);
    let wiring = in_context(sources.inputs(&instructions), &content, &space, out, |context, out| {
        wiring(context, &contribution, out)
    });
    let content = content.with_files(contribution.files.clone());
    Wired { sources, instructions, content, edits, space, contribution, wiring }
}

fn with_contributed_defaults(mut instructions: Instructions, contribution: &Contribution) -> Instructions {
    for Fact { value: (key, value), origin } in &contribution.defaults {
        if instructions.properties().get(key).is_none() {
            let place = origin.class().map(|class| Place::file(class.resource.origin()));
            instructions.set_foreign(key, value, place);
        }
    }
    instructions
}

fn wiring(context: &Context<'_>, contribution: &Contribution, out: &mut Diagnostics) -> Wiring {
    let usage = Usage::new(context.types.space, contribution);
    let contained = exports::contained(context, contribution, out);
    let (mut exports, withheld) = exports::exports(context, &contained, contribution, out);
    let contracts = contracts::Contracts::read(context, out);
    let (imports, omissions) = imports::imports(context, contribution, &usage, &exports, &contracts, out);
    let private: Vec<_> = contained.into_iter().filter(|clause| !exports.has(&clause.name)).collect();
    uses::add(&context.reader, &usage, &imports, &private, &mut exports, out);
    exports::finish_versions(&context.reader, &mut exports, out);
    let mut requirements =
        written(context, "Require-Capability", &contribution.sorted, &contribution.requirements, out);
    requirements.extend(contracts.requirements(&imports, out));
    if !requirements.iter().any(|requirement| requirement.value.name == "osgi.ee") {
        requirements.extend(environment::requirement(context, &usage, out));
    }
    let capabilities = written(context, "Provide-Capability", &contribution.sorted, &contribution.capabilities, out);
    let (imports, omissions) = (imports.into(), omissions.into());
    Wiring { exports, imports, private, omissions, withheld, requirements, capabilities }
}

/// The clauses that the instructions write for a header, then the contributed ones. As in bnd, a written header gives way
/// only to its very text, and only where nothing is sorted in.
fn written(
    context: &Context<'_>,
    header: &str,
    sorted: &[Fact<(&'static str, Clause)>],
    contributed: &[Fact<Clause>],
    out: &mut Diagnostics,
) -> Vec<Fact<Clause>> {
    let with_origin = |clause: Clause| {
        let origin = Origin::instruction(&context.reader, header, clause.to_string());
        Fact::new(clause, origin)
    };
    let mut added = IndexMap::new();
    for fact in contributed {
        added.entry(fact.value.to_string()).or_insert(fact);
    }
    let mut clauses = context.reader.clauses(header, out);
    if !added.is_empty() && !sorted.iter().any(|it| it.value.0 == header) {
        let text = context.reader.get(header, out).unwrap_or_default();
        clauses.retain(|_| !added.contains_key(text.trim()));
    }
    let all = sort_in(header, clauses.into_iter().map(with_origin).collect(), sorted);
    all.into_iter().chain(added.into_values().cloned()).collect()
}

//! How a framework that has installed a set of bundles wires one of them.

use std::collections::BTreeSet;

use sheaf_diagnostics::Diagnostic;

use crate::conflict::{Cause, Conflict};
use crate::failure;
use crate::offer::{Cap, Need, Offer, ROOT};
use crate::resource::{PACKAGE, Requirement, Resource, with_invitations};
use crate::search::{Failure, Search};

/// The system, and the bundles in the order of their installation. The last is the one to wire.
pub struct Installation {
    resources: Vec<Resource>,
    hidden: Vec<(usize, String, String)>,
}

/// The wires of the bundle and of all that it leads to, with the requirements that had to be left out.
pub struct Wiring {
    /// An optional requirement may have no provider.
    pub wires: Vec<(Need, Option<Cap>)>,
    pub unmet: Vec<Unmet>,
}

pub struct Unmet {
    /// The bundle's own requirement that leads to the obstacle.
    pub need: Need,
    /// The chains from the requirement to what is missing, with the near misses.
    pub reasons: Vec<String>,
    pub obstacle: Obstacle,
}

/// Where the first of the chains ends.
pub enum Obstacle {
    /// Nothing provides this. The near misses have its name.
    Missing { need: Need, near_misses: Vec<Cap> },
    /// A bundle would see this package from two sources.
    Uses(String),
    /// Two bundles exclude each other.
    Rivals,
}

impl Unmet {
    /// The requirement that the wiring leaves out. Where only a provider lacks something, the bundle is still wired to it.
    pub fn waived(&self) -> Need {
        if let Obstacle::Missing { need, .. } = self.obstacle { need } else { self.need }
    }
}

impl Installation {
    /// The position of the first bundle among the resources.
    pub const FIRST: usize = ROOT + 1;

    pub fn new(system: Resource, bundles: Vec<Resource>) -> Self {
        let requirements = bundles.last().and_then(Resource::exactly).into_iter().collect();
        let root = Resource { name: "The framework".to_owned(), requirements, ..Resource::default() };
        let resources = [system, root].into_iter().chain(with_invitations(bundles, |_| true)).collect();
        Self { resources, hidden: Vec::new() }
    }

    /// Keeps an export from the last bundle alone.
    pub fn hide(&mut self, exporter: usize, package: &str, reason: &str) {
        self.hidden.push((exporter, package.to_owned(), reason.to_owned()));
    }

    pub fn resources(&self) -> &[Resource] {
        &self.resources
    }

    pub fn requirement(&self, need: Need) -> &Requirement {
        &self.resources[need.0].requirements[need.1]
    }

    /// Each requirement that cannot be met is left out in turn, so that one run finds them all.
    pub fn wire(&self) -> Result<Wiring, Diagnostic> {
        let (last, mut offer, mut unmet) = (self.resources.len() - 1, Offer::installed(&self.resources), Vec::new());
        for (exporter, package, reason) in &self.hidden {
            let all = self.resources[*exporter].capabilities.iter().enumerate();
            for (position, _) in all.filter(|(_, it)| it.namespace == PACKAGE && it.name() == Some(package)) {
                offer.withhold(last, Cap(*exporter, position), reason);
            }
        }
        loop {
            let failure = match Search::new(&offer, &[]).run() {
                Ok(wires) => return Ok(Wiring { wires, unmet }),
                Err(failure) => failure,
            };
            let found = first_unmet(&offer, &failure, last)
                .ok_or_else(|| failure::explain(&failure, &offer, failure::Task::Resolving))?;
            offer.waive(found.waived());
            unmet.push(found);
        }
    }
}

/// The requirement of `bundle` that is nearest to the cause of the failure. Others may only have led the search there.
fn first_unmet(offer: &Offer<'_>, failure: &Failure, bundle: usize) -> Option<Unmet> {
    let Failure::Impossible(conflicts) = failure else { return None };
    let chain = first_chain(conflicts);
    let own = |number: &usize| match conflicts[*number].cause {
        Cause::Exhausted(need, _) if need.0 == bundle => Some(need),
        _ => None,
    };
    let (top, need) = (chain.iter().find(|number| own(number).is_some())?, chain.iter().rev().find_map(own)?);
    let obstacle = match &conflicts[*chain.last()?].cause {
        Cause::Exhausted(need, _) => {
            let near_misses: BTreeSet<_> = offer.near_misses(*need).into_iter().map(|(cap, _)| cap).collect();
            Obstacle::Missing { need: *need, near_misses: near_misses.into_iter().collect() }
        }
        Cause::Uses { package, .. } => Obstacle::Uses(package.clone()),
        _ => Obstacle::Rivals,
    };
    Some(Unmet { need, reasons: failure::reasons(offer, conflicts, *top), obstacle })
}

/// From the last conflict, always through the best provider that lost. An optional requirement fails only because it
/// cannot stay open, so that is followed instead.
fn first_chain(conflicts: &[Conflict]) -> Vec<usize> {
    let next = |number: &usize| {
        let Cause::Exhausted(_, losers) = &conflicts[*number].cause else { return None };
        losers.iter().find(|(cap, _)| cap.is_none()).or(losers.first()).map(|(_, conflict)| *conflict)
    };
    std::iter::successors(conflicts.len().checked_sub(1), next).collect()
}

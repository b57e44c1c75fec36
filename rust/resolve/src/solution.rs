//! Which of the valid wirings to take. A framework gets only the bundles, and wires them anew: it starts from its own
//! first choices, and Felix does not go back on all of them. So bundles that need no such retreat are preferred.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::offer::{Cap, Need, Offer, ROOT, SYSTEM};
use crate::resource::PACKAGE;
use crate::search::{Assignment, Cause, Conflict, Failure, Search, Term};

/// An import for which a framework takes `rival` first, and which stays open or gets its bundle's own export.
#[derive(Clone, Copy)]
pub struct Retreat {
    pub need: Need,
    pub to: Option<Cap>,
    pub rival: usize,
}

/// A wiring in which what the root asks for by itself is also preferred by the others, as in bnd. If every solution
/// needs a retreat, one is returned too.
pub fn solve(offer: &Offer<'_>) -> Result<(Assignment, Option<Retreat>), Failure> {
    let first = Search::new(offer, &[]).run()?;
    let roots: Vec<_> =
        first.iter().filter(|(need, _)| need.0 == ROOT).filter_map(|(_, cap)| Some((*cap)?.0)).collect();
    let wiring = Search::new(offer, &roots).run().unwrap_or(first);
    let (chosen, needed) = (members(&wiring), retreats(offer, &wiring));
    if needed.is_empty() {
        return Ok((wiring, None));
    }
    let firm = |within| Search::new(offer, &roots).without_retreats(within).run();
    let refutation = match firm(Some(&chosen)) {
        Ok(other) => return Ok((if members(&other) == chosen { wiring } else { other }, None)),
        Err(Failure::Impossible(conflicts)) => conflicts,
        Err(Failure::TooHard(_)) => Vec::new(),
    };
    if let Ok(other) = firm(None) {
        return Ok((other, None));
    }
    let is_needed = |retreat: &Retreat| wiring.contains(&(retreat.need, retreat.to));
    let culprit = blamed(&refutation).into_iter().find(is_needed).or_else(|| blamed(&needed).pop());
    Ok((wiring, culprit))
}

pub fn members(wiring: &Assignment) -> BTreeSet<usize> {
    wiring.iter().filter_map(|(_, cap)| Some((*cap)?.0)).chain([SYSTEM]).collect()
}

/// A conflict for each retreat.
pub fn retreats(offer: &Offer<'_>, wiring: &Assignment) -> Vec<Conflict> {
    let members = members(wiring);
    let imports = || wiring.iter().copied().filter(|(need, _)| offer.requirement(*need).namespace == PACKAGE);
    let by_name: FxHashMap<_, _> =
        imports().map(|(need, cap)| ((need.0, offer.requirement(need).name()), (need, cap))).collect();
    // A framework prefers what is resolved, then the higher version, then what was installed first.
    let rank = |cap: Cap| {
        let (resource, version) = (&offer.resources[cap.0], offer.capability(cap).version());
        (cap.0 != SYSTEM, std::cmp::Reverse(version), &resource.name, &resource.version)
    };
    let retreat = |(need, to): (Need, Option<Cap>)| {
        let import_of = |cap: Cap| by_name.get(&(cap.0, offer.capability(cap).name())).copied();
        let is_exported = |cap: Cap| import_of(cap).and_then(|(_, by)| by).is_none_or(|by| by.0 == cap.0);
        let is_first = |cap: Cap| to.is_none_or(|own| cap.0 != own.0 && rank(cap) < rank(own));
        let mut present = offer.providers(need, &[]).into_iter().filter(|cap| members.contains(&cap.0));
        let rival = present.find(|cap| is_first(*cap) && is_exported(*cap))?;
        let mut terms = vec![Term::Wire(need, to), Term::Chosen(rival.0)];
        terms.extend(import_of(rival).map(|(need, cap)| Term::Wire(need, cap)));
        Some(Conflict { terms, cause: Cause::Retreat(Retreat { need, to, rival: rival.0 }) })
    };
    imports().filter(|(need, cap)| cap.is_none_or(|cap| cap.0 == need.0)).filter_map(retreat).collect()
}

/// The retreats that the last conflict rests on.
fn blamed(conflicts: &[Conflict]) -> Vec<Retreat> {
    let (mut pending, mut found) = (BTreeSet::from_iter(conflicts.len().checked_sub(1)), Vec::new());
    // A conflict rests only on earlier ones, so each has one turn.
    while let Some(number) = pending.pop_last() {
        match &conflicts[number].cause {
            Cause::Retreat(retreat) => found.push(*retreat),
            Cause::Exhausted(_, losers) => pending.extend(losers.iter().map(|(_, conflict)| *conflict)),
            _ => {}
        }
    }
    found
}

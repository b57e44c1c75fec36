//! The imports of a wiring that a framework gets right only by backtracking from its first choice.

use rustc_hash::FxHashMap;

use crate::conflict::{Backtrack, Cause, Conflict, Term};
use crate::offer::{Cap, Need, Offer, SYSTEM};
use crate::resource::PACKAGE;
use crate::wiring::{Assignment, members};

/// A conflict for each backtrack.
pub fn backtracks(offer: &Offer<'_>, wiring: &Assignment) -> Vec<Conflict> {
    let members = members(wiring);
    let imports = || wiring.iter().copied().filter(|(need, _)| offer.requirement(*need).namespace == PACKAGE);
    let by_name: FxHashMap<_, _> =
        imports().map(|(need, cap)| ((need.0, offer.requirement(need).name()), (need, cap))).collect();
    // A framework prefers what is resolved, then the higher version, then what was installed first.
    let rank = |cap: Cap| {
        let (resource, version) = (&offer.resources[cap.0], offer.capability(cap).version());
        (cap.0 != SYSTEM, std::cmp::Reverse(version), &resource.name, &resource.version)
    };
    let backtrack = |(need, to): (Need, Option<Cap>)| {
        let import_of = |cap: Cap| by_name.get(&(cap.0, offer.capability(cap).name())).copied();
        let is_exported = |cap: Cap| import_of(cap).and_then(|(_, by)| by).is_none_or(|by| by.0 == cap.0);
        let is_first = |cap: Cap| to.is_none_or(|own| cap.0 != own.0 && rank(cap) < rank(own));
        let mut present = offer.providers(need, &[]).into_iter().filter(|cap| members.contains(&cap.0));
        let rival = present.find(|cap| is_first(*cap) && is_exported(*cap))?;
        let mut terms = vec![Term::Wire(need, to), Term::Chosen(rival.0)];
        terms.extend(import_of(rival).map(|(need, cap)| Term::Wire(need, cap)));
        Some(Conflict { terms, cause: Cause::Backtrack(Backtrack { need, to, rival: rival.0 }) })
    };
    imports().filter(|(need, cap)| cap.is_none_or(|cap| cap.0 == need.0)).filter_map(backtrack).collect()
}

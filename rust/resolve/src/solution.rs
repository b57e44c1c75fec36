//! Which of the valid wirings to take. A framework gets only the bundles, and wires them anew: it starts from its own
//! first choices, and Felix does not go back on all of them. So bundles that need no such backtrack are preferred.

use std::collections::BTreeSet;

use crate::backtracks::backtracks;
use crate::conflict::{Backtrack, Cause, Conflict};
use crate::offer::{Offer, ROOT};
use crate::search::{Failure, Search};
use crate::wiring::{Assignment, members};

/// A wiring in which what the root asks for by itself is also preferred by the others, as in bnd. If every solution
/// needs a backtrack, one is returned too.
pub fn solve(offer: &Offer<'_>) -> Result<(Assignment, Option<Backtrack>), Failure> {
    let first = Search::new(offer, &[]).run()?;
    let roots: Vec<_> =
        first.iter().filter(|(need, _)| need.0 == ROOT).filter_map(|(_, cap)| Some((*cap)?.0)).collect();
    let wiring = Search::new(offer, &roots).run().unwrap_or(first);
    let (chosen, needed) = (members(&wiring), backtracks(offer, &wiring));
    if needed.is_empty() {
        return Ok((wiring, None));
    }
    let direct = |within| Search::new(offer, &roots).without_backtracks(within).run();
    let refutation = match direct(Some(&chosen)) {
        Ok(other) => return Ok((if members(&other) == chosen { wiring } else { other }, None)),
        Err(Failure::Impossible(conflicts)) => conflicts,
        Err(Failure::TooHard(_)) => Vec::new(),
    };
    if let Ok(other) = direct(None) {
        return Ok((other, None));
    }
    let is_needed = |backtrack: &Backtrack| wiring.contains(&(backtrack.need, backtrack.to));
    let culprit = blamed(&refutation).into_iter().find(is_needed).or_else(|| blamed(&needed).pop());
    Ok((wiring, culprit))
}

/// The backtracks that the last conflict rests on.
fn blamed(conflicts: &[Conflict]) -> Vec<Backtrack> {
    let (mut pending, mut found) = (BTreeSet::from_iter(conflicts.len().checked_sub(1)), Vec::new());
    // A conflict rests only on earlier ones, so each has one turn.
    while let Some(number) = pending.pop_last() {
        match &conflicts[number].cause {
            Cause::Backtrack(backtrack) => found.push(*backtrack),
            Cause::Exhausted(_, losers) => pending.extend(losers.iter().map(|(_, conflict)| *conflict)),
            _ => {}
        }
    }
    found
}

//! `uses` constraints: a bundle that sees a package must get it from where the capabilities that it relies on get it.

use std::collections::{BTreeMap, BTreeSet};

use crate::conflict::{Cause, Conflict, Term};
use crate::offer::Offer;
use crate::spaces::{Spaces, View};
use crate::wiring::Assignment;

/// Adds its work to `steps`.
pub fn conflicts(offer: &Offer<'_>, wiring: &Assignment, steps: &mut usize) -> Vec<Conflict> {
    *steps += 20 * wiring.len();
    let spaces = match Spaces::of(offer, wiring) {
        Ok(spaces) => spaces,
        Err(conflicts) => return conflicts,
    };
    *steps += 20 * spaces.views.len();
    let origins: Vec<BTreeSet<usize>> =
        spaces.views.iter().map(|view| view.sources.iter().map(|cap| spaces.owner(cap.0)).collect()).collect();
    let mut packages: BTreeMap<&str, BTreeMap<_, Vec<usize>>> = BTreeMap::new();
    for (number, package) in spaces.views.iter().enumerate().filter_map(|(number, it)| Some((number, it.package?))) {
        // A view that an import hides binds only others to its origin.
        let exempt = Some(spaces.views[number].owner).filter(|owner| spaces.find(*owner, package) != Some(number));
        packages.entry(package).or_default().entry((&origins[number], exempt)).or_default().push(number);
    }
    // Only a package with two origins can clash, and those are few. So the walk goes back from them.
    packages.retain(|_, groups| groups.len() > 1);
    if packages.is_empty() {
        return Vec::new();
    }
    let (users, mut conflicts) = (users(offer, &spaces), Vec::new());
    let groups = packages.iter().flat_map(|(package, groups)| groups.iter().map(move |group| (*package, group)));
    for (package, (&(origin, exempt), ends)) in groups {
        // For each view that leads to the origin, the next one on the way.
        let mut toward = vec![None; spaces.views.len()];
        for end in ends {
            toward[*end] = Some(*end);
        }
        let (mut reached, mut next, mut troubled) = (ends.clone(), 0, BTreeSet::from_iter(exempt));
        while let Some(view) = reached.get(next).copied() {
            next += 1;
            *steps += users[view].len();
            for user in users[view].iter().copied() {
                if toward[user].is_none() {
                    toward[user] = Some(view);
                    reached.push(user);
                }
                let owner = spaces.views[user].owner;
                let clashes = |own: &usize| !origins[*own].is_subset(origin) && !origin.is_subset(&origins[*own]);
                if let Some(own) = spaces.find(owner, package).filter(clashes).filter(|_| troubled.insert(owner)) {
                    let onward = std::iter::successors(Some(view), |at| toward[*at].filter(|next| next != at));
                    let path: Vec<_> = [user].into_iter().chain(onward).map(|at| &spaces.views[at]).collect();
                    conflicts.push(conflict(package, &spaces.views[own], &path));
                }
            }
        }
    }
    conflicts
}

/// For each view, the views whose sources use it.
fn users<'a>(offer: &Offer<'a>, spaces: &Spaces<'a>) -> Vec<Vec<usize>> {
    let mut users = vec![Vec::new(); spaces.views.len()];
    for (number, view) in spaces.views.iter().enumerate() {
        for cap in &view.sources {
            for used in offer.capability(*cap).uses.iter().flat_map(|it| spaces.used(spaces.owner(cap.0), it)) {
                users[used].push(number);
            }
        }
    }
    users
}

fn conflict(package: &str, own: &View<'_>, path: &[&View<'_>]) -> Conflict {
    let terms = |views: &[&View<'_>]| -> Vec<Term> { views.iter().flat_map(|view| view.terms.clone()).collect() };
    let wire = |term: &Term| if let Term::Wire(need, Some(cap)) = term { Some((*need, *cap)) } else { None };
    let sides = [terms(&[own]), terms(path)];
    let chains = sides.each_ref().map(|terms| terms.iter().filter_map(wire).collect());
    Conflict { terms: sides.concat(), cause: Cause::Uses { resource: own.owner, package: package.to_owned(), chains } }
}

//! The search for a wiring. Requirements are decided breadth first, each for its best provider that no known conflict
//! forbids. A dead end becomes a conflict of its own, and the search jumps back to the last decision that has a part in
//! it. So no combination is tried twice, and the conflicts that lead to a failure are its explanation.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::backtracks::backtracks;
use crate::conflict::{Cause, Conflict, Term};
use crate::offer::{Cap, Need, Offer, ROOT, SYSTEM};
use crate::resource::Requirement;
use crate::uses;
use crate::wiring::Assignment;

/// The most terms and package wires that one search looks at.
pub const MAX_STEPS: usize = 100_000_000;

pub enum Failure {
    /// The last conflict holds no term.
    Impossible(Vec<Conflict>),
    /// The requirement that was a dead end most often.
    TooHard(Option<Need>),
}

pub struct Search<'a> {
    offer: &'a Offer<'a>,
    roots: &'a [usize],
    /// Whether a backtrack of the framework is a conflict.
    forbids_backtracks: bool,
    /// The only resources to choose from.
    within: Option<&'a BTreeSet<usize>>,
    providers: FxHashMap<Need, Rc<[Option<Cap>]>>,
    /// The requirements of the chosen resources. The first are decided, one for each of `decisions`.
    queue: Vec<Need>,
    decisions: Vec<Decision>,
    /// By resource and requirement, the number of its decision.
    decided: Vec<Vec<Option<usize>>>,
    /// By resource, the number of the decision that brought it in.
    chosen: Vec<Option<usize>>,
    conflicts: Vec<Conflict>,
    conflicts_with: FxHashMap<Term, Vec<usize>>,
    steps: usize,
}

struct Decision {
    cap: Option<Cap>,
    queue_length: usize,
}

impl<'a> Search<'a> {
    pub fn new(offer: &'a Offer<'a>, roots: &'a [usize]) -> Self {
        let mut search = Self {
            offer,
            roots,
            forbids_backtracks: false,
            within: None,
            providers: FxHashMap::default(),
            queue: offer.needs(ROOT).collect(),
            decisions: Vec::new(),
            decided: offer.resources.iter().map(|it| vec![None; it.requirements.len()]).collect(),
            chosen: vec![None; offer.resources.len()],
            conflicts: Vec::new(),
            conflicts_with: FxHashMap::default(),
            steps: 0,
        };
        let mut singletons: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (at, resource) in offer.resources.iter().enumerate().filter(|(_, it)| it.is_singleton) {
            let others = singletons.entry(&resource.name).or_default();
            for other in &*others {
                let terms = vec![Term::Chosen(*other), Term::Chosen(at)];
                search.record(Conflict { terms, cause: Cause::Singletons(*other, at) });
            }
            others.push(at);
        }
        search
    }

    pub fn without_backtracks(self, within: Option<&'a BTreeSet<usize>>) -> Self {
        Self { forbids_backtracks: true, within, ..self }
    }

    pub fn run(mut self) -> Result<Assignment, Failure> {
        while self.steps < MAX_STEPS {
            let found = if let Some(need) = self.queue.get(self.decisions.len()) {
                Vec::from_iter(self.decide(*need))
            } else {
                let wiring: Assignment =
                    self.queue.iter().zip(&self.decisions).map(|(need, it)| (*need, it.cap)).collect();
                let mut found = uses::conflicts(self.offer, &wiring, &mut self.steps);
                if self.forbids_backtracks {
                    self.steps += 20 * wiring.len();
                    found.extend(backtracks(self.offer, &wiring));
                }
                if found.is_empty() {
                    return Ok(wiring);
                }
                found
            };
            let mut kept = self.decisions.len();
            for mut conflict in found {
                conflict.terms.retain(|term| !matches!(term, Term::Chosen(SYSTEM | ROOT)));
                conflict.terms.sort_unstable();
                conflict.terms.dedup();
                let last = conflict.terms.iter().filter_map(|term| self.decision_of(*term)).max();
                self.record(conflict);
                let Some(last) = last else { return Err(Failure::Impossible(self.conflicts)) };
                kept = kept.min(last);
            }
            while self.decisions.len() > kept {
                self.undo();
            }
        }
        Err(Failure::TooHard(self.hardest()))
    }

    /// Takes the best provider that nothing forbids, or else says why there is none.
    fn decide(&mut self, need: Need) -> Option<Conflict> {
        let (mut terms, mut losers) = (vec![Term::Chosen(need.0)], Vec::new());
        for cap in self.providers_of(need).iter().copied() {
            let is_new = self.take(need, cap);
            let new = [Some(Term::Wire(need, cap)), cap.filter(|_| is_new).map(|cap| Term::Chosen(cap.0))];
            let Some(conflict) = new.iter().flatten().find_map(|term| self.violated_by(*term)) else {
                self.queue.extend(cap.filter(|_| is_new).into_iter().flat_map(|cap| self.offer.needs(cap.0)));
                return None;
            };
            self.undo();
            terms.extend(self.conflicts[conflict].terms.iter().filter(|term| !new.contains(&Some(**term))));
            losers.push((cap, conflict));
        }
        Some(Conflict { terms, cause: Cause::Exhausted(need, losers) })
    }

    /// An optional requirement brings in only what is installed, unless it cannot stay open.
    fn providers_of(&mut self, need: Need) -> Rc<[Option<Cap>]> {
        let Self { offer, roots, within, .. } = *self;
        Rc::clone(self.providers.entry(need).or_insert_with(|| {
            let Requirement { is_optional, is_invitation, .. } = *offer.requirement(need);
            let is_there = |cap: &Cap| cap.0 == SYSTEM || cap.0 == need.0 || roots.contains(&cap.0);
            let all =
                offer.providers(need, roots).into_iter().filter(|cap| within.is_none_or(|it| it.contains(&cap.0)));
            let (first, last): (Vec<_>, Vec<_>) =
                all.partition(|cap| !is_optional || offer.is_installed || (!is_invitation && is_there(cap)));
            let last = last.into_iter().map(Some);
            first.into_iter().map(Some).chain(is_optional.then_some(None)).chain(last).collect()
        }))
    }

    /// Returns whether that brings a resource in.
    fn take(&mut self, need: Need, cap: Option<Cap>) -> bool {
        let number = self.decisions.len();
        self.steps += 1;
        self.decisions.push(Decision { cap, queue_length: self.queue.len() });
        self.decided[need.0][need.1] = Some(number);
        cap.is_some_and(|cap| cap.0 > ROOT && *self.chosen[cap.0].get_or_insert(number) == number)
    }

    fn undo(&mut self) {
        let Some(decision) = self.decisions.pop() else { return };
        let number = self.decisions.len();
        let need = self.queue[number];
        self.decided[need.0][need.1] = None;
        self.queue.truncate(decision.queue_length);
        if let Some(cap) = decision.cap {
            self.chosen[cap.0].take_if(|by| *by == number);
        }
    }

    /// The number of the decision that made a term true.
    fn decision_of(&self, term: Term) -> Option<usize> {
        match term {
            Term::Chosen(resource) => self.chosen[resource],
            Term::Wire(need, cap) => self.decided[need.0][need.1].filter(|number| self.decisions[*number].cap == cap),
        }
    }

    fn violated_by(&mut self, term: Term) -> Option<usize> {
        let mut steps = 0;
        let mut holds = |term: &Term| {
            steps += 1;
            self.decision_of(*term).is_some()
        };
        let found =
            self.conflicts_with.get(&term)?.iter().copied().find(|it| self.conflicts[*it].terms.iter().all(&mut holds));
        self.steps += steps;
        found
    }

    fn record(&mut self, conflict: Conflict) {
        for term in &conflict.terms {
            self.conflicts_with.entry(*term).or_default().push(self.conflicts.len());
        }
        // A term that is kept costs memory, so it counts for more than one that is looked at.
        self.steps += 50 * conflict.terms.len();
        self.conflicts.push(conflict);
    }

    fn hardest(&self) -> Option<Need> {
        let mut counts: BTreeMap<Need, usize> = BTreeMap::new();
        for conflict in &self.conflicts {
            if let Cause::Exhausted(need, _) = conflict.cause {
                *counts.entry(need).or_default() += 1;
            }
        }
        counts.into_iter().max_by_key(|(_, count)| *count).map(|(need, _)| need)
    }
}

//! Why there is no solution: the chain from a root requirement to what is missing, and why each near miss lost.

use std::collections::BTreeSet;

use sheaf_diagnostics::{Code, Diagnostic};

use crate::conflict::{Cause, Conflict};
use crate::offer::{Cap, Need, Offer};
use crate::search::{Failure, MAX_STEPS};

const MAX_LINES: usize = 200;
const MAX_NEAR_MISSES: usize = 10;
/// Deeper steps are not indented further.
const MAX_INDENT: usize = 20;

#[derive(Clone, Copy)]
pub enum Task {
    Resolving,
    /// Only the bundles of `-runbundles` are on offer.
    Verifying,
}

pub fn explain(failure: &Failure, offer: &Offer<'_>, task: Task) -> Diagnostic {
    match failure {
        Failure::Impossible(conflicts) => {
            let report = Report::of(offer, conflicts, conflicts.len() - 1);
            let clashes = report.shown.iter().any(|it| !matches!(conflicts[*it].cause, Cause::Exhausted(..)));
            let remedy = match (task, clashes) {
                (_, true) => "Change the ranges or the bundles so that both sides can take the same provider.",
                (Task::Resolving, _) => {
                    "Add a bundle that provides what is missing, or remove what keeps a near miss out."
                }
                (Task::Verifying, _) => "Add a bundle that provides what is missing to -runbundles, or resolve again.",
            };
            let message = format!("Resolution failed. Summary:\n{}", report.lines.join("\n"));
            Diagnostic::error(Code::Unresolved, message).remedy(remedy)
        }
        Failure::TooHard(need) => {
            let message =
                format!("Resolution failed. The search gave up after {} million steps", MAX_STEPS / 1_000_000);
            let culprit = need.map(|need| format!("the most frequent dead end is where {}", requires(offer, need)));
            Diagnostic { culprit, ..Diagnostic::error(Code::ResolveStepLimit, message) }
                .remedy("Offer fewer versions and providers, with -runblacklist or narrower ranges.")
        }
    }
}

/// The lines that explain the conflict of that number.
pub fn reasons(offer: &Offer<'_>, conflicts: &[Conflict], number: usize) -> Vec<String> {
    Report::of(offer, conflicts, number).lines
}

fn requires(offer: &Offer<'_>, need: Need) -> String {
    let requirement = offer.requirement(need);
    let verb = if requirement.is_invitation { "may take the fragment" } else { "requires" };
    format!("{} {verb} {requirement}", offer.resources[need.0])
}

struct Report<'a> {
    offer: &'a Offer<'a>,
    conflicts: &'a [Conflict],
    lines: Vec<String>,
    shown: BTreeSet<usize>,
}

impl<'a> Report<'a> {
    fn of(offer: &'a Offer<'a>, conflicts: &'a [Conflict], number: usize) -> Self {
        let mut report = Self { offer, conflicts, lines: Vec::new(), shown: BTreeSet::new() };
        report.conflict(number, 0);
        if report.lines.len() >= MAX_LINES {
            report.lines.truncate(MAX_LINES);
            report.lines.push("... and more".to_owned());
        }
        report
    }

    /// Each level adds a line, so `MAX_LINES` bounds the recursion.
    fn conflict(&mut self, number: usize, depth: usize) {
        if self.lines.len() >= MAX_LINES {
            return;
        } else if !self.shown.insert(number) {
            return self.say(depth, "as above");
        }
        let resources = self.offer.resources;
        match &self.conflicts[number].cause {
            Cause::Exhausted(need, losers) => self.exhausted(*need, losers, depth),
            // A search that forbids backtracks is never the one that fails a resolution.
            Cause::Backtrack(_) => {}
            Cause::Singletons(one, other) => {
                self.say(
                    depth,
                    &format!("{} and {} are singletons, so only one can run", resources[*one], resources[*other]),
                );
            }
            Cause::Fragments(one, other) => {
                self.say(depth, &format!("a host takes only one of {} and {}", resources[*one], resources[*other]));
            }
            Cause::Substituted { importer, by } => {
                self.say(
                    depth,
                    &format!(
                        "{} imports that package from {}, and so drops its export",
                        resources[*importer], resources[by.0]
                    ),
                );
            }
            Cause::Uses { resource, package, chains } => {
                let resource = &resources[*resource];
                self.say(depth, &format!("Uses constraint violation: {resource} would see {package} from two sources"));
                for (chain, number) in chains.iter().zip(1..) {
                    self.say(
                        depth + 1,
                        &format!("Chain {number}:{}", if chain.is_empty() { " its own export" } else { "" }),
                    );
                    for (need, cap) in chain {
                        self.say(depth + 2, &format!("{} from {}", requires(self.offer, *need), resources[cap.0]));
                    }
                }
            }
        }
    }

    fn exhausted(&mut self, need: Need, losers: &[(Option<Cap>, usize)], depth: usize) {
        let (resources, misses) = (self.offer.resources, self.offer.near_misses(need));
        let verdict = if losers.is_empty() { ", which nothing provides" } else { "" };
        self.say(depth, &format!("{}{verdict}", requires(self.offer, need)));
        for (cap, conflict) in losers {
            let Some(cap) = cap else {
                self.say(depth + 1, "that is optional, but without it:");
                self.conflict(*conflict, depth + 2);
                continue;
            };
            // The usual chain needs no line between a provider and its own requirement.
            let is_own = matches!(self.conflicts[*conflict].cause, Cause::Exhausted(next, _) if next.0 == cap.0);
            let is_named = is_own && !self.shown.contains(conflict);
            if !is_named {
                self.say(depth + 1, &format!("not {}, because with it:", resources[cap.0]));
            }
            self.conflict(*conflict, depth + if is_named { 1 } else { 2 });
        }
        for (cap, reason) in misses.iter().take(MAX_NEAR_MISSES) {
            self.say(depth + 1, &format!("not {}: {reason}", resources[cap.0]));
        }
        if misses.len() > MAX_NEAR_MISSES {
            self.say(depth + 1, &format!("nor {} more", misses.len() - MAX_NEAR_MISSES));
        }
    }

    fn say(&mut self, depth: usize, text: &str) {
        self.lines.push(format!("{}{text}", "  ".repeat(depth.min(MAX_INDENT))));
    }
}

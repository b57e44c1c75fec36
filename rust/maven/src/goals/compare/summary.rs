//! What ends a build that compared: how many modules are identical, the differences by cause, and the time saved.

use std::cmp::Reverse;

use serde::Deserialize;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, counted};

use super::FAILURE;
use super::finding::{Cause, Finding};
use crate::Outcome;

const MOST_NAMED: usize = 12;
const MILLIS_PER_SECOND: u64 = 1000;

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Summary {
    /// All of the reactor's, in its order.
    modules: Vec<Reported>,
    /// Whether the build has failed for a reason of its own.
    has_failed: bool,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Reported {
    name: String,
    findings: Vec<String>,
}

/// A module's name, and the total of its findings.
type Compared<'a> = (&'a str, Finding);

pub fn run(summary: &Summary) -> Outcome {
    let totals = summary.modules.iter().map(|it| (it.name.as_str(), Finding::total(Finding::read(&it.findings))));
    let modules: Vec<Compared<'_>> = totals.filter_map(|(name, total)| Some((name, total?))).collect();
    let info = |text: String| Diagnostic::info(Code::Progress, text);
    let identical = modules.iter().filter(|(_, it)| it.is_identical()).count();
    let mut messages = Diagnostics::new();
    messages.push(info(match modules.len() {
        0 => "Sheaf's comparison: no module was compared".to_owned(),
        all => format!("Sheaf's comparison: {identical} of {} identical", counted(all, "module")),
    }));
    messages.extend(by_cause(&modules));
    messages.extend(by_obstacle(&modules));
    messages.extend(caveats(&modules, summary.has_failed).into_iter().map(info));
    messages.extend(times(&modules).map(info));
    Outcome { messages, verdict: Some(FAILURE), ..Outcome::default() }
}

/// The cause that reaches the most modules comes first.
fn by_cause(modules: &[Compared<'_>]) -> Vec<Diagnostic> {
    let mut causes = Vec::new();
    modules.iter().flat_map(|(_, it)| &it.causes).for_each(|cause| cause.clone().add_to(&mut causes));
    let reached = |cause: &Cause| those(modules, |it| it.causes.iter().any(|own| own.is_same(cause)));
    causes.sort_by_key(|cause| Reverse(reached(cause).len()));
    let message = |cause: &Cause| {
        let (Cause { what, count, example, remedy, .. }, reached) = (cause, reached(cause));
        let culprit = format!("{} in {}", counted(*count, "difference"), names(&reached));
        complaint(&reached, format!("{what}\n{example}")).culprit(culprit).remedy(remedy)
    };
    causes.iter().map(message).collect()
}

fn by_obstacle(modules: &[Compared<'_>]) -> Diagnostics {
    let message = |obstacle: &String| {
        let stopped = those(modules, |it| it.obstacle.as_ref() == Some(obstacle));
        complaint(&stopped, format!("Not compared, because {obstacle}")).culprit(names(&stopped))
    };
    modules.iter().filter_map(|(_, it)| it.obstacle.as_ref()).map(message).collect()
}

/// What a reader needs to weigh the result.
fn caveats(modules: &[Compared<'_>], has_failed: bool) -> Vec<String> {
    let mut lines = Vec::new();
    if modules.iter().any(|(_, it)| !it.causes.is_empty()) {
        lines.push(
            "+ is only in Sheaf's result, - only in the old one, ~ is changed. \
             Each module's target/sheaf/compare has Sheaf's files and differences.txt."
                .to_owned(),
        );
    }
    if modules.iter().any(|(_, it)| !it.is_trial && it.causes.iter().any(|cause| !cause.is_behaviour)) {
        lines.push(
            "What a later plugin changes, as shading does, counts as a difference here. \
             With Sheaf's extension, -Dsheaf.extension=compare looks before that."
                .to_owned(),
        );
    }
    let unclean = those(modules, |it| it.had_leftovers);
    if !unclean.is_empty() {
        lines.push(format!(
            "The old plugin could read its own last output in {}. Start from mvn clean to be sure of the result there.",
            names(&unclean)
        ));
    }
    lines.extend(has_failed.then(|| "The build failed, so what it did not reach is not compared.".to_owned()));
    lines
}

fn times(modules: &[Compared<'_>]) -> Option<String> {
    let timed: Vec<_> = modules.iter().filter_map(|(_, it)| Some((it.old_millis?, it.own_millis))).collect();
    if timed.is_empty() {
        let of_the_goal = modules.iter().filter(|(_, it)| !it.is_trial).map(|(_, it)| it.own_millis);
        let own = duration(of_the_goal.reduce(|one, other| one + other)?);
        return Some(format!(
            "Sheaf took {own}. With its extension, -Dsheaf.extension=compare times the old plugin too."
        ));
    }
    let (old, own): (u64, u64) = (timed.iter().map(|it| it.0).sum(), timed.iter().map(|it| it.1).sum());
    let scope = match timed.len() {
        count if count == modules.len() => String::new(),
        count => format!(" in the {} with both times", counted(count, "module")),
    };
    let (balance, amount) = (if own <= old { "saved" } else { "lost" }, duration(old.abs_diff(own)));
    Some(format!(
        "Time {balance}: {amount}. The old plugins took {} and Sheaf {}{scope}.",
        duration(old),
        duration(own)
    ))
}

fn those<'a>(modules: &'a [Compared<'a>], is_meant: impl Fn(&Finding) -> bool) -> Vec<&'a Compared<'a>> {
    modules.iter().filter(|(_, it)| is_meant(it)).collect()
}

/// An error if any of `modules` asks for that.
fn complaint(modules: &[&Compared<'_>], message: String) -> Diagnostic {
    let fail_on_difference = modules.iter().any(|(_, it)| it.fail_on_difference);
    Finding { fail_on_difference, ..Finding::default() }.complaint(message)
}

fn names(modules: &[&Compared<'_>]) -> String {
    let named = modules.iter().take(MOST_NAMED).map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
    match modules.len().saturating_sub(MOST_NAMED) {
        0 => named,
        rest => format!("{named} and {rest} more"),
    }
}

fn duration(millis: u64) -> String {
    match millis / MILLIS_PER_SECOND {
        0 => format!("{millis} ms"),
        seconds => format!("{seconds}.{} s", millis % MILLIS_PER_SECOND / 100),
    }
}

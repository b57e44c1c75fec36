//! A goal's messages as records of the log.
//!
//! A reactor repeats its warnings in module after module. So under Maven a warning is one line, as it is with the
//! replaced plugins, and what a reader needs only once is said once in a build.

use std::collections::{BTreeSet, HashMap};

use sheaf_diagnostics::{Class, Code, Diagnostic, Severity};
use sheaf_maven::Outcome;
use sheaf_platform::{Platform, Service};

/// Every message in full, with a record for each of its lines.
pub fn full(outcome: &Outcome) -> Vec<(Severity, String)> {
    outcome.messages.iter().flat_map(|message| in_full(message, outcome)).collect()
}

/// The short form. A host that has no memory of the build gets the full one.
pub fn brief(outcome: &Outcome, platform: &dyn Platform) -> Vec<(Severity, String)> {
    let warnings: Vec<_> = outcome.messages.iter().filter(|it| is_shortened(it)).collect();
    let advice = warnings.iter().filter_map(|it| advice_topic(it));
    let Some(mut unsaid) = warnings.first().and_then(|_| claim(advice, platform)) else { return full(outcome) };
    // bnd gives a wording once for a bundle, however many culprits it has. So the first stands for the rest.
    let mut repeats = HashMap::new();
    let mut due = Vec::new();
    for warning in warnings {
        let count = repeats.entry(warning.message.as_str()).and_modify(|count| *count += 1).or_insert(0_usize);
        if *count == 0 && advice_topic(warning).is_none_or(|topic| unsaid.remove(&topic)) {
            due.push(warning);
        }
    }
    let mut remedies = claim(due.iter().filter_map(|it| remedy_topic(it)), platform).unwrap_or_default();
    let (mut records, mut due) = (Vec::new(), due.into_iter().peekable());
    for message in &outcome.messages {
        if !is_shortened(message) {
            records.extend(in_full(message, outcome));
        } else if due.next_if_eq(&message).is_some() {
            let with_remedy = remedy_topic(message).is_some_and(|topic| remedies.remove(&topic));
            records.push((
                Severity::Warning,
                prefix(outcome) + &message.brief(repeats[message.message.as_str()], with_remedy),
            ));
        }
    }
    records
}

/// An error ends the build, and a comparison's lines are what the user asked for.
fn is_shortened(message: &Diagnostic) -> bool {
    message.severity == Severity::Warning && message.code != Code::BundleDiffers
}

/// A warning that bnd lacks is about a configuration, which many modules and executions may inherit.
fn advice_topic(message: &Diagnostic) -> Option<String> {
    let place = message.place.as_ref().map(ToString::to_string).unwrap_or_default();
    (message.code.class() == Class::Advice).then(|| format!("advice {place} {}", message.message))
}

fn remedy_topic(message: &Diagnostic) -> Option<String> {
    message.remedy.as_ref().map(|_| format!("remedy {}", message.code))
}

/// The topics that no goal of this build has claimed before.
fn claim(topics: impl Iterator<Item = String>, platform: &dyn Platform) -> Option<BTreeSet<String>> {
    let topics: Vec<_> = topics.collect();
    let answer = platform.call(vec![Service::Claim.request(&[]), topics]).ok()?;
    Some(answer.into_iter().flatten().collect())
}

fn in_full(message: &Diagnostic, outcome: &Outcome) -> Vec<(Severity, String)> {
    if message.severity == Severity::Info {
        return vec![(Severity::Info, message.message.clone())];
    }
    let mut lines = message.lines();
    lines[0].insert_str(0, &prefix(outcome));
    lines.into_iter().map(|line| (message.severity, line)).collect()
}

fn prefix(outcome: &Outcome) -> String {
    outcome.subject.as_ref().map_or_else(String::new, |subject| format!("{subject} : "))
}

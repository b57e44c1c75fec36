//! `-Dsheaf.extension=compare`: a comparison beside one execution of a replaced plugin. The same request comes twice.
//! Before the execution it takes a snapshot, and afterwards Sheaf builds from that. So Sheaf reads what the old plugin
//! read, and nothing that the user's Java plugins or commands do for Sheaf can reach the old plugin's result.

use std::time::Instant;

use serde::Deserialize;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_platform::Platform;

use super::attempt::{Item, Subject};
use super::finding::Finding;
use super::{Module, causes, snapshot};
use crate::bundling::Bundling;
use crate::goals::executions::Execution;
use crate::{Effect, Outcome};

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Trial {
    module: Module,
    execution: Execution,
    /// How long Sheaf's Java side took to load and to describe the execution.
    own_millis: u64,
    /// How long the old plugin took, once it has run.
    old_millis: Option<u64>,
}

/// It never fails the build: that is left to the summary.
pub fn run(trial: &Trial, platform: &dyn Platform) -> Outcome {
    let (module, mut messages) = (&trial.module, Diagnostics::new());
    let is_idle = |goal: &dyn Bundling| goal.idleness(&mut Diagnostics::new()).is_some();
    let result = trial.execution.with_bundling(|goal| match trial.old_millis {
        _ if is_idle(goal) => Ok(None),
        None => snapshot::take(&goal.places(), &module.build_folder()).map(|()| None),
        Some(_) => {
            let before = snapshot::since(&goal.places(), &module.build_folder())?;
            compare(trial, before, platform, &mut messages)
        }
    });
    let finding = result.unwrap_or(Ok(None)).unwrap_or_else(|error| {
        let finding = Finding { obstacle: Some(format!("Sheaf failed: {}", error.message)), ..trial.finding() };
        messages.push(module.verdict(&finding, &[]));
        Some(finding)
    });
    let effects = finding.iter().map(Finding::effect).chain([Effect::Verdict(None)]).collect();
    Outcome { messages, effects, ..Outcome::default() }
}

fn compare(
    trial: &Trial,
    before: snapshot::Before,
    platform: &dyn Platform,
    out: &mut Diagnostics,
) -> Result<Option<Finding>, Diagnostic> {
    let (module, executions, is_first) = (&trial.module, [&trial.execution], trial.module.findings.is_empty());
    let mut subject = Subject { module, executions: &executions, before: before.clean, platform };
    let start = Instant::now();
    let products = subject.build(&[]);
    if products.is_empty() && products.unwritten().next().is_none() {
        return Ok(None);
    }
    module.write(&products, is_first)?;
    let own_millis = trial.own_millis + u64::try_from(start.elapsed().as_millis()).unwrap_or_default();
    out.extend(trial.execution.notice());
    let mut items = subject.differences(&products)?;
    let had_leftovers = before.with_leftovers.is_some();
    // The old plugins read their own last output back, unless they find it up to date. Sheaf is given the same.
    if let Some(before) = before.with_leftovers.filter(|_| !items.is_empty()) {
        let other = Subject { before, ..subject };
        let products = other.build(&[]);
        let fewer = other.differences(&products)?;
        if fewer.len() < items.len() && products.faults.is_empty() {
            module.write(&products, is_first)?;
            (subject, items) = (other, fewer);
        }
    }
    let old_millis = trial.old_millis.filter(|_| !items.iter().any(Item::is_fault));
    let finding =
        Finding { old_millis, own_millis, causes: causes::of(&subject, &items)?, had_leftovers, ..trial.finding() };
    module.list(&items)?;
    out.push(module.verdict(&finding, &items));
    Ok(Some(finding))
}

impl Trial {
    fn finding(&self) -> Finding {
        Finding { is_trial: true, ..self.module.finding(&[&self.execution]) }
    }
}

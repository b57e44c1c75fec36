//! What one comparison found. Maven keeps it as text until the build ends.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use sheaf_diagnostics::{Code, Diagnostic};

use crate::Effect;

#[derive(Debug, Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Finding {
    /// Each with its version.
    pub plugins: BTreeSet<String>,
    /// `None` if it was not timed, or if Sheaf did not get as far, so that the times would flatter Sheaf.
    pub old_millis: Option<u64>,
    pub own_millis: u64,
    pub causes: Vec<Cause>,
    /// Why there was no comparison, as a clause. `dev.sheaf.Trial` writes findings with only this and the next two.
    pub obstacle: Option<String>,
    pub fail_on_difference: bool,
    pub is_trial: bool,
    /// Whether the old plugin could read what an earlier build left.
    pub had_leftovers: bool,
}

/// Differences that have one reason and one remedy.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Cause {
    pub what: String,
    pub remedy: String,
    /// Whether it is a behaviour of a dialect that the user chose.
    pub is_behaviour: bool,
    pub count: usize,
    pub example: String,
}

impl Finding {
    pub fn effect(&self) -> Effect {
        Effect::Finding(serde_json::to_string(self).unwrap_or_default())
    }

    pub fn read(texts: &[String]) -> impl Iterator<Item = Self> {
        let unreadable =
            |cause| Self { obstacle: Some(format!("its result is unreadable: {cause}")), ..Self::default() };
        texts.iter().map(move |text| serde_json::from_str(text).unwrap_or_else(unreadable))
    }

    /// Those of a module's executions as one.
    pub fn total(findings: impl Iterator<Item = Self>) -> Option<Self> {
        findings.reduce(|mut total, next| {
            total.plugins.extend(next.plugins);
            total.old_millis = total.old_millis.zip(next.old_millis).map(|(one, other)| one + other);
            total.own_millis += next.own_millis;
            next.causes.into_iter().for_each(|cause| cause.add_to(&mut total.causes));
            total.obstacle = total.obstacle.or(next.obstacle);
            total.fail_on_difference |= next.fail_on_difference;
            total.had_leftovers |= next.had_leftovers;
            total
        })
    }

    pub fn count(&self) -> usize {
        self.causes.iter().map(|it| it.count).sum()
    }

    pub fn is_identical(&self) -> bool {
        self.causes.is_empty() && self.obstacle.is_none()
    }

    pub fn times(&self) -> String {
        let (plugins, own) = (self.plugins.iter().cloned().collect::<Vec<_>>().join(" and "), self.own_millis);
        match self.old_millis {
            Some(old) => format!("{plugins} took {old} ms, Sheaf {own} ms"),
            None => format!("against {plugins}; Sheaf took {own} ms"),
        }
    }

    /// A warning, or under `failOnDifference` an error.
    pub fn complaint(&self, message: String) -> Diagnostic {
        let severity = if self.fail_on_difference { Diagnostic::error } else { Diagnostic::warning };
        severity(Code::BundleDiffers, message)
    }
}

impl Cause {
    pub fn is_same(&self, other: &Self) -> bool {
        self.what == other.what && self.remedy == other.remedy
    }

    pub fn add_to(self, causes: &mut Vec<Self>) {
        match causes.iter_mut().find(|it| it.is_same(&self)) {
            Some(known) => known.count += self.count,
            None => causes.push(self),
        }
    }
}

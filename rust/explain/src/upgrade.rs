//! What the latest dialect would change in a bundle, and through which behaviour.

use std::collections::{BTreeMap, BTreeSet};

use sheaf_bundle::Bundle;
use sheaf_diagnostics::{Diagnostics, Severity};
use sheaf_dialect::{Behaviour, Dialect, Tools, trace};
use sheaf_osgi::{Headers, header_changes, parse_header};

use crate::subject::{DYNAMIC, EXPORT, IMPORT};
use crate::{Difference, Explanation, Reason, Upgrade, UpgradeStep};

const KIND: &str = "compatibility";

/// As much of a build as two dialects can differ in.
pub struct Outline {
    headers: Headers,
    /// Each entry, with its content if a build may have written that.
    entries: BTreeMap<String, Option<Vec<u8>>>,
    errors: BTreeSet<String>,
}

impl Outline {
    pub fn of(bundle: &Bundle, messages: &Diagnostics) -> Self {
        let is_written = |name: &str| name.contains("OSGI-INF/") || name.ends_with("module-info.class");
        let entries = bundle.files.iter();
        let errors = messages.iter().filter(|it| it.severity == Severity::Error);
        Self {
            headers: bundle.manifest.main.clone(),
            entries: entries
                .map(|(name, it)| (name.clone(), is_written(name).then(|| it.read().ok()).flatten()))
                .collect(),
            errors: errors.map(|it| it.message.lines().next().unwrap_or_default().to_owned()).collect(),
        }
    }

    fn differences(&self, newer: &Self) -> Vec<Difference> {
        let of_header =
            |(name, before, after): (&str, _, _)| Difference::Header { name: name.to_owned(), before, after };
        let names: BTreeSet<_> = self.entries.keys().chain(newer.entries.keys()).collect();
        let of_entry = |name: &String| match (self.entries.get(name), newer.entries.get(name)) {
            (before, after) if before == after => None,
            (before, after) => {
                Some(Difference::Entry { name: name.clone(), before: before.is_some(), after: after.is_some() })
            }
        };
        let errors = newer.errors.difference(&self.errors).map(|text| Difference::Error { text: text.clone() });
        let headers = header_changes(&self.headers, &newer.headers).into_iter().map(of_header);
        errors.chain(headers).chain(names.into_iter().filter_map(of_entry)).collect()
    }
}

impl Explanation {
    /// Adds what `latest` would change, unless `dialect`, which gave `own`, behaves as that does. `build` makes the
    /// bundle in a dialect.
    pub fn add_upgrade(&mut self, dialect: Dialect, own: &Outline, build: &dyn Fn(Dialect) -> Option<Outline>) {
        self.upgrade = upgrade(dialect, own, build);
        let Some(Upgrade { to, steps }) = &self.upgrade else { return };
        for step in steps {
            for difference in &step.differences {
                let package = difference.package().and_then(|name| {
                    self.packages.binary_search_by(|it| it.name.cmp(&name)).ok().map(|at| &mut self.packages[at])
                });
                if let Some(package) = package {
                    let text = format!("this is as {dialect} has it; latest ({to}) would give {difference}");
                    package.reasons.extend([text, step.behaviour.clone()].map(|text| Reason::new(KIND, text)));
                }
            }
        }
    }
}

fn upgrade(dialect: Dialect, own: &Outline, build: &dyn Fn(Dialect) -> Option<Outline>) -> Option<Upgrade> {
    let latest = Dialect::of(Tools::latest(dialect.tools.family));
    let mut behaviours: Vec<_> = dialect.differences(latest).collect();
    behaviours.first()?;
    behaviours.sort_by_key(|it| it.recency(latest));
    let after_undoing = |count: usize| {
        let undone = latest.with_those_of(dialect, &behaviours[..count]);
        build(undone).map(|newer| own.differences(&newer)).ok_or(())
    };
    let differences = after_undoing(0).ok()?;
    let culprits =
        trace(&differences, behaviours.len(), &|count| Ok::<_, ()>(after_undoing(count)?.into_iter().collect()))
            .ok()?;
    let step = |(index, behaviour): (usize, &&Behaviour)| {
        let caused = differences.iter().zip(&culprits).filter(|(_, culprit)| **culprit == Some(index));
        let differences: Vec<_> = caused.map(|(difference, _)| difference.clone()).collect();
        let start = if latest.has(behaviour) { "" } else { "No longer: " };
        let behaviour = format!("{start}{}", behaviour.meaning.replace('`', ""));
        (!differences.is_empty()).then_some(UpgradeStep { behaviour, differences })
    };
    Some(Upgrade { to: latest.to_string(), steps: behaviours.iter().enumerate().rev().filter_map(step).collect() })
}

impl Difference {
    /// The package whose clause differs.
    fn package(&self) -> Option<String> {
        let Self::Header { name, before, after } = self else { return None };
        let clause =
            after.as_ref().or(before.as_ref()).filter(|_| [IMPORT, DYNAMIC, EXPORT].contains(&name.as_str()))?;
        parse_header(clause).0.into_iter().next().map(|it| it.name)
    }
}

/// What the newer dialect gives.
impl std::fmt::Display for Difference {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Error { text } => write!(f, "the error: {text}"),
            Self::Header { name, before, after: None } => {
                write!(f, "no {name}: {}", before.as_deref().unwrap_or_default())
            }
            Self::Header { name, after: Some(after), .. } => write!(f, "{name}: {after}"),
            Self::Entry { name, after: false, .. } => write!(f, "no entry {name}"),
            Self::Entry { name, before: false, .. } => write!(f, "the entry {name}"),
            Self::Entry { name, .. } => write!(f, "another content of {name}"),
        }
    }
}

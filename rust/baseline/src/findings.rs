//! A version that is too low, as a message that names the members behind it.

use std::collections::BTreeSet;

use sheaf_diagnostics::{Code, Diagnostic};

use crate::verdict::raised;
use crate::{Baseline, Delta, Diff, Kind, PackageVerdict};

/// The report has the rest.
const SHOWN: usize = 5;

impl Baseline {
    /// An error for each version that is too low, the bundle's last.
    pub fn findings(&self) -> Vec<Diagnostic> {
        self.packages
            .iter()
            .filter(|it| it.is_mismatch)
            .filter_map(PackageVerdict::too_low)
            .chain(self.bundle_finding())
            .collect()
    }

    fn bundle_finding(&self) -> Option<Diagnostic> {
        let bundle = Some(&self.bundle).filter(|bundle| bundle.is_mismatch)?;
        let message = format!(
            "The bundle version change ({} to {}) is too low, the new version must be at least {}",
            bundle.older.as_deref()?,
            bundle.newer.as_deref()?,
            bundle.suggested
        );
        let weightiest = self.packages.iter().rev().map(|it| &it.counted).max_by_key(|it| it.impact());
        let cause = weightiest.filter(|it| it.delta != Delta::Unchanged).unwrap_or(&self.diff);
        let remedy = format!("Give the bundle {} the version {}.", bundle.name, bundle.suggested);
        Some(Diagnostic::error(Code::BundleVersionTooLow, message).culprit(summary(cause)).remedy(remedy))
    }
}

impl PackageVerdict {
    /// The error if the version is below the suggested one, be that a mismatch or not.
    pub fn too_low(&self) -> Option<Diagnostic> {
        let (name, suggested) = (self.diff.name(), self.suggested.as_ref().filter(|it| self.newer < **it)?);
        let message = format!("{name}: Version increase required; detected {}, suggested {suggested}", self.newer);
        let or = self.provider_advice().unwrap_or_default();
        let remedy = format!("Export {name} with the version {suggested}.{or}");
        let culprit = match self.counted.delta {
            Delta::Unchanged => format!("the baseline has the version {}", self.older),
            _ => summary(&self.counted),
        };
        Some(Diagnostic::error(Code::PackageVersionTooLow, message).culprit(culprit).remedy(remedy))
    }

    /// Only if the annotation removes every major change, which holds for methods added to the jar's own interfaces.
    fn provider_advice(&self) -> Option<String> {
        let members = self.counted.children.iter().filter(|it| !it.is_one_sided()).flat_map(|it| &it.children);
        let interfaces: BTreeSet<_> = members.filter_map(consumer_type).collect();
        let rest = self.counted.without(&|part| consumer_type(part).is_some());
        (self.counted.delta == Delta::Major && rest.delta < Delta::Major).then(|| {
            let them = if interfaces.len() == 1 { "it" } else { "them" };
            let (names, version) = (Vec::from_iter(interfaces).join(" or "), raised(&self.older, Delta::Minor));
            format!(" If no client implements {names}, mark {them} @ProviderType; then {version} will do.")
        })
    }

    /// The changes that decide the version, such as `a.B: method c() removed`.
    pub fn causes(&self) -> Vec<String> {
        causes(&self.counted)
    }
}

/// The interface that obliges its implementers to add this method.
fn consumer_type(member: &Diff) -> Option<&str> {
    member.element.consumer_type.as_deref().filter(|_| member.delta == Delta::Added)
}

fn summary(diff: &Diff) -> String {
    let all = causes(diff);
    let more = if all.len() > SHOWN { format!("; and {} more", all.len() - SHOWN) } else { String::new() };
    all[..all.len().min(SHOWN)].join("; ") + &more
}

fn causes(diff: &Diff) -> Vec<String> {
    let mut found = Vec::new();
    if diff.delta != Delta::Unchanged {
        collect(diff, "", &mut found);
    }
    found.dedup();
    found
}

fn collect(diff: &Diff, owner: &str, into: &mut Vec<String>) {
    let (kind, name) = (diff.kind(), diff.name());
    if diff.is_one_sided() || kind == Kind::Resource {
        let colon = if owner.is_empty() { "" } else { ": " };
        let verb = if diff.is_one_sided() { diff.delta } else { Delta::Changed };
        return into.push(format!("{owner}{colon}{} {} {}", kind.name(), name.escape_debug(), verb.name()));
    }
    let owner = match kind {
        Kind::Bundle | Kind::Api | Kind::Manifest | Kind::Resources | Kind::Package => String::new(),
        _ if owner.is_empty() => name.to_owned(),
        Kind::Field | Kind::Method => format!("{owner}.{name}"),
        _ => format!("{owner} {name}"),
    };
    for child in diff.children.iter().filter(|child| child.impact() == diff.delta) {
        collect(child, &owner, into);
    }
}

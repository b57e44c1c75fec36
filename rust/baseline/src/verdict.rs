//! From a difference to the versions that it calls for.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_instructions::Selector;
use sheaf_osgi::{Params, Version, clean_version, parse_header};

use crate::Options;
use crate::diff::Diff;
use crate::element::{Delta, Kind};
use crate::tree::Tree;

const IGNORE: &str = "aQute.bnd.annotation.baseline.BaselineIgnore";

/// Which packages are judged, each with the least change that counts. Without any filter, all packages and all changes.
#[derive(Default)]
pub struct Filters(Vec<(Selector, Delta)>);

pub struct PackageVerdict {
    pub diff: Diff,
    /// Zero on the side that lacks the package.
    pub older: Version,
    pub newer: Version,
    /// The lowest version that is right. A package that was removed has none.
    pub suggested: Option<Version>,
    /// For the column of bnd's report, which passes over every major change in an interface.
    pub if_providers: Option<Version>,
    pub is_mismatch: bool,
    /// The attributes of the newer export.
    pub attributes: Params,
    /// The part of `diff` that counts.
    pub(crate) counted: Diff,
}

pub struct BundleVerdict {
    pub name: String,
    /// As the manifests write them, if they do.
    pub older: Option<String>,
    pub newer: Option<String>,
    pub suggested: Version,
    pub is_mismatch: bool,
}

impl Filters {
    /// Reads clauses such as `!a.impl` and `a.*;threshold=MINOR`. `least` is the threshold of one that has none.
    pub fn parse(clauses: &[String], least: Delta, out: &mut Diagnostics) -> Result<Self, Diagnostic> {
        let filters = clauses.iter().flat_map(|text| parse_header(text).0).map(|clause| {
            let threshold = clause.params.get("threshold").map_or(least, |text| threshold(text, &clause.name, out));
            Ok((Selector::new(&clause.name)?, threshold))
        });
        filters.collect::<Result<_, _>>().map(Self)
    }

    fn threshold(&self, package: &str) -> Option<Delta> {
        if self.0.is_empty() {
            return Some(Delta::Changed);
        }
        let (selector, threshold) = self.0.iter().find(|(selector, _)| selector.matches(package))?;
        (!selector.is_negated()).then_some(*threshold)
    }
}

/// As in bnd, any of its deltas is a threshold, and under another word every change counts.
fn threshold(text: &str, pattern: &str, out: &mut Diagnostics) -> Delta {
    use Delta::{Added, Changed, Major, Micro, Minor, Removed, Unchanged};
    let known = [Unchanged, Changed, Micro, Minor, Major, Removed, Added];
    known.into_iter().find(|it| it.name().eq_ignore_ascii_case(text)).unwrap_or_else(|| {
        let message = format!("Invalid threshold {text} for the packages {pattern}");
        out.push(Diagnostic::warning(Code::BaselineThreshold, message).remedy("Write CHANGED, MICRO, MINOR or MAJOR."));
        Changed
    })
}

pub fn packages(diff: &Diff, older: &Tree, newer: &Tree, options: &Options) -> Vec<PackageVerdict> {
    let changed = diff.children.iter().filter(|it| it.kind() == Kind::Api).flat_map(|api| &api.children);
    let mut all: Vec<Diff> = changed.cloned().collect();
    let present = newer.root.child(Kind::Api, "<api>").into_iter().flat_map(|api| &api.children);
    all.extend(present.map(Diff::unchanged));
    // The JDK's packages are not the bundle's to version.
    all.retain(|it| it.kind() == Kind::Package && !it.name().starts_with("java."));
    all.sort_by(|a, b| a.name().cmp(b.name()));
    all.dedup_by(|a, b| a.name() == b.name());
    let judged = all.into_iter().filter_map(|diff| Some((options.filters.threshold(diff.name())?, diff)));
    judged.map(|(threshold, diff)| package(diff, threshold, older, newer, options.dialect)).collect()
}

fn package(diff: Diff, threshold: Delta, older: &Tree, newer: &Tree, dialect: Dialect) -> PackageVerdict {
    let export = |tree: &Tree| tree.exports.named(diff.name()).map(|it| it.params.clone());
    let attributes = export(newer).unwrap_or_default();
    let (older, newer) =
        (version(export(older).unwrap_or_default().get("version")), version(attributes.get("version")));
    // Nothing excuses a package that comes or goes.
    let counted = if diff.is_one_sided() { diff.clone() } else { diff.without(&|part| is_ignored(part, &older)) };
    let delta = if counted.is_one_sided() || counted.delta >= threshold { counted.delta } else { Delta::Unchanged };
    let counted = if counted.impact() < threshold { Diff::unchanged(&diff.element) } else { counted };
    let is_changed = diff.delta != Delta::Unchanged;
    let suggested = match delta {
        Delta::Removed => None,
        Delta::Added => Some(newer.clone()),
        // A qualifier cannot be raised in a meaningful way.
        _ if !is_changed && !older.qualifier.is_empty() => Some(raised(&older, Delta::Micro)),
        _ if is_changed && !dialect.excuses_whole_packages && is_ignored(&diff, &older) => {
            Some(raised(&older, Delta::Micro))
        }
        Delta::Unchanged => Some(older.clone()),
        delta => Some(raised(&older, delta)),
    };
    let is_low = is_changed && suggested.as_ref().is_some_and(|suggested| newer < *suggested);
    let if_providers = (is_low && counted.delta == Delta::Major)
        .then(|| counted.without(&|part| part.kind() == Kind::Interface && part.delta == Delta::Major))
        .filter(|rest| rest.delta < Delta::Major)
        .map(|_| raised(&older, Delta::Minor));
    let is_mismatch = is_low && is_stable(&older, &newer);
    PackageVerdict { diff, older, newer, suggested, if_providers, is_mismatch, attributes, counted }
}

pub fn bundle(diff: &Diff, older: &Tree, newer: &Tree, packages: &[PackageVerdict]) -> BundleVerdict {
    let identity = |tree: &Tree| {
        let name = tree.headers.symbolic_name().unwrap_or_default();
        (name, version(tree.headers.get("Bundle-Version")).without_qualifier())
    };
    let written = (older.version.clone(), newer.version.clone());
    let ((former_name, older), (name, newer)) = (identity(older), identity(newer));
    let highest = packages.iter().map(|package| package.counted.impact()).max().unwrap_or(Delta::Unchanged);
    // Under another name it is another bundle, with versions of its own.
    let suggested = if name == former_name { raised(&older, highest).max(newer.clone()) } else { newer.clone() };
    let is_mismatch = diff.delta != Delta::Unchanged && newer < suggested && is_stable(&older, &newer);
    BundleVerdict { name, older: written.0, newer: written.1, suggested, is_mismatch }
}

/// `@BaselineIgnore` holds until the release that it names is the baseline, even if only the baseline has it.
fn is_ignored(part: &Diff, baseline: &Version) -> bool {
    let changed =
        part.children.iter().map(|it| &it.element).filter(|it| it.kind == Kind::Annotated && it.name == IGNORE);
    let annotations = part.element.child(Kind::Annotated, IGNORE).into_iter().chain(changed);
    let properties = annotations.flat_map(|annotation| &annotation.children);
    let mut versions = properties.filter_map(|it| Version::parse(it.name.strip_prefix("value='")?.strip_suffix('\'')?));
    versions.any(|version| version > *baseline)
}

/// Major version zero promises nothing.
fn is_stable(older: &Version, newer: &Version) -> bool {
    older.major > 0 && newer.major > 0
}

fn version(text: Option<&str>) -> Version {
    text.and_then(|text| Version::parse(&clean_version(text))).unwrap_or_default()
}

pub fn raised(Version { major, minor, micro, .. }: &Version, delta: Delta) -> Version {
    match delta {
        Delta::Major => Version::new(major + 1, 0, 0),
        Delta::Minor => Version::new(*major, minor + 1, 0),
        _ => Version::new(*major, *minor, micro + 1),
    }
}

//! A wiring as the entries of `-runbundles`: their order, start levels and decorations.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::{Clause, Params, Version};

use crate::bndrun::Bndrun;
use crate::offer::{ROOT, SYSTEM};
use crate::resource::Resource;
use crate::wiring::Assignment;

const START_LEVELS: &str = "-runstartlevel";
/// The order in which entries that stay keep their places.
const MERGE: &str = "mergesortbynameversion";

pub struct Entry {
    pub clause: Clause,
    pub version: Version,
    /// A path, or the URL that an index gives.
    pub location: String,
}

/// `-runbundles` as the file has it.
pub fn listed(run: &Bndrun, out: &mut Diagnostics) -> Vec<Clause> {
    run.reader().decorate("-runbundles", run.merged("-runbundles", out), false, out)
}

/// Whether `-runstartlevel` decides the levels, which are else the user's to keep.
pub fn has_levels(run: &Bndrun) -> bool {
    !run.lacks(START_LEVELS)
}

/// Whether the order is the one that `-runstartlevel` asks for, and not the user's to keep.
pub fn is_ordered(run: &Bndrun) -> bool {
    start_levels(run, &mut Diagnostics::new()).get("order").is_some_and(|order| !order.eq_ignore_ascii_case(MERGE))
}

/// As in bnd, `framework` is listed only if something is wired to the system.
pub fn entries(
    run: &Bndrun,
    resources: &[Resource],
    wiring: &Assignment,
    framework: Option<&Resource>,
    out: &mut Diagnostics,
) -> Vec<Entry> {
    let framework = framework.filter(|_| wiring.iter().any(|(_, cap)| cap.is_some_and(|cap| cap.0 == SYSTEM)));
    let bundles = dependencies_first(resources, wiring).filter(|it| it.is_bundle);
    let mut bundles: Vec<_> = framework.into_iter().chain(bundles).collect();
    let levels = start_levels(run, out);
    match levels.get("order").map(str::to_lowercase).as_deref() {
        Some("leastdependenciesfirst") => {}
        Some("leastdependencieslast") => bundles.reverse(),
        order => {
            if let Some(order) = order.filter(|it| !["sortbynameversion", MERGE].contains(it)) {
                let remedy = "Use leastdependenciesfirst, leastdependencieslast or sortbynameversion.";
                out.push(run.ignored(START_LEVELS, &format!("order={order}"), remedy));
            }
            bundles.sort_by_key(|it| (&it.name, &it.version));
        }
    }
    let mut number = |key: &str, default: i64| {
        let invalid = || run.invalid(START_LEVELS, &Clause::new("", levels.clone()), &format!("{key} is no number"));
        levels.get(key).and_then(|text| out.ok(text.parse::<i32>().map_err(|_| invalid()))).map_or(default, i64::from)
    };
    let (begin, step) = (number("begin", if levels.is_empty() { 0 } else { 100 }), number("step", 10));
    let entry = |(bundle, position): (&Resource, i64)| {
        let (low, mut params) = (bundle.version.without_qualifier(), Params::default());
        params.set("version", format!("[{low},{}.{}.{})", low.major, low.minor, low.micro + 1));
        if begin > 0 {
            params.set("startlevel", (begin + step * position).to_string());
        }
        let clause = run.reader().decorate("-runbundles", vec![Clause::new(&bundle.name, params)], false, out).pop()?;
        Some(Entry { clause, version: bundle.version.clone(), location: bundle.location.clone() })
    };
    bundles.into_iter().zip(0..).filter_map(entry).collect()
}

/// The instruction for start levels, whose value is a list of `key=value`, and no header.
fn start_levels(run: &Bndrun, out: &mut Diagnostics) -> Params {
    let text = run.reader().merged_text(START_LEVELS, out);
    let pairs = text.split([',', ';']).filter_map(|pair| pair.split_once('='));
    pairs.fold(Params::default(), |all, (key, value)| all.with(key.trim(), value.trim().trim_matches(['"', '\''])))
}

/// Depth first from the root, each resource after its providers, which go by name.
fn dependencies_first<'a>(resources: &'a [Resource], wiring: &Assignment) -> impl Iterator<Item = &'a Resource> {
    let mut providers: BTreeMap<usize, BTreeSet<_>> = BTreeMap::new();
    for (need, cap) in wiring.iter().filter_map(|(need, cap)| Some((need, (*cap)?))) {
        providers.entry(need.0).or_default().insert((&resources[cap.0].name, &resources[cap.0].version, cap.0));
    }
    let (mut path, mut seen, mut order) = (vec![ROOT], BTreeSet::from([SYSTEM, ROOT]), Vec::new());
    while let Some(last) = path.last() {
        match providers.get_mut(last).and_then(BTreeSet::pop_first) {
            Some((.., next)) => path.extend(seen.insert(next).then_some(next)),
            None => order.extend(path.pop()),
        }
    }
    order.into_iter().map(|at| &resources[at])
}

/// A clause as bnd writes it in a bndrun, with single quotes.
pub fn written(clause: &Clause) -> String {
    let text = clause.to_string();
    if text.contains(['\'', '\\']) { text } else { text.replace('"', "'") }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&written(&self.clause))
    }
}

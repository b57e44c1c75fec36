//! Resolving a bndrun, and checking the bundles that it lists.

use std::collections::BTreeSet;

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_osgi::Params;

use crate::bndrun::Bndrun;
use crate::offer::{Offer, ROOT, SYSTEM};
use crate::repository::Repository;
use crate::resource::{IDENTITY, Requirement, Resource};
use crate::runbundles::{self, Entry};
use crate::search::{self, Wiring};
use crate::{failure, system};

pub struct Resolution {
    /// For `-runbundles`.
    pub entries: Vec<Entry>,
    /// Bundles that only an optional requirement asks for, each with the first such.
    pub optional: Vec<String>,
}

/// The bundles that `-runrequires` needs.
pub fn resolve(run: &Bndrun, repository: &Repository, out: &mut Diagnostics) -> Option<Resolution> {
    if run.reader().get("-resolve", out).is_some_and(|mode| mode.trim() == "never") {
        let error = Diagnostic::error("resolve-forbidden", "Resolve is forbidden here, as -resolve is set to never");
        out.push(error.at(run.place("-resolve")).remedy("Remove that line, or leave the file out of bndruns."));
        return None;
    }
    let offered = repository.for_run(run, out);
    let includes_system =
        run.reader().has("-resolve.excludesystem") && !run.reader().flag("-resolve.excludesystem", out);
    let framework = includes_system.then(|| system::framework(run, &offered, out)?.ok()).flatten();
    let resources = with_system_and_root(run, offered, ("-runrequires", Vec::new()), out);
    let offer = Offer::new(&resources, run, out);
    let wiring = solve(run, &offer, "-runrequires", out)?;
    let entries = runbundles::entries(run, &resources, &wiring, framework.as_ref(), out);
    (!out.has_errors()).then(|| Resolution { entries, optional: optional(&offer, &wiring) })
}

/// Checks that the bundles of `-runbundles` resolve without any other, and that they meet `-runrequires`.
pub fn verify(run: &Bndrun, repository: &Repository, out: &mut Diagnostics) -> Option<Resolution> {
    let offered = repository.for_run(run, out);
    let mut listed = run.find_all("-runbundles", &runbundles::listed(run, out), &offered, out);
    listed.retain(|it| it.is_bundle && !it.is_framework());
    let exactly = |bundle: &Resource| {
        let range = Params::default().with("version", format!("[{0},{0}]", bundle.version));
        Requirement::named(IDENTITY, &bundle.name, &range).ok()
    };
    let same = |one: &Resource, other: &Resource| one.name == other.name && one.version == other.version;
    let files: Vec<_> = listed.iter().filter(|it| !offered.iter().any(|other| same(it, other))).cloned().collect();
    let roots = ("The bndrun", listed.iter().filter_map(exactly).collect());
    let resources = with_system_and_root(run, [offered, files].concat(), roots, out);
    let mut offer = Offer::new(&resources, run, out);
    for (at, _) in
        resources.iter().enumerate().filter(|(_, it)| it.is_bundle && !listed.iter().any(|other| same(it, other)))
    {
        offer.bar(at, "it is not in -runbundles");
    }
    let wiring = solve(run, &offer, "-runbundles", out)?;
    Some(Resolution { entries: runbundles::entries(run, &resources, &wiring, None, out), optional: Vec::new() })
}

/// The root has that name, those requirements, and those of `-runrequires`.
fn with_system_and_root(
    run: &Bndrun,
    offered: Vec<Resource>,
    root: (&str, Vec<Requirement>),
    out: &mut Diagnostics,
) -> Vec<Resource> {
    let (name, mut requirements) = root;
    requirements.extend(run.requirements("-runrequires", out).into_iter().map(|(_, requirement)| requirement));
    let root = Resource { name: name.to_owned(), requirements, ..Resource::default() };
    [system::system(run, &offered, out), root].into_iter().chain(offered).collect()
}

fn solve(run: &Bndrun, offer: &Offer<'_>, key: &str, out: &mut Diagnostics) -> Option<Wiring> {
    if out.has_errors() {
        return None;
    }
    let (wiring, open) = out.ok(search::solve(offer).map_err(|why| failure::explain(&why, offer, run.place(key))))?;
    if let Some(need) = open {
        let message = "These bundles resolve only while an optional import stays open although its package is on offer";
        let warning = Diagnostic::warning("optional-import-conflict", message).at(run.place(key));
        let culprit = format!("such as {} of {}", offer.requirement(need), offer.resources[need.0]);
        out.push(warning.culprit(culprit).remedy("Felix may refuse that. Narrow the import's range, or remove it."));
    }
    Some(wiring)
}

fn optional(offer: &Offer<'_>, wiring: &Wiring) -> Vec<String> {
    let chosen: BTreeSet<_> = wiring.iter().filter_map(|(_, cap)| Some((*cap)?.0)).chain([SYSTEM, ROOT]).collect();
    let (mut seen, mut lines) = (BTreeSet::new(), Vec::new());
    for (need, _) in wiring.iter().filter(|(_, cap)| cap.is_none()) {
        let providers = offer.providers(*need, &[]);
        if providers.iter().all(|cap| !chosen.contains(&cap.0)) {
            let (requirer, requirement) = (&offer.resources[need.0], offer.requirement(*need));
            let new = providers.iter().filter(|cap| seen.insert(cap.0));
            lines.extend(new.map(|cap| format!("{}, for {requirement} of {requirer}", offer.resources[cap.0])));
        }
    }
    lines.sort();
    lines
}

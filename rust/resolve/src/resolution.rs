//! Resolving a bndrun, and checking the bundles that it lists.

use std::collections::BTreeSet;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use crate::bndrun::Bndrun;
use crate::conflict::Backtrack;
use crate::failure::Task;
use crate::offer::{Cap, Need, Offer, ROOT};
use crate::repository::Repository;
use crate::resource::{PACKAGE, Requirement, Resource, with_invitations};
use crate::runbundles::{self, Entry};
use crate::wiring::{Assignment, members};
use crate::{failure, roots, solution, system};

#[derive(Default)]
pub struct Resolution {
    /// The entries of `-runbundles`.
    pub entries: Vec<Entry>,
    /// Bundles that only an optional requirement asks for, each with the first such.
    pub optional: Vec<String>,
    pub wires: Vec<Wire>,
}

/// Who meets a requirement, by symbolic names.
pub struct Wire {
    pub requirer: String,
    /// The name of a package or bundle, or else the namespace.
    pub capability: String,
    pub provider: String,
}

/// The bundles that `-runrequires` needs. It is an error if that asks for nothing.
pub fn resolve(run: &Bndrun, repository: &Repository<'_>, out: &mut Diagnostics) -> Option<Resolution> {
    roots::check(run, out);
    resolve_any(run, repository, out)
}

/// Like [`resolve`], for a launcher, which writes nothing and may start a bare framework.
pub(crate) fn resolve_any(run: &Bndrun, repository: &Repository<'_>, out: &mut Diagnostics) -> Option<Resolution> {
    refuse_never(run, out)?;
    let offered = repository.for_run(run, out);
    let includes_system =
        run.reader().has("-resolve.excludesystem") && !run.reader().flag("-resolve.excludesystem", out);
    let framework = includes_system.then(|| system::framework(run, &offered, out)?.ok()).flatten();
    let required = run.requirements("-runrequires", out).into_iter().map(|(_, requirement)| requirement);
    let resources = with_system_and_root(run, offered, ("-runrequires", required.collect()), out);
    let offer = Offer::new(&resources, run, out);
    let wiring = solve(run, &offer, Task::Resolving, out)?;
    let entries = runbundles::entries(run, &resources, &wiring, framework.as_ref(), out);
    (!out.has_errors()).then(|| Resolution {
        entries,
        optional: optional(&offer, &wiring),
        wires: wires(&offer, &wiring),
    })
}

/// Checks that the bundles of `-runbundles` resolve without any other, and that they meet `-runrequires`.
pub fn verify(run: &Bndrun, repository: &Repository<'_>, out: &mut Diagnostics) -> Option<Resolution> {
    refuse_never(run, out)?;
    let offered = repository.for_run(run, out);
    let mut listed = run.find_all("-runbundles", &runbundles::listed(run, out), &offered, out);
    let same = |one: &Resource, other: &Resource| one.name == other.name && one.version == other.version;
    let framework = system::framework(run, &offered, &mut Diagnostics::new()).and_then(Result::ok);
    listed.retain(|it| it.is_bundle && !framework.as_ref().is_some_and(|framework| same(it, framework)));
    let files: Vec<_> = listed.iter().filter(|it| !offered.iter().any(|other| same(it, other))).cloned().collect();
    let roots = ("-runbundles", listed.iter().filter_map(Resource::exactly).collect());
    let resources = with_system_and_root(run, [offered, files].concat(), roots, out);
    let mut offer = Offer::new(&resources, run, out);
    for (at, _) in
        resources.iter().enumerate().filter(|(_, it)| it.is_bundle && !listed.iter().any(|other| same(it, other)))
    {
        offer.bar(at, "it is not in -runbundles");
    }
    let wiring = solve(run, &offer, Task::Verifying, out)?;
    let matched = roots::match_all(run, &listed, out);
    out.ok(matched)?;
    let entries = runbundles::entries(run, &resources, &wiring, None, out);
    Some(Resolution { entries, optional: Vec::new(), wires: wires(&offer, &wiring) })
}

fn refuse_never(run: &Bndrun, out: &mut Diagnostics) -> Option<()> {
    if run.reader().get("-resolve", out).is_none_or(|mode| mode.trim() != "never") {
        return Some(());
    }
    let error = Diagnostic::error(Code::ResolveForbidden, "Resolve is forbidden here, as -resolve is set to never");
    let error = error.at(run.place("-resolve")).remedy("Remove that line, or leave the file out of bndruns.");
    out.push(error.on_command_line("Remove that line."));
    None
}

/// The root has that name and those requirements.
fn with_system_and_root(
    run: &Bndrun,
    offered: Vec<Resource>,
    (name, requirements): (&str, Vec<Requirement>),
    out: &mut Diagnostics,
) -> Vec<Resource> {
    let root = Resource { name: name.to_owned(), requirements, ..Resource::default() };
    let system = system::system(run, &offered, out);
    // Only a fragment that imports something can be the way out of a `uses` conflict.
    let offered = with_invitations(offered, |fragment| fragment.requirements.iter().any(|it| it.namespace == PACKAGE));
    [system, root].into_iter().chain(offered).collect()
}

fn solve(run: &Bndrun, offer: &Offer<'_>, task: Task, out: &mut Diagnostics) -> Option<Assignment> {
    if out.has_errors() {
        return None;
    }
    let key = &offer.resources[ROOT].name;
    let found = solution::solve(offer).map_err(|why| failure::explain(&why, offer, task).at(run.place(key)));
    let (wiring, backtrack) = out.ok(found)?;
    out.extend(backtrack.map(|backtrack| caution(offer, backtrack).at(run.place(key))));
    Some(wiring)
}

fn caution(offer: &Offer<'_>, Backtrack { need, to, rival }: Backtrack) -> Diagnostic {
    let (warning, remedy) = if to.is_none() {
        let message =
            "These bundles resolve only while an optional import stays open although its package is available";
        (Diagnostic::warning(Code::OptionalImportConflict, message), "Narrow the import's range, or remove it.")
    } else {
        let message = "These bundles resolve only while one imports its own export although another comes first";
        (
            Diagnostic::warning(Code::OwnImportConflict, message),
            "Narrow the import's range to the bundle's own version.",
        )
    };
    let (import, [bundle, rival]) = (offer.requirement(need), [need.0, rival].map(|it| &offer.resources[it]));
    warning
        .culprit(format!("such as {import} of {bundle}, which a framework first wires to {rival}"))
        .remedy(format!("Felix may refuse that. {remedy}"))
}

fn wires(offer: &Offer<'_>, wiring: &Assignment) -> Vec<Wire> {
    let wire = |(need, cap): &(Need, Option<Cap>)| {
        let (cap, name) = ((*cap)?, |resource: usize| offer.resources[resource].name.clone());
        let capability = offer.capability(cap).name().unwrap_or(&offer.capability(cap).namespace).to_owned();
        Some(Wire { requirer: name(need.0), capability, provider: name(cap.0) })
    };
    wiring.iter().filter(|(need, _)| need.0 != ROOT).filter_map(wire).collect()
}

fn optional(offer: &Offer<'_>, wiring: &Assignment) -> Vec<String> {
    let chosen = members(wiring);
    let (mut seen, mut lines) = (BTreeSet::new(), Vec::new());
    for (need, _) in wiring.iter().filter(|(need, cap)| cap.is_none() && !offer.requirement(*need).is_invitation) {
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

//! The bundles that a launch installs, as local files.

use std::path::Path;

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_osgi::Clause;

use crate::bndrun::Bndrun;
use crate::repository::Repository;
use crate::resolution;
use crate::resource::Resource;
use crate::runbundles::{self, Entry};

const KEY: &str = "-runbundles";

/// Which bundles are installed. `-resolve` may ask for a fresh resolution in the place of the list.
#[derive(Clone, Copy)]
pub enum Choice<'a> {
    /// Those of `-runbundles`.
    Listed,
    /// The same, or a fresh resolution if there are none.
    ListedOrResolved,
    Resolved(&'a [Entry]),
}

/// The bundles alone, for which the bndrun needs no framework.
pub fn run_bundles(
    run: &Bndrun,
    repository: &Repository<'_>,
    choice: Choice<'_>,
    out: &mut Diagnostics,
) -> Option<Vec<Resource>> {
    let offered = repository.for_run(run, out);
    let bundles = chosen(run, repository, &offered, choice, out)?;
    (!out.has_errors()).then(|| bundles.into_iter().map(|(bundle, _)| bundle).collect())
}

/// Each bundle with its clause.
pub fn chosen(
    run: &Bndrun,
    repository: &Repository<'_>,
    offered: &[Resource],
    choice: Choice<'_>,
    out: &mut Diagnostics,
) -> Option<Vec<(Resource, Clause)>> {
    let listed = runbundles::listed(run, out);
    let resolves = run.resolves_afresh(out) || (listed.is_empty() && matches!(choice, Choice::ListedOrResolved));
    let clauses = match choice {
        Choice::Resolved(entries) => exactly(run, entries, out),
        _ if resolves => exactly(run, &resolution::resolve_any(run, repository, out)?.entries, out),
        _ => listed,
    };
    let mut bundles: Vec<(Resource, Clause)> = Vec::new();
    for clause in clauses {
        let found = run.find(&clause, offered).map_err(|reason| run.missing(KEY, &clause, &reason));
        let new = out.ok(found.and_then(|bundle| local(run, repository, KEY, bundle)));
        bundles
            .extend(new.filter(|new| bundles.iter().all(|(it, _)| it.location != new.location)).map(|it| (it, clause)));
    }
    Some(bundles)
}

/// The clauses for a resolution's own versions. As after the goal `resolve`, merged keys such as `-runbundles.extra` add
/// theirs.
fn exactly(run: &Bndrun, entries: &[Entry], out: &mut Diagnostics) -> Vec<Clause> {
    let clause = |it: &Entry| {
        Clause::new(&it.clause.name, it.clause.params.clone().with("version", format!("[{0},{0}]", it.version)))
    };
    let replaced = run.reader().clauses(KEY, out);
    let mut further = run.merged(KEY, out);
    further.retain(|it| !replaced.contains(it));
    entries.iter().map(clause).chain(run.reader().decorate(KEY, further, false, out)).collect()
}

/// The jar that an instruction names, downloaded if it is remote.
pub fn local(run: &Bndrun, repository: &Repository<'_>, key: &str, jar: Resource) -> Result<Resource, Diagnostic> {
    let jar = repository.fetch(run, jar).map_err(|error| error.at(run.place(key)))?;
    sheaf_archive::refuse_special(Path::new(&jar.location))?;
    if Path::new(&jar.location).exists() {
        return Ok(jar);
    }
    Err(run.missing(key, &Clause::bare(&jar.name), &format!("{} is no local file", jar.location)))
}

/// A bundle without a level starts after those that have one. Also returns the level of such a bundle.
pub fn with_levels(
    run: &Bndrun,
    bundles: Vec<(Resource, Clause)>,
    out: &mut Diagnostics,
) -> (Vec<(Resource, u32)>, u32) {
    let mut levels = Vec::new();
    for (bundle, clause) in bundles {
        let invalid = || run.invalid(KEY, &clause, "a start level is a number from 1 to 1,000,000");
        let number = |text: &str| text.parse().ok().filter(|level| (1..=1_000_000).contains(level)).ok_or_else(invalid);
        levels.push((bundle, clause.params.get("startlevel").and_then(|text| out.ok(number(text)))));
    }
    let default: u32 = levels.iter().filter_map(|(_, level)| *level).max().unwrap_or(0) + 1;
    (levels.into_iter().map(|(bundle, level)| (bundle, level.unwrap_or(default))).collect(), default)
}

//! Bringing a file's `-runbundles` up to date.

use std::path::Path;

use sheaf_archive::real_path;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Properties;
use sheaf_osgi::{Clause, parse_header};
use sheaf_output::replace_bytes;

use crate::bndrun::Bndrun;
use crate::losses;
use crate::rewrite::with_runbundles;
use crate::runbundles::{Entry, is_ordered, written};

#[derive(Clone, Copy)]
pub struct Update<'a> {
    pub fails_on_changes: bool,
    pub writes: bool,
    /// Another file for the result, which includes the bndrun.
    pub output: Option<&'a Path>,
    /// What to do about a change that fails.
    pub remedy: &'a str,
}

/// Returns the new list, and whether it differs from the old. Entries that stay keep their order, before the new ones.
pub fn update(run: &Bndrun, entries: &[Entry], how: Update<'_>, out: &mut Diagnostics) -> (Vec<String>, bool) {
    let output = how.output.filter(|output| real_path(output) != real_path(&run.file));
    let bytes = output.map_or_else(|| run.bytes.clone(), |_| including(&run.file));
    let own = Properties::parse(&bytes, "", &mut Diagnostics::new());
    let old = parse_header(own.get("-runbundles").unwrap_or_default()).0;
    let mut new: Vec<Clause> = entries.iter().map(|entry| entry.clause.clone()).collect();
    losses::keep_parameters(run, &old, &mut new);
    if !is_ordered(run) {
        new.sort_by_cached_key(|clause| old.iter().position(|it| it == clause).unwrap_or(usize::MAX));
    }
    let (list, is_changed): (Vec<_>, _) = (new.iter().map(written).collect(), old != new);
    if is_changed && how.fails_on_changes {
        let only = |these: &[Clause], not: &[Clause]| -> Vec<_> {
            these.iter().filter(|it| !not.contains(it)).map(written).collect()
        };
        let lines = [("New", only(&new, &old)), ("No longer needed", only(&old, &new))];
        let lines = lines.iter().flat_map(|(label, list)| list.iter().map(move |entry| format!("\n{label}: {entry}")));
        let message =
            format!("Fail on changes set to true (--xchange,-x) and there are changes{}", lines.collect::<String>());
        out.push(Diagnostic::error(Code::RunbundlesChanged, message).at(run.place("-runbundles")).remedy(how.remedy));
    }
    let writes = is_changed && how.writes && !how.fails_on_changes;
    let checked = match output {
        Some(output) => Some(losses::check_output(output)),
        None => writes.then(|| losses::check_bndrun(run, &old, out)),
    };
    if checked.is_some_and(|checked| out.ok(checked).is_some()) {
        let bytes = if writes { with_runbundles(&bytes, &list) } else { bytes };
        let included = if output.is_some() { run.instructions.files() } else { Vec::new() };
        out.ok(replace_bytes(output.unwrap_or(&run.file), bytes, &included));
    }
    (list, is_changed)
}

/// Leaves no list in the file for the result of a bndrun that does not resolve, so that an earlier one is not taken for
/// its own.
pub fn withdraw(run: &Bndrun, output: &Path) -> Result<(), Diagnostic> {
    if real_path(output) == real_path(&run.file) {
        return Ok(());
    }
    losses::check_output(output)?;
    replace_bytes(output, including(&run.file), &run.instructions.files()).map(drop)
}

fn including(file: &Path) -> Vec<u8> {
    format!("-include=\"~{}\"\n", sheaf_archive::unaliased(file.display().to_string()).replace('\\', "/")).into_bytes()
}

//! The goal `compare`: builds again what a replaced plugin has just built, under `target/sheaf/compare`, and tells how
//! the two differ. It changes nothing else, and fails a build only if it is asked to.

mod leftovers;
mod products;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use serde::Deserialize;
use sheaf_archive::{Archive, Resource};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_diff::Difference;
use sheaf_output::{BuildFolder, replace_bytes, replace_file};
use sheaf_platform::Platform;

use self::products::Products;
use super::Outcome;
use super::executions::{Execution, Executions};

/// The file has all of them.
const MOST_SHOWN: usize = 40;

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Comparison {
    name: String,
    build_directory: PathBuf,
    fail_on_difference: bool,
    /// Whether Sheaf's extension has run the old plugin's goals in this build.
    is_replaced: bool,
    /// When the goal began, in milliseconds since 1970.
    started: String,
    #[serde(flatten)]
    executions: Executions,
}

pub fn run(comparison: &Comparison, platform: &dyn Platform) -> Outcome {
    let mut messages = Diagnostics::new();
    let result = compare(comparison, platform, &mut messages);
    messages.ok(result);
    let verdict = Some("The comparison failed, or found differences");
    Outcome { messages, subject: None, verdict, effects: Vec::new() }
}

fn compare(comparison: &Comparison, platform: &dyn Platform, out: &mut Diagnostics) -> Result<(), Diagnostic> {
    let (name, executions) = (&comparison.name, comparison.executions.of_replaced_plugins());
    if comparison.is_replaced {
        let message = format!("{name}: Sheaf's extension has built it, so there is nothing to compare with");
        return Err(
            Diagnostic::error(Code::NothingToCompare, message).remedy("Run again with -Dsheaf.extension=false.")
        );
    }
    let mut products = Products::new(leftovers::of(&executions));
    let mut faults = Diagnostics::new();
    for execution in &executions {
        let messages = products.add(execution, platform);
        faults.extend(messages.into_iter().filter(|it| it.severity == Severity::Error));
    }
    let severity = if comparison.fail_on_difference { Diagnostic::error } else { Diagnostic::warning };
    if !faults.is_empty() {
        let lines: Vec<_> = faults.iter().flat_map(Diagnostic::lines).collect();
        out.push(severity(Code::BundleDiffers, format!("{name}: Sheaf cannot build it\n{}", lines.join("\n"))));
        return Ok(());
    } else if products.jars.is_empty() && products.files.is_empty() {
        out.push(Diagnostic::info(
            Code::Progress,
            format!("{name}: no plugin that Sheaf replaces builds a bundle here"),
        ));
        return Ok(());
    }
    let folder = comparison.build_directory.join("sheaf/compare");
    let copies = write(&products, &folder, comparison)?;
    let times = times(comparison, &executions);
    let lines = differences(&products, &copies, comparison)?;
    if lines.is_empty() {
        out.push(Diagnostic::info(Code::Progress, format!("{name}: identical ({times})")));
        return Ok(());
    }
    let file = folder.join("differences.txt");
    replace_bytes(&file, lines.join("\n") + "\n", &[])?;
    let count = if lines.len() == 1 { "1 difference".to_owned() } else { format!("{} differences", lines.len()) };
    let message = format!("{name}: {count} ({times})\n{}", lines[..lines.len().min(MOST_SHOWN)].join("\n"));
    let remedy = "+ is only in Sheaf's bundle, - only in the old one. Sheaf's files are beside that list.";
    out.push(severity(Code::BundleDiffers, message).culprit(format!("all are in {}", file.display())).remedy(remedy));
    Ok(())
}

/// Writes Sheaf's files to `folder`. Returns where each is, by the path that the old plugin's has.
fn write<'a>(
    products: &'a Products,
    folder: &Path,
    comparison: &Comparison,
) -> Result<BTreeMap<&'a Path, PathBuf>, Diagnostic> {
    if let Some(build) = comparison.executions.builds().first().filter(|_| folder.is_dir()) {
        BuildFolder::new(&build.project.basedir, &comparison.build_directory).empty(folder)?;
    }
    let copy = |(path, resource): (&'a PathBuf, &Resource)| {
        let copy = folder.join(comparison.shown(path));
        replace_file(&copy, resource, &[]).map(|_| (path.as_path(), copy))
    };
    products.jars.iter().chain(&products.files).map(copy).collect()
}

fn differences(
    products: &Products,
    copies: &BTreeMap<&Path, PathBuf>,
    comparison: &Comparison,
) -> Result<Vec<String>, Diagnostic> {
    if !copies.keys().any(|path| path.is_file()) {
        let message = format!("{}: the old plugin has built nothing yet", comparison.name);
        return Err(
            Diagnostic::error(Code::NothingToCompare, message).remedy("Put the phase package before this goal.")
        );
    }
    let mut lines = Vec::new();
    for (path, copy) in copies {
        let name = comparison.shown(path);
        let found = if !path.is_file() {
            lines.push(format!("+ {name}"));
            continue;
        } else if products.jars.contains_key(*path) {
            let inside = sheaf_diff::diff(&Archive::open(path)?, &Archive::open(copy)?)?;
            inside.into_iter().map(|it| Difference { name: format!("{name}: {}", it.name), ..it }).collect()
        } else {
            sheaf_diff::diff_file(&name, &Resource::from_file(path)?, &Resource::from_file(copy)?)?
        };
        lines.extend(found.iter().filter(|it| !is_only_the_clock(it)).map(ToString::to_string));
    }
    lines.extend(products.missing().map(|path| format!("- {}", comparison.shown(path))));
    Ok(lines)
}

/// A snapshot's version holds the minute of its build, as in `1.0.0.202401311200`.
fn is_only_the_clock(difference: &Difference) -> bool {
    let timeless = |text: &String| {
        let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.filter(|run| run.len() != 12 || !run.starts_with(b"20")).flatten().copied().collect::<Vec<u8>>()
    };
    let sides = difference.before.as_ref().zip(difference.after.as_ref());
    sides.is_some_and(|(before, after)| before != after && timeless(before) == timeless(after))
}

fn times(comparison: &Comparison, executions: &[&Execution]) -> String {
    let now = UNIX_EPOCH.elapsed().unwrap_or_default().as_millis();
    let own = now.saturating_sub(comparison.started.parse().unwrap_or(now));
    let mut plugins: Vec<_> = executions.iter().filter_map(|it| it.replaced.as_deref()).collect();
    plugins.sort_unstable();
    plugins.dedup();
    match executions.iter().map(|it| it.millis).sum::<Option<u64>>() {
        Some(old) => format!("{} took {old} ms, Sheaf {own} ms", plugins.join(" and ")),
        None => format!("against {}; Sheaf took {own} ms", plugins.join(" and ")),
    }
}

impl Comparison {
    /// A path within the build directory, or for a file elsewhere its last two parts.
    fn shown(&self, path: &Path) -> String {
        let outside = path.ancestors().nth(2).and_then(|above| path.strip_prefix(above).ok());
        crate::derive::slashed(path.strip_prefix(&self.build_directory).ok().or(outside).unwrap_or(path))
    }
}

//! Builds again what a replaced plugin has just built, under `target/sheaf/compare`, and tells how the two differ. The
//! goal `compare` does so for a whole module, and a [`trial`] beside each execution. Neither changes anything else.
//! Each leaves a [`Finding`] with Maven, and the [`summary`] of them all ends the build.

mod attempt;
mod causes;
mod finding;
mod leftovers;
mod products;
mod snapshot;
pub mod summary;
pub mod trial;

use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use serde::Deserialize;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, counted};
use sheaf_output::{BuildFolder, replace_bytes, replace_file};
use sheaf_platform::Platform;

use self::attempt::{Item, Subject};
use self::finding::Finding;
use self::products::Products;
use super::executions::{Execution, Executions};
use super::{Effect, Outcome};

/// The file has all of them.
const MOST_SHOWN: usize = 40;
const FAILURE: &str = "The comparison failed, or found differences";

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Comparison {
    module: Module,
    /// Whether Sheaf's extension has run the old plugin's goals in this build.
    is_replaced: bool,
    /// Whether a summary will end the build, and can fail it.
    has_summary: bool,
    /// When the goal began, in milliseconds since 1970.
    started: String,
    #[serde(flatten)]
    executions: Executions,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Module {
    name: String,
    basedir: PathBuf,
    build_directory: PathBuf,
    fail_on_difference: bool,
    /// What this run of Maven has found in it so far.
    findings: Vec<String>,
}

pub fn run(comparison: &Comparison, platform: &dyn Platform) -> Outcome {
    let mut messages = Diagnostics::new();
    let result = compare(comparison, platform, &mut messages);
    let effects = match messages.ok(result) {
        None => Vec::new(),
        // The later modules are still to be compared.
        Some(finding) => {
            let postponed = comparison.has_summary.then_some(Effect::Verdict(None));
            finding.iter().map(Finding::effect).chain(postponed).collect()
        }
    };
    Outcome { messages, subject: None, verdict: Some(FAILURE), effects }
}

fn compare(
    comparison: &Comparison,
    platform: &dyn Platform,
    out: &mut Diagnostics,
) -> Result<Option<Finding>, Diagnostic> {
    let (module, executions) = (&comparison.module, comparison.executions.of_replaced_plugins());
    let name = &module.name;
    if comparison.is_replaced {
        let message = format!("{name}: Sheaf's extension has built it, so there is nothing to compare with");
        return Err(
            Diagnostic::error(Code::NothingToCompare, message).remedy("Run again with -Dsheaf.extension=compare.")
        );
    }
    // A trial has seen each result before a later plugin could change it.
    if let Some(tried) = Finding::total(Finding::read(&module.findings).filter(|it| it.is_trial)) {
        out.push(module.verdict(&tried, &[]));
        return Ok(None);
    }
    let subject = Subject { module, executions: &executions, before: leftovers::of(&executions), platform };
    let products = subject.build(&[]);
    if products.is_empty() {
        let message = format!("{name}: no plugin that Sheaf replaces builds a bundle here");
        out.push(Diagnostic::info(Code::Progress, message));
        return Ok(None);
    }
    out.extend(executions.iter().filter_map(|it| it.notice()));
    module.write(&products, true)?;
    let now = UNIX_EPOCH.elapsed().unwrap_or_default().as_millis();
    let own_millis = now.saturating_sub(comparison.started.parse().unwrap_or(now)).try_into().unwrap_or(u64::MAX);
    if products.faults.is_empty() && !products.all().any(|(path, _)| path.is_file()) {
        let message = format!("{name}: the old plugin has built nothing yet");
        return Err(
            Diagnostic::error(Code::NothingToCompare, message).remedy("Put the phase package before this goal.")
        );
    }
    let items = subject.differences(&products)?;
    let finding = Finding {
        old_millis: executions.iter().map(|it| it.millis.filter(|_| products.faults.is_empty())).sum(),
        own_millis,
        causes: causes::of(&subject, &items)?,
        ..module.finding(&executions)
    };
    module.list(&items)?;
    out.push(module.verdict(&finding, &items));
    Ok(Some(finding))
}

impl Module {
    fn finding(&self, executions: &[&Execution]) -> Finding {
        let plugins = executions.iter().filter_map(|it| it.replaced.clone()).collect();
        Finding { plugins, fail_on_difference: self.fail_on_difference, ..Finding::default() }
    }

    /// The module's line in the log, with the first of `items` below it.
    fn verdict(&self, finding: &Finding, items: &[Item]) -> Diagnostic {
        let (name, times) = (&self.name, finding.times());
        let heading = match (&finding.obstacle, finding.count()) {
            (Some(obstacle), _) => return finding.complaint(format!("{name}: not compared, because {obstacle}")),
            (None, 0) => return Diagnostic::info(Code::Progress, format!("{name}: identical ({times})")),
            _ if items.iter().any(Item::is_fault) => format!("{name}: Sheaf cannot build it"),
            (None, count) => format!("{name}: {} ({times})", counted(count, "difference")),
        };
        let lines = std::iter::once(heading).chain(items.iter().take(MOST_SHOWN).map(Item::to_string));
        let file = self.list_file();
        finding.complaint(lines.collect::<Vec<_>>().join("\n")).culprit(format!("all are in {}", file.display()))
    }

    /// Writes Sheaf's files to the folder of the comparison, which the first comparison of a build empties.
    fn write(&self, products: &Products, is_first: bool) -> Result<(), Diagnostic> {
        let folder = self.folder();
        if is_first && folder.is_dir() {
            self.build_folder().empty(&folder)?;
        }
        for (path, resource) in products.all() {
            replace_file(&folder.join(self.shown(path)), resource, &[])?;
        }
        Ok(())
    }

    /// Adds to the file that lists the module's differences.
    fn list(&self, items: &[Item]) -> Result<(), Diagnostic> {
        if !items.is_empty() {
            let earlier = std::fs::read_to_string(self.list_file()).unwrap_or_default();
            let lines = items.iter().map(|it| it.to_string() + "\n");
            replace_bytes(&self.list_file(), earlier + &lines.collect::<String>(), &[])?;
        }
        Ok(())
    }

    fn build_folder(&self) -> BuildFolder {
        BuildFolder::new(&self.basedir, &self.build_directory)
    }

    fn folder(&self) -> PathBuf {
        self.build_directory.join("sheaf/compare")
    }

    fn list_file(&self) -> PathBuf {
        self.folder().join("differences.txt")
    }

    /// A path within the build directory, or for a file elsewhere its last two parts.
    fn shown(&self, path: &Path) -> String {
        let outside = path.ancestors().nth(2).and_then(|above| path.strip_prefix(above).ok());
        crate::derive::slashed(path.strip_prefix(&self.build_directory).ok().or(outside).unwrap_or(path))
    }
}

//! The goal `testing`.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_application::{Jvm, Tester, Tests};
use sheaf_archive::normalize;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_instructions::Glob;
use sheaf_output::BuildFolder;
use sheaf_platform::{Platform, announce};
use sheaf_resolve::Bndrun;

use super::Turns;
use crate::goals::resolve::{Resolving, inputs};
use crate::outcome::{Outcome, skipping};

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Testing {
    resolving: Resolving,
    test: Option<String>,
    skip_tests: bool,
    test_failure_ignore: bool,
    reports_dir: PathBuf,
    /// The parameter `testing`: a pattern for the bndruns' names.
    pattern: Option<String>,
    /// The parameter `testingSelect`: the one bndrun to test.
    selected: Option<PathBuf>,
    /// The jar that has the launcher's classes.
    launcher: PathBuf,
}

impl Testing {
    /// Every bndrun has its turn, also after one has failed.
    pub fn run(&self, platform: &dyn Platform) -> Outcome {
        let mut outcome = Outcome { verdict: Some("The tests in the framework did not pass"), ..Outcome::default() };
        let out = &mut outcome.messages;
        if self.resolving.parameters.skip || self.skip_tests {
            out.push(skipping("tests are skipped"));
            return outcome;
        }
        let Some(files) = self.bndruns(out) else { return outcome };
        let Some(turns) = Turns::new(&self.resolving, &files, platform, out) else { return outcome };
        for file in &files {
            if turns.take(file, out, |run, out| self.test(run, &turns, out)).is_some_and(|is_stopped| is_stopped) {
                break;
            }
        }
        outcome
    }

    /// `None` if the pattern leaves none.
    fn bndruns(&self, out: &mut Diagnostics) -> Option<Vec<PathBuf>> {
        if let Some(file) = &self.selected {
            return Some(vec![normalize(file)]);
        }
        let mut files = inputs::bndruns(&self.resolving, out);
        let Some(pattern) = self.pattern.as_deref().filter(|_| !files.is_empty()) else { return Some(files) };
        let glob = out.ok(Glob::new(pattern))?;
        files.retain(|file| glob.matches(&file.file_stem().unwrap_or_default().to_string_lossy()));
        if files.is_empty() {
            let warning =
                Diagnostic::warning(Code::NoTests, format!("No bndrun matches {pattern} in the parameter testing"));
            out.push(warning.remedy("The pattern is for a file's name without .bndrun."));
        }
        Some(files).filter(|files| !files.is_empty())
    }

    /// Returns whether the build was stopped.
    fn test(&self, run: &Bndrun, turns: &Turns<'_>, out: &mut Diagnostics) -> Option<bool> {
        let Resolving { project, session, parameters, .. } = &self.resolving;
        let (platform, build_folder) =
            (turns.platform, &BuildFolder::new(&project.basedir, &parameters.build_directory));
        let jvm = Jvm { home: Path::new(session.property("java.home")), launcher: &self.launcher, build_folder };
        let java = session.property("java.specification.version").parse().unwrap_or(8);
        let tester = Tester { pinned: session.pinned.as_ref().map(|it| it.version.as_str()), java, platform };
        let tests =
            turns.plan(run, out, |choice, out| Tests::plan(run, &turns.repository, choice, (&tester, jvm), out))?;

        // What is known by now comes before the output of the tests.
        let (news, faults): (Vec<_>, Vec<_>) =
            std::mem::take(out).into_iter().partition(|it| it.severity == Severity::Info);
        out.extend(faults);
        for message in news {
            announce(platform, &message.message);
        }
        announce(platform, &format!("Testing {}", run.file().display()));
        let mut results = Diagnostics::new();
        let ended = tests.run(self.test.as_deref(), &self.reports_dir.join(run.name()), platform, &mut results);
        let is_stopped = out.ok(ended)?;
        let limit = if self.test_failure_ignore && !is_stopped { Severity::Warning } else { Severity::Error };
        out.extend(results.into_iter().map(|it| Diagnostic { severity: it.severity.min(limit), ..it }));
        Some(is_stopped)
    }
}

//! What the end of the JVM and the reports say together. The exit code is the number of failed tests, which a system
//! cuts to eight bits, so it does not decide alone.

use std::path::Path;

use sheaf_diagnostics::{Code, Diagnostic, counted};
use sheaf_process::End;

use super::Tests;
use super::reports::Case;

const MOST_NAMED: usize = 20;

/// `names` has the tests that were asked for.
pub fn messages(tests: &Tests<'_>, end: &End, cases: &[Case], names: &[&str], reports: &Path) -> Vec<Diagnostic> {
    let (run, failed): (_, Vec<_>) = (tests.run, cases.iter().filter(|it| it.has_failed()).collect());
    let file = run.file().display();
    match end {
        End::Stopped => vec![Diagnostic::error(Code::TestsFailed, format!("The tests of {file} were stopped"))],
        End::TimedOut => {
            let millis = tests.launch.timeout.unwrap_or_default().as_millis();
            let message = format!("The tests of {file} did not end within {millis} ms, so their JVM was stopped");
            let remedy = "The stack above shows where they were. If they are only slow, raise -runtimeout.";
            vec![Diagnostic::error(Code::TestsTimedOut, message).at(run.place("-runtimeout")).remedy(remedy)]
        }
        End::Exited(_) if !failed.is_empty() => {
            let lines = failed.iter().take(MOST_NAMED).map(|it| format!("\n{}.{}: {}", it.class, it.name, it.message));
            let more = (failed.len() > MOST_NAMED).then(|| format!("\nand {} more", failed.len() - MOST_NAMED));
            let message =
                format!("{} of {file} failed:{}", counted(failed.len(), "test"), lines.chain(more).collect::<String>());
            vec![
                Diagnostic::error(Code::TestsFailed, message)
                    .remedy(format!("The reports are in {}.", reports.display())),
            ]
        }
        End::Exited(status) if !status.success() => {
            let how = status.code().map_or_else(|| status.to_string(), |code| format!("exit code {code}"));
            let message = format!("The JVM of {file} ended with {how}, and no report has a failed test");
            vec![Diagnostic::error(Code::TestsFailed, message).remedy("Its output above tells why.")]
        }
        End::Exited(_) if names.is_empty() && cases.is_empty() => {
            let warning = Diagnostic::warning(Code::NoTests, format!("No test ran in {file}"));
            vec![warning.remedy("List the test classes in the header Test-Cases of one of its bundles.")]
        }
        End::Exited(_) => {
            let unmatched = names.iter().filter(|name| !cases.iter().any(|it| it.is_named(name)));
            let warning = |name| {
                Diagnostic::warning(Code::NoTests, format!("No test of {file} matches {name} in the parameter test"))
                    .remedy("Give a class's full name, or that and :method. Patterns are not understood.")
            };
            unmatched.map(warning).collect()
        }
    }
}

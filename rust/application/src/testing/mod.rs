//! Tests inside a framework. One of bnd's tester bundles finds and runs them, and writes the reports.

mod reports;
mod tester;
mod verdict;

use std::env;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::is_true;
use sheaf_osgi::split_list;
use sheaf_output::{BuildFolder, Kept, make_folder, replace_bytes};
use sheaf_platform::{Platform, announce, relay};
use sheaf_process::End;
use sheaf_resolve::{Bndrun, Choice, Launch, Repository, Site};

pub use self::tester::Tester;
use crate::plan;

const MAIN_CLASS: &str = "dev.sheaf.launcher.FrameworkMain";

/// The JVM that the tests run in.
#[derive(Clone, Copy)]
pub struct Jvm<'a> {
    pub home: &'a Path,
    /// A jar or folder that has the launcher's classes.
    pub launcher: &'a Path,
    /// Its project is the JVM's working folder.
    pub build_folder: &'a BuildFolder,
}

/// The tests of one bndrun.
pub struct Tests<'a> {
    run: &'a Bndrun,
    launch: Launch,
    jvm: Jvm<'a>,
}

impl<'a> Tests<'a> {
    /// Finds all that the tests need, and starts nothing.
    pub fn plan(
        run: &'a Bndrun,
        repository: &Repository<'_>,
        choice: Choice<'_>,
        (tester, jvm): (&Tester<'_>, Jvm<'a>),
        out: &mut Diagnostics,
    ) -> Option<Self> {
        if run.reader().get("-testcontinuous", out).is_some_and(|it| is_true(&it)) {
            out.push(run.ignored("-testcontinuous", "-testcontinuous", "Start the goal again."));
        }
        let name = Tester::name(run, out)?;
        let storage = work_folder(run, jvm).join("storage");
        let mut launch = sheaf_resolve::launch(run, repository, choice, Site::Here { storage: &storage }, out)?;
        let tester = out.ok(tester.install(&name, run, repository, &mut launch))?;
        launch.tolerate_failures(Some(&tester));
        Some(Self { run, launch, jvm })
    }

    /// Runs the classes and methods in `names`, or else all that a `Test-Cases` header lists. The reports go to the
    /// folder `reports`. Returns whether the build was stopped meanwhile.
    pub fn run(
        mut self,
        names: Option<&str>,
        reports: &Path,
        platform: &dyn Platform,
        out: &mut Diagnostics,
    ) -> Result<bool, Diagnostic> {
        let folder = self.jvm.build_folder;
        make_folder(reports)?;
        let stale = reports::files(reports)?.iter().map(|file| folder.remove(file)).collect::<Result<Vec<_>, _>>()?;
        folder.report(
            &stale.into_iter().flatten().collect::<Vec<_>>(),
            Kept::notice,
            "an earlier run of the tests wrote",
            out,
        );

        let names = split_list(names.unwrap_or_default());
        self.launch.properties.insert(0, ("tester.unresolved".to_owned(), "true".to_owned()));
        self.launch.set("tester.dir", reports.display().to_string());
        self.launch.set("tester.continuous", "false");
        if !names.is_empty() {
            self.launch.set("tester.names", names.join(","));
        }
        // This side keeps the time, so that it can tell a timeout from a number of failures.
        self.launch.set("launch.timeout", "0");
        self.launch.set("sheaf.launch.testing", "true");
        let (plan, Launch { bundles, properties, .. }) =
            (work_folder(self.run, self.jvm).join("launch.properties"), &self.launch);
        replace_bytes(
            &plan,
            plan::text(&[], bundles.iter().map(|(it, level)| (&*it.location, *level)), properties),
            &[],
        )?;

        let end = self
            .command(&plan)
            .and_then(|java| sheaf_process::watch(java, self.launch.timeout, |text| relay(platform, text)));
        let end = end.map_err(|cause| {
            Diagnostic::error(Code::TestsFailed, format!("Cannot start {}: {cause}", self.java().display()))
                .remedy("Check JAVA_HOME, and -runenv.")
        })?;
        let cases = reports::read(reports, out)?;
        if !cases.is_empty() {
            announce(platform, &reports::summary(&cases));
        }
        out.extend(verdict::messages(&self, &end, &cases, &names, reports));
        Ok(end == End::Stopped)
    }

    fn java(&self) -> PathBuf {
        sheaf_process::java_tool(self.jvm.home, "java")
    }

    fn command(&self, plan: &Path) -> io::Result<Command> {
        let Launch { framework, bundles, path, .. } = &self.launch;
        let jars = path.iter().chain([framework]).map(|it| Path::new(&it.location)).chain([self.jvm.launcher]);
        let class_path = env::join_paths(jars).map_err(io::Error::other)?;
        let mut java = Command::new(self.java());
        let paths = bundles.iter().map(|(it, _)| Path::new(&it.location)).chain([Path::new(&class_path), plan]);
        sheaf_process::fit_locale(&mut java, paths);
        java.current_dir(self.jvm.build_folder.project()).envs(self.launch.environment.iter().cloned());
        java.args(&self.launch.jvm_arguments)
            .arg("-cp")
            .arg(&class_path)
            .arg(MAIN_CLASS)
            .arg(plan)
            .args(&self.launch.arguments);
        Ok(java)
    }
}

fn work_folder(run: &Bndrun, jvm: Jvm<'_>) -> PathBuf {
    jvm.build_folder.state().join("testing").join(run.name())
}

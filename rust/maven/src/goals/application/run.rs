//! The goal `run`. The launch goes back to Java, where a user's plugin may take it over.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, counted};
use sheaf_platform::Platform;
use sheaf_resolve::{Bndrun, Choice, Launch, Site};

use super::Turns;
use crate::goals::resolve::{Resolving, inputs};
use crate::outcome::{Effect, Outcome, skipping};
use crate::plugin::Plugin;

/// The JVM ends with the build only if this starter has called the `main` of one of these command lines, those of Maven 3
/// and 4. A daemon or an embedded Maven outlives the build, and keeps its own exit code.
const STARTER: &str = "org.codehaus.plexus.classworlds.launcher.Launcher";
const COMMAND_LINES: [&str; 2] = ["org.apache.maven.cli.MavenCli", "org.apache.maven.cling.MavenCling"];

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Running {
    resolving: Resolving,
    bndrun: Option<String>,
    /// Whether a build has reached the goal's own phase, and the POM names none for it.
    is_in_default_phase: bool,
    /// Maven's `FAIL_FAST`, `FAIL_AT_END` or `FAIL_NEVER`.
    failure_behavior: String,
}

impl Running {
    pub fn run(&self, platform: &dyn Platform) -> Outcome {
        if self.resolving.parameters.skip {
            return Outcome::skipped();
        }
        let mut messages = Diagnostics::new();
        let out = &mut messages;
        let launch = self.the_bndrun(out).and_then(|file| {
            let turns = Turns::new(&self.resolving, std::slice::from_ref(&file), platform, out)?;
            turns.take(&file, out, |run, out| self.launch(run, &turns, out))
        });
        Outcome {
            messages,
            subject: None,
            verdict: Some("Cannot start the framework"),
            effects: Vec::from_iter(launch),
        }
    }

    fn stands_in_for_bnd(&self) -> bool {
        self.resolving.parameters.declared_plugin == Plugin::BndRun
    }

    /// As in bnd, a module that names none is passed over, so that a parent POM can declare the goal for all. Only a user
    /// who asks for Sheaf's own goal gets the project's only bndrun.
    fn the_bndrun(&self, out: &mut Diagnostics) -> Option<PathBuf> {
        if let Some(name) = &self.bndrun {
            return Some(self.resolving.project.basedir.join(name));
        } else if self.stands_in_for_bnd() || self.is_in_default_phase {
            out.push(skipping("the parameter bndrun names no file"));
            return None;
        }
        let mut files = inputs::bndruns(&self.resolving, out);
        if files.len() != 1 {
            let names: Vec<_> = files.iter().map(|file| format!("\n{}", file.display())).collect();
            let message =
                format!("The goal run needs one bndrun, and the project has {}{}", files.len(), names.concat());
            out.push(Diagnostic::error(Code::NoBndrun, message).remedy("Name it with -Dbndrun=FILE."));
            return None;
        }
        files.pop()
    }

    fn launch(&self, run: &Bndrun, turns: &Turns<'_>, out: &mut Diagnostics) -> Option<Effect> {
        let storage = &self.resolving.parameters.build_directory.join("sheaf/run").join(run.name());
        let mut launch = turns.plan(run, out, |_, out| {
            if run.lacks("-runbundles") {
                out.ok(inputs::require_roots(&self.resolving, run.file(), run))?;
            }
            sheaf_resolve::launch(run, &turns.repository, Choice::ListedOrResolved, Site::Here { storage }, out)
        })?;
        if self.stands_in_for_bnd() {
            launch.tolerate_failures(None);
        }
        let message = format!("Starting {} with {}", run.file().display(), counted(launch.bundles.len(), "bundle"));
        out.push(Diagnostic::info(Code::Progress, message));
        let exit_code_takers = if self.failure_behavior == "FAIL_NEVER" { &[][..] } else { &COMMAND_LINES };
        Some(Effect::Launch(cells(run.file(), launch, exit_code_takers)))
    }
}

/// Three cells for each fact: its kind, a key, and a value that may be empty.
fn cells(file: &Path, launch: Launch, exit_code_takers: &[&str]) -> Vec<String> {
    let mut cells = Vec::new();
    let mut add = |kind: &str, key: String, value: String| cells.extend([kind.to_owned(), key, value]);
    add("project", file.display().to_string(), launch.framework.location);
    for (bundle, level) in launch.bundles {
        add("bundle", bundle.location, level.to_string());
    }
    let path = launch.path.into_iter().map(|jar| jar.location).collect();
    for (kind, list) in [("path", path), ("jvm", launch.jvm_arguments), ("argument", launch.arguments)] {
        for item in list {
            add(kind, item, String::new());
        }
    }
    for (kind, pairs) in [("property", launch.properties), ("environment", launch.environment)] {
        for (key, value) in pairs {
            add(kind, key, value);
        }
    }
    for program in exit_code_takers {
        add("exit-code-taker", STARTER.to_owned(), (*program).to_owned());
    }
    for plugin in launch.plugins {
        add("plugin", plugin.name, String::new());
        plugin.params.iter().for_each(|param| add("setting", param.key.clone(), param.value.clone()));
    }
    cells
}

//! Which of the plugin's executions make a project's bundles, and each bundle as it would be made, in memory.

use std::path::Path;

use serde::Deserialize;
use sheaf_archive::{Disk, Overlay};
use sheaf_bundle::{Bundle, Files, Inputs, Platform};
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use super::shared::{self, Job};
use super::{Goal, manifest};
use crate::Build;
use crate::bnd::{self, Processing};
use crate::lifecycle::phase_number;

#[derive(Debug, Deserialize)]
pub struct Executions {
    executions: Vec<Execution>,
    /// `mvn sheaf:bundle`.
    direct: Execution,
}

#[derive(Debug, Deserialize)]
pub struct Execution {
    pub id: String,
    #[serde(default)]
    phase: String,
    /// The name and version of the plugin that the POM declares it for, if that is one that Sheaf replaces.
    pub replaced: Option<String>,
    /// How long that plugin took for it in this run of Maven.
    pub millis: Option<u64>,
    pub goal: Goal,
}

/// Gets a bundle, what it was built from, and the messages of that build.
pub type Inspection<'a> = &'a mut dyn FnMut(&Bundle, Inputs<'_>, &Diagnostics);

impl Executions {
    /// Those that a build runs, with the one that makes the main artifact first.
    pub fn bound(&self) -> Vec<&Execution> {
        let mut bound: Vec<_> = self.executions.iter().filter(|it| it.turn().is_some()).collect();
        bound.sort_by_key(|it| match &it.goal {
            Goal::Bundle(build) if build.parameters.classifier.is_some() || build.parameters.packaging.is_some() => 2,
            Goal::Bundle(_) => 0,
            Goal::Bnd(goal) if goal.parameters.tests.is_some() => 3,
            Goal::Bnd(goal) => {
                goal.parameters.jar.as_ref().map_or(1, |jar| if jar.classifier.is_empty() { 0 } else { 2 })
            }
            _ => 1,
        });
        bound
    }

    /// Those that a replaced plugin runs up to the phase `package`, in their order.
    pub fn of_replaced_plugins(&self) -> Vec<&Execution> {
        let last = phase_number("package");
        let has_run = |it: &&Execution| it.replaced.is_some() && it.turn().is_some() && it.turn() <= last;
        let mut all: Vec<_> = self.executions.iter().filter(has_run).collect();
        all.sort_by_key(|it| it.turn());
        all
    }

    /// What the bound ones work from, or if none would do anything, what `mvn sheaf:bundle` would.
    pub fn builds(&self) -> Vec<&Build> {
        let bound: Vec<_> =
            self.bound().into_iter().filter_map(Execution::build).filter(|it| !it.parameters.skip).collect();
        if bound.is_empty() { self.direct.build().into_iter().collect() } else { bound }
    }

    /// The bound executions of bnd-maven-plugin's goals for the main classes, without those that are skipped.
    pub fn of_bnd(&self) -> Vec<&Processing> {
        let goals =
            self.bound().into_iter().filter_map(|it| if let Goal::Bnd(goal) = &it.goal { Some(&**goal) } else { None });
        goals.filter(|goal| goal.parameters.tests.is_none() && goal.reason_to_skip().is_none()).collect()
    }

    /// What stands in if no execution is bound. A parent POM has nothing to bundle.
    pub fn direct(&self) -> Option<&Execution> {
        Some(&self.direct).filter(|it| !matches!(&it.goal, Goal::Bundle(build) if build.project.packaging == "pom"))
    }
}

impl Execution {
    /// The number of its phase, if that is one of the default lifecycle.
    fn turn(&self) -> Option<usize> {
        phase_number(&self.phase).filter(|it| (phase_number("validate")..=phase_number("deploy")).contains(&Some(*it)))
    }

    fn build(&self) -> Option<&Build> {
        if let Goal::Bundle(build) | Goal::Manifest(build) = &self.goal { Some(build) } else { None }
    }

    /// Builds the bundle and writes nothing. What comes back is why there was none to inspect.
    pub fn rehearse(&self, platform: &dyn Platform, inspect: Inspection<'_>) -> Diagnostics {
        if let Goal::Bnd(goal) = &self.goal {
            return rehearse_bnd(goal, platform, inspect);
        }
        let Some(build) = self.build() else { return Diagnostics::new() };
        let mut step = |job: &mut Job<'_>, out: &mut Diagnostics| {
            require_classes(&build.project.source_roots, &build.parameters.output_directory, job.inputs.disk)?;
            let bundle = match self.goal {
                Goal::Manifest(_) => manifest::described(job, out)?,
                _ if job.inputs.instructions.reader().flag("-nobundles", out) => return Ok(Vec::new()),
                _ => sheaf_bundle::build(
                    job.inputs,
                    job.embedding.seed(Files::new()),
                    sheaf_bundle::Mode::Build,
                    &sheaf_plugins::JvmHost,
                    out,
                ),
            };
            let bundle = job.complete(bundle, None, out);
            inspect(&bundle, job.inputs, &std::mem::take(out));
            Ok(Vec::new())
        };
        shared::rehearse(build, &Overlay::new(), platform, &mut step).messages
    }
}

fn rehearse_bnd(goal: &Processing, platform: &dyn Platform, inspect: Inspection<'_>) -> Diagnostics {
    let mut out = Diagnostics::new();
    let Some(ledger) = out.ok(goal.places().inspect()) else { return out };
    let disk = goal.view(ledger.untouched_disk());
    let is_test = goal.parameters.tests.is_some();
    let sources = if is_test { &goal.project.test_source_roots } else { &goal.project.source_roots };
    match require_classes(sources, &goal.parameters.classes_dir, &disk) {
        // Few who ask about a project have compiled its tests.
        Err(_) if is_test => {}
        Err(error) if goal.reason_to_skip().is_none() => out.push(error),
        _ => {
            bnd::bundle(goal, &disk, platform, &mut out, |bundle, inputs, out| {
                inspect(&bundle, inputs, &std::mem::take(out));
            });
        }
    }
    out
}

/// Before the compiler has run, the bundle would seem to need nothing.
fn require_classes(sources: &[String], classes: &Path, disk: &Disk) -> Result<(), Diagnostic> {
    let holds = |folder: &Path, ending: &str| {
        let files = disk.open(folder).ok().filter(|_| folder.is_dir());
        let is_code = |name: &str| name.ends_with(ending) && !name.contains("-info.");
        files.is_some_and(|it| it.files().any(|(name, _)| is_code(name)))
    };
    if holds(classes, ".class") || !sources.iter().any(|root| holds(root.as_ref(), ".java")) {
        return Ok(());
    }
    Err(Diagnostic::error("not-compiled", format!("{} has no classes yet", classes.display()))
        .remedy("Compile first, as in: mvn compile sheaf:explain"))
}

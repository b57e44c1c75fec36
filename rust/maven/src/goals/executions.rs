//! Which of the plugin's executions make a project's bundles, and each bundle as it would be made, in memory.

use serde::Deserialize;
use sheaf_bundle::{Bundle, Files, Inputs, Platform};
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use super::shared::{self, Job};
use super::{Goal, manifest};
use crate::Build;

/// Any other phase, such as `none`, switches an execution off.
const PHASES: &str = "validate initialize generate-sources process-sources generate-resources process-resources compile \
    process-classes generate-test-sources process-test-sources generate-test-resources process-test-resources \
    test-compile process-test-classes test prepare-package package pre-integration-test integration-test \
    post-integration-test verify install deploy";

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
    goal: Goal,
}

/// Gets a bundle, what it was built from, and the messages of that build.
pub type Inspection<'a> = &'a mut dyn FnMut(&Bundle, Inputs<'_>, &Diagnostics);

impl Executions {
    /// Those that a build runs, with the one that makes the main artifact first.
    pub fn bound(&self) -> Vec<&Execution> {
        let is_bound = |it: &&Execution| {
            let phase = it.phase.trim_start_matches("before:").trim_start_matches("after:");
            PHASES.split(' ').any(|known| known == phase)
        };
        let mut bound: Vec<_> = self.executions.iter().filter(is_bound).collect();
        bound.sort_by_key(|it| match &it.goal {
            Goal::Bundle(build) if build.parameters.classifier.is_some() || build.parameters.packaging.is_some() => 2,
            Goal::Bundle(_) => 0,
            _ => 1,
        });
        bound
    }

    /// What those work from, or if none would do anything, what `mvn sheaf:bundle` would.
    pub fn builds(&self) -> Vec<&Build> {
        let bound: Vec<_> =
            self.bound().into_iter().filter_map(Execution::build).filter(|it| !it.parameters.skip).collect();
        if bound.is_empty() { self.direct.build().into_iter().collect() } else { bound }
    }

    /// What stands in if no execution is bound. A parent POM has nothing to bundle.
    pub fn direct(&self) -> Option<&Execution> {
        Some(&self.direct).filter(|it| !matches!(&it.goal, Goal::Bundle(build) if build.project.packaging == "pom"))
    }
}

impl Execution {
    fn build(&self) -> Option<&Build> {
        if let Goal::Bundle(build) | Goal::Manifest(build) = &self.goal { Some(build) } else { None }
    }

    /// Builds the bundle and writes nothing. What comes back is why there was none to inspect.
    pub fn rehearse(&self, platform: &dyn Platform, inspect: Inspection<'_>) -> Diagnostics {
        let Some(build) = self.build() else { return Diagnostics::new() };
        let mut step = |job: &mut Job<'_>, out: &mut Diagnostics| {
            require_classes(job)?;
            let bundle = match self.goal {
                Goal::Manifest(_) => manifest::described(job, out)?,
                _ if job.inputs.instructions.reader().flag("-nobundles", out) => return Ok(Vec::new()),
                _ => sheaf_bundle::build(job.inputs, Files::new(), out),
            };
            let bundle = job.complete(bundle, None, out);
            inspect(&bundle, job.inputs, &std::mem::take(out));
            Ok(Vec::new())
        };
        shared::rehearse(build, platform, &mut step).messages
    }
}

/// Before the compiler has run, the bundle would seem to need nothing.
fn require_classes(job: &Job<'_>) -> Result<(), Diagnostic> {
    let holds = |folder: &std::path::Path, ending: &str| {
        let files = job.inputs.disk.open(folder).ok().filter(|_| folder.is_dir());
        let is_code = |name: &str| name.ends_with(ending) && !name.contains("-info.");
        files.is_some_and(|it| it.files().any(|(name, _)| is_code(name)))
    };
    let (project, classes) = (&job.build.project, &job.build.parameters.output_directory);
    if holds(classes, ".class") || !project.source_roots.iter().any(|root| holds(root.as_ref(), ".java")) {
        return Ok(());
    }
    Err(Diagnostic::error("not-compiled", format!("{} has no classes yet", classes.display()))
        .remedy("Compile first, as in: mvn compile sheaf:explain"))
}

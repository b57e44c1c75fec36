//! The goal `rebundle`: works the manifest out anew from a jar that was changed after bundling.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_bundle::ChangedJar;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_platform::Platform;

use super::executions::{Execution, Executions};
use crate::bundling::{self, Bundling};
use crate::derive;
use crate::outcome::{Outcome, skipping};
use crate::packers::shade::Shading;
use crate::state::Places;

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Rebundling {
    skip: bool,
    classifier: Option<String>,
    file: Option<PathBuf>,
    final_name: String,
    /// Those of the goal's execution, with those of the plugin that Maven merges into them.
    #[serde(default)]
    instructions: BTreeMap<String, String>,
    /// The jars that this run of Maven has attached, by classifier.
    #[serde(default)]
    attached: BTreeMap<String, PathBuf>,
    #[serde(flatten)]
    executions: Executions,
}

pub fn run(rebundling: &Rebundling, platform: &dyn Platform) -> Outcome {
    if rebundling.skip {
        return Outcome::skipped();
    }
    let (makers, mut outcome) = (rebundling.makers(), Outcome::default());
    let Some(main) = makers.iter().copied().find(|it| is(it, |goal| !goal.is_for_tests())) else {
        outcome.messages.push(skipping("the project builds no bundle"));
        return outcome;
    };
    outcome.subject = main.with_bundling(|goal| format!("Bundle {}", goal.places().project.id()));
    for jar in main.with_bundling(|goal| rebundling.jars(goal)).unwrap_or_default() {
        // Of two executions that write one jar, the later has the last word.
        let writes_it = |it: &&Execution| is(it, |goal| goal.jar().as_ref() == Some(&jar));
        let (maker, mut messages) = (makers.iter().copied().rfind(writes_it).unwrap_or(main), Diagnostics::new());
        maker.with_bundling(|goal| {
            let result = rebundle(goal, &jar, &rebundling.own_instructions(maker), platform, &mut messages);
            messages.ok(result)
        });
        outcome.messages.extend(messages);
    }
    outcome
}

impl Rebundling {
    /// The executions that make a bundle. Where the POM binds none, the plugin's configuration stands in, if the POM
    /// asks for this goal or has instructions for it: a reactor's plain jars stay plain.
    fn makers(&self) -> Vec<&Execution> {
        let bound = self.executions.bound();
        let is_asked_for = |direct: &&Execution| {
            !self.instructions.is_empty()
                || is(direct, |goal| goal.places().session.bound().iter().any(|it| it.is("rebundle")))
        };
        let has_main = bound.iter().any(|it| is(it, |goal| !goal.is_for_tests()));
        let direct = self.executions.direct().filter(|it| !has_main && is_asked_for(it));
        let all = bound.into_iter().chain(direct);
        all.filter(|it| is(it, |goal| goal.idleness(&mut Diagnostics::new()).is_none())).collect()
    }

    /// The one that the parameters name, or else the bundle's jar and those that maven-shade-plugin attaches.
    fn jars(&self, goal: &dyn Bundling) -> Vec<PathBuf> {
        let Places { project, session, build_directory, .. } = goal.places();
        let usual =
            |suffix: &str| build_directory.join(format!("{}{suffix}.{}", self.final_name, project.artifact_extension));
        let attached = |classifier: &str| self.attached.get(classifier).cloned();
        let named = |classifier: &str| attached(classifier).unwrap_or_else(|| usual(&format!("-{classifier}")));
        if let Some(file) = self.file.clone().or_else(|| self.classifier.as_deref().map(named)) {
            return vec![file];
        }
        // Until the phase package has run, the artifact is the folder of classes, or has no file.
        let packed = project.artifact_file.clone().filter(|file| file.is_file() && !goal.is_attached());
        let own = packed.or_else(|| goal.jar()).unwrap_or_else(|| usual(""));
        let classifiers = session.in_order().into_iter().filter_map(Shading::of).filter_map(Shading::classifier);
        [own].into_iter().chain(classifiers.map(named).filter(|jar| jar.is_file())).collect()
    }

    /// The goal's instructions, without the plugin's if the maker has read those itself.
    fn own_instructions(&self, maker: &Execution) -> Vec<(String, String)> {
        let has_read_them = maker.replaced.is_none() && maker.build().is_some();
        let shared = self.executions.direct().and_then(Execution::build).filter(|_| has_read_them);
        let is_shared =
            |name: &str, value: &String| shared.is_some_and(|it| it.parameters.instructions.get(name) == Some(value));
        let own = self.instructions.iter().filter(|(name, value)| !is_shared(name, value));
        own.map(|(name, value)| derive::instruction(name, value)).collect()
    }
}

fn is(execution: &Execution, test: impl FnOnce(&dyn Bundling) -> bool) -> bool {
    execution.with_bundling(test).unwrap_or(false)
}

fn rebundle(
    goal: &dyn Bundling,
    file: &Path,
    own: &[(String, String)],
    platform: &dyn Platform,
    out: &mut Diagnostics,
) -> Result<(), Diagnostic> {
    let places = goal.places();
    let ledger = places.inspect()?;
    let disk = goal.view(places.without_earlier_jars(ledger.untouched_disk()));
    // The defaults for exports come from the classes.
    let compiled = bundling::require_classes(&places.project.source_roots, places.classes, &disk);
    compiled.map_err(|error| error.remedy("Package first, as in: mvn package sheaf:rebundle"))?;
    let mut told = Diagnostics::new();
    let job = goal.job(goal.dialect()?, &disk, platform, &mut told);
    // The execution that made the bundle has given its warnings.
    out.extend(told.into_iter().filter(|it| it.severity != Severity::Warning));
    let Some(mut job) = job?.filter(|job| !bundling::is_off(goal, job, out)) else { return Ok(()) };
    if !file.is_file() {
        return Err(Diagnostic::error(Code::NoArtifact, format!("There is no jar {} to rebundle", file.display()))
            .remedy("Run the package phase first, or name the jar with the parameter classifier or file."));
    }
    let jar = ChangedJar::open(file)?;
    let shadings = places.session.in_order().into_iter().filter_map(Shading::of);
    let relocated = shadings.fold(job.instructions, |all, shading| shading.without_relocated_imports(all, jar.files()));
    job.instructions = own.iter().fold(relocated, |all, (key, value)| all.with(key, value));
    out.push(Diagnostic::info(Code::Progress, format!("Rebundling {}", file.display())));
    let plan = sheaf_build::plan(job.rebundling(jar), disk, platform, out);
    if out.has_errors() { Ok(()) } else { sheaf_build::commit(plan, None, out).map(drop) }
}

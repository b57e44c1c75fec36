//! The goal `check`: whether the project's finished bundle will run.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_artifact::Coordinates;
use sheaf_check::{Job, Policy, Report};
use sheaf_container::Target;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_output::replace_bytes;
use sheaf_platform::Platform;

use super::format::{self, Format};
use crate::outcome::{Effect, Outcome, skipping};
use crate::{Dependency, Project, Session};

const VERDICT: &str = "The bundle will not run as it is. To go on meanwhile, list a finding's code and name in accept, \
    or set -Dsheaf.warnOnly";

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Checking {
    project: Project,
    session: Session,
    against: Vec<Option<String>>,
    oldest: bool,
    java: Option<String>,
    accept: Vec<Option<String>>,
    warn_only: bool,
    format: String,
    output_file: Option<PathBuf>,
    skip: bool,
    build_directory: PathBuf,
    final_name: String,
    attached: Vec<PathBuf>,
}

pub fn run(goal: &Checking, platform: &dyn Platform) -> Outcome {
    let mut outcome = Outcome { verdict: Some("Cannot check the bundle"), ..Outcome::default() };
    if goal.skip {
        return Outcome::skipped();
    } else if !["jar", "war"].contains(&goal.project.artifact_extension.as_str()) {
        outcome.messages.push(skipping(&format!("packaging {} makes no bundle", goal.project.packaging)));
    } else if let Err(error) = goal.check(platform, &mut outcome) {
        outcome.messages.push(error);
    }
    outcome
}

impl Checking {
    fn check(&self, platform: &dyn Platform, outcome: &mut Outcome) -> Result<(), Diagnostic> {
        let out = &mut outcome.messages;
        let (format, policy) = (Format::named(&self.format)?, Policy::new(&items(&self.accept), self.warn_only)?);
        let (bundle, libraries) = (self.bundle()?, self.libraries());
        // A dependency that cannot be installed matters only if the bundle needs it, and then a finding says so.
        let mut unusable = Diagnostics::new();
        let dependencies = Target::of(&libraries, &mut unusable);
        out.extend(unusable.into_iter().map(|it| Diagnostic { severity: Severity::Info, ..it }));
        let class_path: Vec<_> = libraries.into_iter().map(|(file, _)| file).collect();
        let (project, against) = (self.as_project(&bundle, &class_path), items(&self.against));
        let project = project.on_java(self.java.as_deref()).map_err(|error| error.at(self.project.place()))?;
        let java = project.java();
        let named = (!against.is_empty())
            .then(|| sheaf_container::read(&against, &self.project.basedir, &project, platform, out));
        if out.has_errors() {
            return Ok(());
        }
        let job =
            Job { bundle: &bundle, dependencies: &dependencies, against: named.as_ref(), java, oldest: self.oldest };
        let mut report = sheaf_check::check(&job, platform, out)?;
        policy.apply(&mut report, out);
        out.push(Diagnostic::info(Code::Progress, report.summary()));
        outcome.verdict = Some(VERDICT).filter(|_| report.open().next().is_some()).or(outcome.verdict);
        let (text, file) = match format {
            Format::Text if self.output_file.is_none() => return Ok(()),
            Format::Text => (report.to_text(), self.output_file.clone()),
            Format::Json => (sheaf_explain::ascii_json(&report) + "\n", self.output_file.clone()),
            Format::Html => {
                let file = format::page(self.output_file.as_deref(), &self.build_directory);
                (page(report, &bundle, &class_path, platform)?, Some(file))
            }
        };
        match file {
            Some(file) => {
                out.push(Diagnostic::info(Code::Progress, format!("Writing the findings: {}", file.display())));
                replace_bytes(&file, text, &[self.project.inputs(), vec![bundle]].concat())?;
            }
            None => outcome.effects.push(Effect::Print(text)),
        }
        Ok(())
    }

    /// The artifact of this build, or else of the last. If that is no bundle, one that is attached takes its place.
    fn bundle(&self) -> Result<PathBuf, Diagnostic> {
        let last = self.build_directory.join(format!("{}.{}", self.final_name, self.project.artifact_extension));
        let main = self.project.artifact_file.iter().chain([&last]).find(|file| file.is_file());
        let is_bundle = |file: &&PathBuf| sheaf_resolve::bundle(file).is_ok_and(|it| it.is_some());
        let is_code = |file: &&PathBuf| {
            !["-sources", "-javadoc", "-tests"].iter().any(|it| file.to_string_lossy().ends_with(&format!("{it}.jar")))
        };
        let bundle = main.into_iter().chain(self.attached.iter().filter(is_code)).find(is_bundle);
        bundle.or(main).cloned().ok_or_else(|| {
            Diagnostic::error(Code::NoArtifact, format!("There is no {} to check", last.display()))
                .remedy("Run the package phase first, as in mvn package sheaf:check.")
        })
    }

    fn libraries(&self) -> Vec<(PathBuf, Option<Coordinates>)> {
        let library = |it: &Dependency| {
            let Dependency { group_id, artifact_id, extension, classifier, base_version, .. } = it;
            let coordinates =
                Coordinates::parse(&format!("{group_id}:{artifact_id}:{extension}:{classifier}:{base_version}"));
            Some((it.file.clone()?, coordinates))
        };
        self.project
            .dependencies
            .iter()
            .filter(|it| it.on_class_path && it.scope != "test")
            .filter_map(library)
            .collect()
    }

    fn as_project(&self, bundle: &Path, class_path: &[PathBuf]) -> sheaf_container::Project {
        let mut properties = self.project.properties.clone();
        let Project { group_id, artifact_id, version, .. } = &self.project;
        let own = [("groupId", group_id), ("artifactId", artifact_id), ("version", version)];
        properties.extend(own.map(|(key, value)| (format!("project.{key}"), value.clone())));
        properties.extend(self.session.user_properties.clone());
        let bundles = [&[bundle.to_owned()], class_path].concat();
        let (system, downloads) =
            (self.session.system_properties.clone(), Some(self.build_directory.join("sheaf/remote")));
        sheaf_container::Project { bundles, properties, system, release: None, downloads }
    }
}

/// Maven gives an empty element as null.
fn items(list: &[Option<String>]) -> Vec<String> {
    list.iter().flatten().map(|item| item.trim().to_owned()).filter(|item| !item.is_empty()).collect()
}

fn page(report: Report, bundle: &Path, class_path: &[PathBuf], platform: &dyn Platform) -> Result<String, Diagnostic> {
    Ok(sheaf_explain::explain_jar(bundle, class_path, platform, sheaf_explain::Scope::default())?
        .with_check(report)
        .to_html())
}

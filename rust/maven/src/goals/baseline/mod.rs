//! The goals `baseline` and `baseline-report`. Two replaced plugins have a goal `baseline`.

mod bnd;
mod felix;
mod felix_reports;

use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_archive::Archive;
use sheaf_artifact::Coordinates;
use sheaf_baseline::{Baseline, Options, Outside};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::{Dialect, Family};
use sheaf_platform::Platform;

use super::{Effect, Outcome};
use crate::Xml;
use crate::dialect::{self, Pinned};
use crate::plugin::Plugin;

const FELIX_ONLY: [&str; 9] = [
    "comparisonGroupId",
    "comparisonArtifactId",
    "comparisonVersion",
    "comparisonPackaging",
    "comparisonClassifier",
    "filters",
    "failOnWarning",
    "logResults",
    "xmlOutputFile",
];
const BND_ONLY: [&str; 10] = [
    "base",
    "baseCoordinates",
    "continueOnError",
    "diffignores",
    "diffpackages",
    "failOnMissing",
    "fullReport",
    "includeDistributionManagement",
    "releaseversions",
    "reportFile",
];

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Baselining {
    declared_plugin: Plugin,
    pinned: Option<Pinned>,
    compatibility: Option<String>,
    /// The execution's configuration, in which a parameter that the POM leaves out is empty or names its property.
    configuration: Xml,
    artifact: Coordinates,
    packaging: String,
    artifact_type: String,
    /// The project's jar, if this run has built it.
    file: Option<PathBuf>,
    build_directory: PathBuf,
    final_name: String,
    /// Those of the compile class path.
    dependencies: Vec<Dependency>,
    /// The parameter. Each plugin has a property of its own for it.
    skip: Option<bool>,
    felix: felix::Parameters,
    bnd: bnd::Parameters,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Dependency {
    artifact: Coordinates,
    /// Only if an earlier goal of this run had it resolved.
    file: Option<PathBuf>,
}

pub fn run(goal: &Baselining, platform: &dyn Platform) -> Outcome {
    let mut messages = Diagnostics::new();
    let (check, other_plugins, verdict): (Check, &[&str], _) = if goal.is_bnds() {
        (bnd::check, &FELIX_ONLY, "Baseline problems detected")
    } else {
        (felix::check, &BND_ONLY, "Baseline failed, see generated report")
    };
    let ignored = goal.written(other_plugins);
    if !ignored.is_empty() {
        let message = format!("Ignoring {}: the goal baseline of the other plugin takes that", ignored.join(", "));
        let remedy = "Give each execution the parameters of maven-bundle-plugin or of bnd-baseline-maven-plugin alone.";
        messages.push(Diagnostic::warning(Code::BaselineMixedParameters, message).remedy(remedy));
    }
    finish(check(goal, platform, &mut messages), messages, verdict)
}

pub fn report(goal: &Baselining, platform: &dyn Platform) -> Outcome {
    let mut messages = Diagnostics::new();
    finish(felix::report(goal, platform, &mut messages), messages, "Baseline failed, see generated report")
}

/// Says whether the findings fail the build.
type Check = fn(&Baselining, &dyn Platform, &mut Diagnostics) -> Result<bool, Diagnostic>;

fn finish(result: Result<bool, Diagnostic>, mut messages: Diagnostics, verdict: &'static str) -> Outcome {
    let effects = messages.ok(result).map(|fails| Effect::Verdict(fails.then_some(verdict))).into_iter().collect();
    Outcome { messages, verdict: Some("The baseline could not be checked"), effects, ..Outcome::default() }
}

impl Baselining {
    /// The declared plugin decides, then the POM's parameters, then properties.
    fn is_bnds(&self) -> bool {
        match self.declared_plugin {
            Plugin::BndBaseline => true,
            Plugin::Felix => false,
            _ if !self.written(&FELIX_ONLY).is_empty() => false,
            _ if !self.written(&BND_ONLY).is_empty() => true,
            _ => self.bnd != bnd::Parameters::default() && !self.felix.is_set(),
        }
    }

    fn written<'a>(&self, names: &[&'a str]) -> Vec<&'a str> {
        let is_written = |name: &&str| {
            let xml = &self.configuration;
            !xml.items(name).is_empty() || xml.text(name).is_some_and(|text| !text.starts_with("${"))
        };
        names.iter().copied().filter(is_written).collect()
    }

    fn dialect(&self, family: Family) -> Result<Dialect, Diagnostic> {
        dialect::of(family, self.compatibility.as_deref(), self.pinned.as_ref(), None)
    }

    /// The jar of this run, or else of an earlier one.
    fn jar(&self, classifier: &str) -> Option<PathBuf> {
        let (name, dash) = (&self.final_name, if classifier.is_empty() { "" } else { "-" });
        let earlier = self.build_directory.join(format!("{name}{dash}{classifier}.{}", self.artifact.extension));
        self.file.iter().filter(|_| classifier.is_empty()).chain([&earlier]).find(|file| file.is_file()).cloned()
    }

    fn compare(
        &self,
        older: &Path,
        newer: &Path,
        options: &Options,
        platform: &dyn Platform,
    ) -> Result<Baseline, Diagnostic> {
        let outside = Outside { jdk: &|name| platform.class_file(name), class_path: &|| self.class_path(platform) };
        sheaf_baseline::baseline(&Archive::open(older)?, &Archive::open(newer)?, options, outside)
    }

    /// A dependency that cannot be had, or is no jar, is left out. Its types then count only by name.
    fn class_path(&self, platform: &dyn Platform) -> Vec<Archive> {
        let file = |it: &Dependency| it.file.clone().or_else(|| it.artifact.fetch(false, platform).ok());
        self.dependencies.iter().filter_map(|it| Archive::open(&file(it)?).ok()).collect()
    }
}

/// The release to compare with: the version that `wanted` names, or the highest of the `versions` in its range.
fn release(
    wanted: &Coordinates,
    versions: impl FnOnce() -> Result<Vec<String>, String>,
) -> Result<Option<Coordinates>, Diagnostic> {
    if !wanted.version.starts_with(['[', '(']) {
        return Ok(Some(wanted.clone()));
    }
    let versions = versions().map_err(|cause| unresolved(wanted, &cause))?;
    let highest = versions.into_iter().rfind(|version| !version.ends_with("SNAPSHOT"));
    Ok(highest.map(|version| Coordinates { version, ..wanted.clone() }))
}

fn unresolved(wanted: &Coordinates, cause: &str) -> Diagnostic {
    Diagnostic::error(Code::BaselineUnresolved, format!("Cannot resolve the baseline {wanted}: {cause}"))
        .remedy("Check the coordinates of the release to compare with, and the repositories.")
}

fn given(value: Option<&str>, default: &str) -> String {
    value.map(str::trim).filter(|it| !it.is_empty()).unwrap_or(default).to_owned()
}

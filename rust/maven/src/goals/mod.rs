//! The goals. Each returns its messages and what Maven must do about its results.

mod baseline;
mod bundle;
mod compare;
mod executions;
mod explain;
mod generate;
mod instructions;
mod manifest;
mod obr;
mod report;
mod resolve;
mod shared;
mod verify;
mod wrap;

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;
use sheaf_bundle::Platform;
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use crate::{Build, bnd, identity};

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Goal {
    Bundle(Box<Build>),
    Manifest(Box<Build>),
    Compare(Box<compare::Comparison>),
    Explain(Box<explain::Question>),
    /// Any of bnd-maven-plugin's four.
    Bnd(Box<bnd::Processing>),
    Generate(Box<generate::Generation>),
    Export(Box<report::Reporting>),
    Readme(Box<report::Reporting>),
    Resolve(Box<resolve::Resolving>),
    Run(Box<resolve::Resolving>),
    Baseline(Box<baseline::Baselining>),
    BaselineReport(Box<baseline::Baselining>),
    /// Any of the seven that keep an OBR.
    Obr(Box<obr::Update>),
    Instructions(Box<Build>),
    /// Also `bundleall`.
    Wrap(Box<wrap::Wrapping>),
    /// That of maven-bundle-plugin, or that of bnd-resolver-maven-plugin.
    Verify {
        resolving: Option<Box<resolve::Resolving>>,
        file: Option<PathBuf>,
        skip: bool,
        fail_on_error: bool,
    },
    CleanVersions {
        #[serde(default)]
        versions: BTreeMap<String, String>,
    },
}

#[derive(Debug, Default)]
pub struct Outcome {
    pub messages: Diagnostics,
    /// What the warnings and errors are about, such as `Bundle com.acme:shop:bundle:1.0`.
    pub subject: Option<String>,
    /// Why the build fails if there is an error, unless that is a fault in the bundle's configuration.
    pub verdict: Option<&'static str>,
    /// If there is an error among the messages, at most a verdict.
    pub effects: Vec<Effect>,
}

/// What Maven must do, mostly to its model of the project.
#[derive(Debug, PartialEq, Eq)]
pub enum Effect {
    MainArtifact(PathBuf),
    AttachedArtifact {
        file: PathBuf,
        r#type: String,
        classifier: Option<String>,
    },
    Property {
        name: String,
        value: String,
    },
    /// The POM to install in the place of the project's own.
    Pom(PathBuf),
    /// An answer for standard output, where `mvn -q` leaves it alone.
    Print(String),
    /// A framework to run, as `dev.sheaf.LaunchHost` reads it.
    Launch(Vec<String>),
    /// Why the build fails, or that it does not, whatever the level of the messages.
    Verdict(Option<&'static str>),
}

impl Outcome {
    fn skipped() -> Self {
        let messages = [Diagnostic::info("progress", "Skipping: the parameter skip is set")].into_iter().collect();
        Self { messages, ..Self::default() }
    }
}

pub fn run(goal: &Goal, platform: &dyn Platform) -> Outcome {
    match goal {
        Goal::Bundle(build) => shared::run(build, "Bundle", platform, &mut bundle::run),
        Goal::Bnd(processing) => bnd::run(processing, platform),
        Goal::Manifest(build) => shared::run(build, "Manifest", platform, &mut manifest::run),
        Goal::Compare(comparison) => compare::run(comparison, platform),
        Goal::Explain(question) => explain::run(question, platform),
        Goal::Generate(generation) => generate::run(generation, platform),
        Goal::Export(reporting) => report::export(reporting, platform),
        Goal::Readme(reporting) => report::readme(reporting, platform),
        Goal::Resolve(resolving) => resolve::resolve(resolving, platform),
        Goal::Run(resolving) => resolve::run(resolving, platform),
        Goal::Verify { resolving: Some(resolving), skip, .. } if resolving.means_the_resolver() => {
            resolve::verify(resolving, *skip, platform)
        }
        Goal::Baseline(baselining) => baseline::run(baselining, platform),
        Goal::BaselineReport(baselining) => baseline::report(baselining, platform),
        Goal::Obr(update) => obr::run(update, platform),
        Goal::Instructions(build) => instructions::run(build, platform),
        Goal::Wrap(wrapping) => wrap::run(wrapping, platform),
        Goal::Verify { skip: true, .. } => Outcome::default(),
        Goal::Verify { file, fail_on_error, .. } => {
            Outcome { messages: verify::run(file.as_deref(), *fail_on_error), ..Outcome::default() }
        }
        Goal::CleanVersions { versions } => {
            let property = |(name, version): (&String, &String)| Effect::Property {
                name: name.clone(),
                value: identity::osgi_version(version),
            };
            Outcome { effects: versions.iter().map(property).collect(), ..Outcome::default() }
        }
    }
}

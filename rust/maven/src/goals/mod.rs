//! The goals. Each returns its messages and what Maven must do about its results.

mod application;
mod baseline;
mod check;
mod compare;
mod executions;
mod explain;
mod file_set;
mod format;
mod generate;
mod indexer;
mod instructions;
mod obr;
mod rebundle;
mod replacement;
mod report;
mod resolve;
mod verify;
mod wrap;

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;
use sheaf_platform::Platform;

use crate::felix::Felix;
use crate::outcome::{Effect, Outcome};
use crate::{Build, bnd, bundling, identity};

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum Goal {
    Bundle(Box<Build>),
    Manifest(Box<Build>),
    Rebundle(Box<rebundle::Rebundling>),
    Compare(Box<compare::Comparison>),
    /// This and the next two are no goals of Maven's: Sheaf's extension or the end of a build asks for them.
    Trial(Box<compare::trial::Trial>),
    Summary(compare::summary::Summary),
    Replacement(Box<replacement::Replacement>),
    Check(Box<check::Checking>),
    Explain(Box<explain::Question>),
    /// Any of bnd-maven-plugin's four.
    Bnd(Box<bnd::Processing>),
    Generate(Box<generate::Generation>),
    Export(Box<report::Reporting>),
    Readme(Box<report::Reporting>),
    Resolve(Box<resolve::Resolving>),
    Run(Box<application::Running>),
    BndExport(Box<application::Exporting>),
    Testing(Box<application::Testing>),
    /// `bnd-index` or `local-index`.
    Index(Box<indexer::Indexing>),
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

pub fn run(goal: &Goal, platform: &dyn Platform) -> Outcome {
    match goal {
        Goal::Bundle(build) => bundling::run(&Felix::Bundle(build), platform),
        Goal::Bnd(processing) => bundling::run(&**processing, platform),
        Goal::Manifest(build) => bundling::run(&Felix::Manifest(build), platform),
        Goal::Rebundle(rebundling) => rebundle::run(rebundling, platform),
        Goal::Compare(comparison) => compare::run(comparison, platform),
        Goal::Trial(trial) => compare::trial::run(trial, platform),
        Goal::Summary(summary) => compare::summary::run(summary),
        Goal::Replacement(replacement) => replacement::run(replacement),
        Goal::Check(checking) => check::run(checking, platform),
        Goal::Explain(question) => explain::run(question, platform),
        Goal::Generate(generation) => generate::run(generation, platform),
        Goal::Export(reporting) => report::export(reporting, platform),
        Goal::Readme(reporting) => report::readme(reporting, platform),
        Goal::Resolve(resolving) => resolve::resolve(resolving, platform),
        Goal::Run(running) => running.run(platform),
        Goal::BndExport(exporting) => exporting.run(platform),
        Goal::Testing(testing) => testing.run(platform),
        Goal::Index(indexing) => indexing.run(platform),
        Goal::Verify { resolving: Some(resolving), skip, .. } if resolving.means_the_resolver() => {
            resolve::verify(resolving, *skip, platform)
        }
        Goal::Baseline(baselining) => baseline::run(baselining, platform),
        Goal::BaselineReport(baselining) => baseline::report(baselining, platform),
        Goal::Obr(update) => obr::run(update, platform),
        Goal::Instructions(build) => instructions::run(build),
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

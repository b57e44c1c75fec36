//! `baseline` as bnd-baseline-maven-plugin has it.

use std::path::PathBuf;

use serde::Deserialize;
use sheaf_artifact::Coordinates;
use sheaf_baseline::{Delta, Filters, Options};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_dialect::Family;
use sheaf_output::replace_bytes;
use sheaf_platform::Platform;

use super::{Baselining, given, release};

/// The qualifiers that Maven orders before a release.
const PREVIEWS: [&str; 8] = ["a", "alpha", "b", "beta", "m", "milestone", "rc", "cr"];

/// Each is `None` unless the POM or a property sets it.
#[derive(Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Parameters {
    base: Option<std::collections::BTreeMap<String, String>>,
    base_coordinates: Option<String>,
    continue_on_error: Option<bool>,
    diffignores: Vec<String>,
    diffpackages: Vec<String>,
    fail_on_missing: Option<bool>,
    full_report: Option<bool>,
    include_distribution_management: Option<bool>,
    releaseversions: Option<bool>,
    report_file: Option<PathBuf>,
    skip: Option<bool>,
}

pub fn check(goal: &Baselining, platform: &dyn Platform, out: &mut Diagnostics) -> Result<bool, Diagnostic> {
    let parameters = &goal.bnd;
    if goal.skip.or(parameters.skip) == Some(true) || goal.packaging == "pom" {
        out.push(Diagnostic::info(Code::Progress, "Skipping: the parameter skip is set, or the packaging is pom"));
        return Ok(false);
    }
    let Some(older) = base_file(goal, platform, out)? else { return Ok(false) };
    let newer = goal.jar("").ok_or_else(|| {
        Diagnostic::error(Code::BaselineWithoutJar, format!("{} has no jar to check", goal.artifact))
            .remedy("Run the goal after the phase package.")
    })?;
    let message = format!("Baseline bundle {} against baseline {}", newer.display(), older.display());
    out.push(Diagnostic::info(Code::Progress, message));
    let all = ["*".to_owned()];
    let packages = if parameters.diffpackages.is_empty() { &all[..] } else { &parameters.diffpackages };
    let filters = Filters::parse(packages, Delta::Micro, out)?;
    let dialect = goal.dialect(Family::Bnd)?;
    let options = Options { dialect, filters, ignored: parameters.diffignores.clone(), is_api_only: false };
    let baseline = goal.compare(&older, &newer, &options, platform)?;
    let default = || goal.build_directory.join(format!("baseline/{}.txt", goal.final_name));
    let file = parameters.report_file.clone().unwrap_or_else(default);
    let report = baseline.report(parameters.full_report == Some(true));
    replace_bytes(&file, report, &[older, newer])?;
    let see = format!("See the report in {}.", file.display());
    if !baseline.has_mismatch() {
        out.push(Diagnostic::info(Code::Progress, format!("Baseline check succeeded. {see}")));
        return Ok(false);
    }
    let fails = parameters.continue_on_error != Some(true);
    let summary = Diagnostic::error(Code::BaselineProblems, format!("Baseline problems detected. {see}"));
    let severity = if fails { Severity::Error } else { Severity::Warning };
    out.extend(baseline.findings().into_iter().chain([summary]).map(|finding| Diagnostic { severity, ..finding }));
    Ok(fails)
}

fn base_file(goal: &Baselining, platform: &dyn Platform, out: &mut Diagnostics) -> Result<Option<PathBuf>, Diagnostic> {
    let (parameters, wanted) = (&goal.bnd, base(goal)?);
    let also_deployed = parameters.include_distribution_management != Some(false);
    let counts = |version: &String| parameters.releaseversions != Some(true) || !is_preview(version);
    let versions = || Ok(wanted.versions(also_deployed, platform)?.into_iter().filter(counts).collect());
    let culprit = match release(&wanted, versions)? {
        Some(base) => {
            out.push(Diagnostic::info(
                Code::Progress,
                format!("The baseline version was found to be {}", base.version),
            ));
            match base.fetch(also_deployed, platform) {
                Ok(file) => return Ok(Some(file)),
                Err(cause) => cause,
            }
        }
        None => format!("no repository has a release {wanted}"),
    };
    if parameters.fail_on_missing != Some(false) {
        let error = Diagnostic::error(Code::BaselineMissing, "Unable to locate a previous version of the artifact");
        return Err(error.culprit(culprit).remedy("For a first release, set failOnMissing to false."));
    }
    let message = format!("No previous version of {} could be found to baseline against", goal.artifact);
    out.push(Diagnostic::warning(Code::BaselineMissing, message).culprit(culprit));
    Ok(None)
}

fn base(Baselining { artifact, bnd, .. }: &Baselining) -> Result<Coordinates, Diagnostic> {
    if let Some(text) = bnd.base_coordinates.as_deref().filter(|text| !text.trim().is_empty()) {
        return Coordinates::parse(text).ok_or_else(|| {
            let form = "<groupId>:<artifactId>[:<extension>[:<classifier>]]:<version>";
            Diagnostic::error(
                Code::BadCoordinates,
                format!("Bad artifact coordinates {text}, expected format is {form}"),
            )
            .remedy("Write baseCoordinates in that format.")
        });
    }
    let part =
        |name: &str, default: &str| given(bnd.base.as_ref().and_then(|it| it.get(name)).map(String::as_str), default);
    Ok(Coordinates {
        group_id: part("groupId", &artifact.group_id),
        artifact_id: part("artifactId", &artifact.artifact_id),
        extension: part("extension", &artifact.extension),
        classifier: part("classifier", &artifact.classifier),
        version: part("version", &format!("(,{})", artifact.version)),
    })
}

fn is_preview(version: &str) -> bool {
    let first_word = version.split(|c: char| !c.is_ascii_alphabetic()).find(|word| !word.is_empty());
    first_word.is_some_and(|word| PREVIEWS.iter().any(|preview| preview.eq_ignore_ascii_case(word)))
}

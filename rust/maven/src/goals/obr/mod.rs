//! The goals that keep an OBR: `install`, `install-file`, `deploy`, `deploy-file`, `index`, `clean`, `remote-clean`.

mod bundles;
mod index;
mod local;
mod remote;
mod transport;

use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_archive::normalize;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_dialect::{Dialect, Family};
use sheaf_instructions::uri;
use sheaf_platform::Platform;

use self::transport::MavenTransport;
use super::Outcome;
use crate::dialect::{self, Pinned};
use crate::felix::unsupported;

const FILE_NAME: &str = "repository.xml";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Verb {
    #[default]
    Install,
    InstallFile,
    Deploy,
    DeployFile,
    Index,
    Clean,
    RemoteClean,
}

/// A goal with its parameters, under their names in the POM.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Update {
    verb: Verb,
    pinned: Option<Pinned>,
    compatibility: Option<String>,
    working_directory: PathBuf,
    local_repository: PathBuf,
    obr_repository: Option<String>,
    supported_project_types: Option<Vec<String>>,
    project: bundles::Project,
    /// For `install-file` and `deploy-file`.
    named: bundles::Named,
    remote: remote::Parameters,
    maven_repository: Option<String>,
    url_template: Option<String>,
}

pub fn run(update: &Update, platform: &dyn Platform) -> Outcome {
    let mut messages = Diagnostics::new();
    if let Err(error) = perform(update, platform, &mut messages) {
        // Every `mvn install` gets here, whether or not anybody reads the OBR, so a fault stops no build.
        let severity = if update.verb == Verb::Install { Severity::Warning } else { Severity::Error };
        messages.push(Diagnostic { severity, ..error });
    }
    Outcome { messages, verdict: Some("The OBR was not updated"), ..Outcome::default() }
}

fn perform(update: &Update, platform: &dyn Platform, out: &mut Diagnostics) -> Result<(), Diagnostic> {
    let is_remote = matches!(update.verb, Verb::Deploy | Verb::DeployFile | Verb::RemoteClean);
    let (setting, off) = if is_remote {
        (&update.remote.remote_obr, "Remote OBR update disabled (enable with -DremoteOBR)")
    } else {
        (&update.obr_repository, "Local OBR update disabled (enable with -DobrRepository)")
    };
    // `index` has no other work, so it takes `NONE` for its default.
    if is_off(setting.as_deref()) && update.verb != Verb::Index {
        out.push(Diagnostic::info(Code::Progress, off));
        return Ok(());
    }
    let bundles = match update.verb {
        Verb::Index => return index::run(update, out),
        Verb::Clean => return local::clean(update, out),
        Verb::RemoteClean => return remote::clean(update, &MavenTransport(platform), out),
        Verb::Install | Verb::Deploy => bundles::of_project(update, platform, out)?,
        Verb::InstallFile | Verb::DeployFile => bundles::named(update, platform, out)?,
    };
    match bundles {
        None => Ok(()),
        Some(bundles) if is_remote => remote::deploy(update, &bundles, &MavenTransport(platform), out),
        Some(bundles) => local::install(update, &bundles, out),
    }
}

impl Update {
    fn dialect(&self) -> Result<Dialect, Diagnostic> {
        dialect::of(Family::Felix, self.compatibility.as_deref(), self.pinned.as_ref(), None)
    }

    /// The file that `obrRepository` names, which by default lies in `folder`.
    fn obr_file(&self, folder: &Path) -> PathBuf {
        match named(self.obr_repository.as_deref()).filter(|text| !is_off(Some(text))) {
            None => folder.join(FILE_NAME),
            Some(text) if text.to_ascii_lowercase().ends_with(".xml") => self.path(text),
            Some(text) => self.path(text).join(FILE_NAME),
        }
    }

    /// A path or a `file:` URL.
    fn path(&self, text: &str) -> PathBuf {
        normalize(&self.working_directory.join(uri::file_or_path(text)))
    }

    fn supports(&self, kind: &str, out: &mut Diagnostics) -> bool {
        let warning = unsupported(kind, self.supported_project_types.as_deref());
        out.extend(warning.clone().map(|it| it.remedy("Add the type to supportedProjectTypes to record it.")));
        warning.is_none()
    }
}

fn is_off(setting: Option<&str>) -> bool {
    setting.is_some_and(|it| ["NONE", "false"].iter().any(|word| word.eq_ignore_ascii_case(it.trim())))
}

/// A bare `-DobrRepository` is `true`, and names nothing.
fn named(setting: Option<&str>) -> Option<&str> {
    setting.map(str::trim).filter(|text| !text.is_empty() && !text.eq_ignore_ascii_case("true"))
}

/// The URI of a file as seen from a folder: relative if it lies below, and otherwise its absolute path.
fn reference(file: &Path, folder: &Path) -> String {
    let [file, folder] = [file, folder].map(|path| sheaf_archive::unaliased(uri::from_file(&normalize(path))));
    let below = file.strip_prefix(folder.trim_end_matches('/')).and_then(|rest| rest.strip_prefix('/'));
    below.or_else(|| file.strip_prefix("file:")).unwrap_or(&file).to_owned()
}

fn removal(entry_name: &str, version: &sheaf_osgi::Version) -> Diagnostic {
    Diagnostic::info(Code::Progress, format!("The bundle {entry_name} - {version} will be removed"))
}

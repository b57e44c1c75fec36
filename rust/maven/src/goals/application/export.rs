//! The goal `bnd-export`.

use std::path::PathBuf;

use serde::Deserialize;
use sheaf_application::{Executable, copy_bundles};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_platform::Platform;
use sheaf_resolve::Bndrun;

use super::Turns;
use crate::derive;
use crate::goals::resolve::{Resolving, inputs};
use crate::outcome::{Effect, Outcome};

const EXECUTABLE: &str = "bnd.executablejar";
const BUNDLES: &str = "bnd.runbundles";

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Exporting {
    resolving: Resolving,
    exporter: Option<String>,
    bundles_only: bool,
    attach: bool,
    target_dir: PathBuf,
    output_timestamp: Option<String>,
    /// The jar that has the launcher's classes.
    launcher: PathBuf,
}

impl Exporting {
    pub fn run(&self, platform: &dyn Platform) -> Outcome {
        if self.resolving.parameters.skip {
            return Outcome::skipped();
        }
        let mut outcome = Outcome { verdict: Some("A bndrun cannot be exported"), ..Outcome::default() };
        let out = &mut outcome.messages;
        let files = inputs::bndruns(&self.resolving, out);
        let Some(turns) = Turns::new(&self.resolving, &files, platform, out) else { return outcome };
        let attached: Vec<_> =
            files.iter().filter_map(|file| turns.take(file, out, |run, out| self.export(run, &turns, out))).collect();
        outcome.effects.extend(attached.into_iter().filter(|_| self.attach && !out.has_errors()));
        outcome
    }

    /// Returns the jar as an artifact, if there is one.
    fn export(&self, run: &Bndrun, turns: &Turns<'_>, out: &mut Diagnostics) -> Option<Effect> {
        let _span = tracing::debug_span!("export").entered();
        let exporter = if self.bundles_only { BUNDLES } else { self.exporter.as_deref().map_or(EXECUTABLE, str::trim) };
        if exporter == BUNDLES {
            let bundles =
                turns.plan(run, out, |choice, out| sheaf_resolve::run_bundles(run, &turns.repository, choice, out))?;
            let copied = copy_bundles(&bundles, &self.target_dir.join("export").join(run.name()), out);
            out.ok(copied);
            return None;
        } else if exporter != EXECUTABLE {
            let error =
                Diagnostic::error(Code::IgnoredInBndrun, format!("Sheaf does not support the exporter {exporter}"));
            out.push(error.at(self.resolving.project.place()).remedy(format!("Use {EXECUTABLE} or {BUNDLES}.")));
        }
        let executable = turns.plan(run, out, |choice, out| Executable::plan(run, &turns.repository, choice, out))?;
        let time = derive::output_seconds(self.output_timestamp.as_deref(), &self.resolving.project, out);
        let file = self.target_dir.join(format!("{}.jar", run.name()));
        out.ok(sheaf_output::refuse_input(&file, self.resolving.project.artifact_file.as_slice()))?;
        let written = executable.write(&file, &self.launcher, time, out);
        out.ok(written).map(|()| Effect::AttachedArtifact {
            file,
            r#type: "jar".to_owned(),
            classifier: Some(run.name()),
        })
    }
}

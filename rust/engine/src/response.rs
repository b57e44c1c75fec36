//! The response: a list of steps for the front end. On the wire each is a list of strings that starts with its kind.

use std::path::{Path, PathBuf};

use sheaf_diagnostics::Severity;
use sheaf_maven::{Effect, Outcome};

#[derive(Default)]
pub struct Response(Vec<(Step, Vec<String>)>);

/// What `dev.sheaf.EngineMojo` does with a step's arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    /// This and the next three have a line for the log.
    Debug,
    Info,
    Warning,
    Error,
    /// A file or folder that an IDE must read again.
    Changed,
    /// The file of the main artifact.
    Artifact,
    /// A file, its type, its classifier or an empty string, and perhaps the extension that the type stands for.
    Attach,
    /// A name and its value.
    Property,
    /// The POM to install in the place of the project's own.
    Pom,
    /// Text for standard output.
    Print,
    /// A framework to run, in three cells for each fact about it.
    Launch,
    /// What a comparison found, as text to hand back in later requests.
    Finding,
    /// The extension's answer is yes. It has no argument.
    Replace,
    /// Why the build fails. It is always the last step.
    Fail,
}

impl Step {
    fn wire_name(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Info => "info",
            Self::Warning => "warning",
            Self::Error => "error",
            Self::Changed => "changed",
            Self::Artifact => "artifact",
            Self::Attach => "attach",
            Self::Property => "property",
            Self::Pom => "pom",
            Self::Print => "print",
            Self::Launch => "launch",
            Self::Finding => "finding",
            Self::Replace => "replace",
            Self::Fail => "fail",
        }
    }
}

impl Response {
    /// With every message in full.
    pub fn of(outcome: &Outcome) -> Self {
        Self::with_log(outcome, Vec::new(), crate::log::full(outcome))
    }

    pub fn with_log(outcome: &Outcome, trace: Vec<String>, log: Vec<(Severity, String)>) -> Self {
        let mut response = Self::default();
        for line in trace {
            response.add(Step::Debug, [line]);
        }
        for (severity, record) in log {
            let step = match severity {
                Severity::Info => Step::Info,
                Severity::Warning => Step::Warning,
                Severity::Error => Step::Error,
            };
            response.add(step, [record]);
        }
        outcome.effects.iter().for_each(|effect| response.add_effect(effect));
        if outcome.messages.has_errors() && !outcome.effects.iter().any(|it| matches!(it, Effect::Verdict(_))) {
            response.add(Step::Fail, [outcome.verdict.unwrap_or("Error(s) found in bundle configuration").to_owned()]);
        }
        response
    }

    pub fn after_changes(self, files: impl IntoIterator<Item = PathBuf>) -> Self {
        let changed = files.into_iter().map(|file| (Step::Changed, vec![file.display().to_string()]));
        Self(changed.chain(self.0).collect())
    }

    /// The response when Sheaf itself is at fault.
    pub fn defect(cause: &str) -> Self {
        let reason =
            format!("Sheaf stopped on a defect of its own: {cause}. Please report it, with the log of mvn -X.");
        Self(vec![(Step::Fail, vec![reason])])
    }

    pub fn to_json(&self) -> Vec<u8> {
        let rows =
            self.0.iter().map(|(step, cells)| [step.wire_name()].into_iter().chain(cells.iter().map(String::as_str)));
        serde_json::json!(rows.map(Vec::from_iter).collect::<Vec<_>>()).to_string().into_bytes()
    }

    fn add_effect(&mut self, effect: &Effect) {
        let text = |file: &Path| file.display().to_string();
        match effect {
            Effect::MainArtifact(file) => self.add(Step::Artifact, [text(file)]),
            Effect::AttachedArtifact { file, r#type, classifier } => {
                self.add(Step::Attach, [text(file), r#type.clone(), classifier.clone().unwrap_or_default()]);
            }
            Effect::AttachedIndex { file, extension } => {
                self.add(Step::Attach, [&*text(file), "osgi-index", "", extension].map(str::to_owned));
            }
            Effect::Property { name, value } => self.add(Step::Property, [name.clone(), value.clone()]),
            Effect::Pom(file) => self.add(Step::Pom, [text(file)]),
            Effect::Print(answer) => self.add(Step::Print, [answer.clone()]),
            Effect::Launch(cells) => self.add(Step::Launch, cells.clone()),
            Effect::Finding(text) => self.add(Step::Finding, [text.clone()]),
            Effect::Replace => self.add(Step::Replace, []),
            Effect::Verdict(Some(reason)) => self.add(Step::Fail, [(*reason).to_owned()]),
            Effect::Verdict(None) => {}
        }
    }

    fn add(&mut self, step: Step, arguments: impl IntoIterator<Item = String>) {
        self.0.push((step, arguments.into_iter().collect()));
    }
}

/// What respelling paths needs.
#[cfg(unix)]
impl Response {
    pub fn failure(error: sheaf_diagnostics::Diagnostic) -> Self {
        Self::of(&Outcome { messages: [error].into_iter().collect(), ..Outcome::default() })
    }

    /// The files of the main artifact and of the attached ones.
    pub fn artifacts(&self) -> impl Iterator<Item = &Path> {
        self.0
            .iter()
            .filter(|(step, _)| matches!(step, Step::Artifact | Step::Attach))
            .map(|(_, cells)| cells[0].as_ref())
    }

    pub fn map_cells(self, change: impl Fn(&str) -> String) -> Self {
        Self(self.0.into_iter().map(|(step, cells)| (step, cells.iter().map(|cell| change(cell)).collect())).collect())
    }
}

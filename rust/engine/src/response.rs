//! The response: a list of steps for the front end, each a list of strings that starts with its kind.
//!
//! | step | arguments |
//! | --- | --- |
//! | `debug`, `info`, `warning`, `error` | a line for the log |
//! | `changed` | a file or folder that an IDE must read again |
//! | `artifact` | the file of the main artifact |
//! | `attach` | a file, its type, its classifier or an empty string |
//! | `property` | a name and its value |
//! | `pom` | the POM to install in the place of the project's own |
//! | `print` | text for standard output |
//! | `launch` | a framework to run, in three cells for each fact |
//! | `fail` | the reason; always the last step |

use sheaf_diagnostics::Severity;
use sheaf_maven::{Effect, Outcome};

#[derive(Default)]
pub struct Response(Vec<Vec<String>>);

impl Response {
    pub fn of(outcome: &Outcome, trace: Vec<String>) -> Self {
        let mut response = Self::default();
        for line in trace {
            response.add("debug", [line]);
        }
        let prefix = outcome.subject.as_ref().map_or_else(String::new, |subject| format!("{subject} : "));
        for message in &outcome.messages {
            let mut lines = message.lines();
            let kind = match message.severity {
                Severity::Info => {
                    response.add("info", [message.message.clone()]);
                    continue;
                }
                Severity::Warning => "warning",
                Severity::Error => "error",
            };
            lines[0].insert_str(0, &prefix);
            for line in lines {
                response.add(kind, [line]);
            }
        }
        outcome.effects.iter().for_each(|effect| response.add_effect(effect));
        if outcome.messages.has_errors() && !outcome.effects.iter().any(|it| matches!(it, Effect::Verdict(_))) {
            response.add("fail", [outcome.verdict.unwrap_or("Error(s) found in bundle configuration").to_owned()]);
        }
        response
    }

    pub fn after_changes(self, files: impl IntoIterator<Item = std::path::PathBuf>) -> Self {
        let changed = files.into_iter().map(|file| vec!["changed".to_owned(), file.display().to_string()]);
        Self(changed.chain(self.0).collect())
    }

    /// The response when Sheaf itself is at fault.
    pub fn defect(cause: &str) -> Self {
        let mut response = Self::default();
        response.add(
            "fail",
            [format!("Sheaf stopped on a defect of its own: {cause}. Please report it, with the log of mvn -X.")],
        );
        response
    }

    pub fn to_json(&self) -> Vec<u8> {
        serde_json::json!(self.0).to_string().into_bytes()
    }

    fn add_effect(&mut self, effect: &Effect) {
        let text = |file: &std::path::Path| file.display().to_string();
        match effect {
            Effect::MainArtifact(file) => self.add("artifact", [text(file)]),
            Effect::AttachedArtifact { file, r#type, classifier } => {
                self.add("attach", [text(file), r#type.clone(), classifier.clone().unwrap_or_default()]);
            }
            Effect::Property { name, value } => self.add("property", [name.clone(), value.clone()]),
            Effect::Pom(file) => self.add("pom", [text(file)]),
            Effect::Print(answer) => self.add("print", [answer.clone()]),
            Effect::Launch(cells) => self.add("launch", cells.clone()),
            Effect::Verdict(Some(reason)) => self.add("fail", [(*reason).to_owned()]),
            Effect::Verdict(None) => {}
        }
    }

    fn add(&mut self, kind: &str, arguments: impl IntoIterator<Item = String>) {
        self.0.push([kind.to_owned()].into_iter().chain(arguments).collect());
    }
}

/// What respelling paths needs.
#[cfg(unix)]
impl Response {
    pub fn failure(error: sheaf_diagnostics::Diagnostic) -> Self {
        Self::of(&Outcome { messages: [error].into_iter().collect(), ..Outcome::default() }, Vec::new())
    }

    /// The files of the main artifact and of the attached ones.
    pub fn artifacts(&self) -> impl Iterator<Item = &std::path::Path> {
        self.0.iter().filter(|step| ["artifact", "attach"].contains(&step[0].as_str())).map(|step| step[1].as_ref())
    }

    pub fn map_cells(self, change: impl Fn(&str) -> String) -> Self {
        Self(self.0.iter().map(|step| step.iter().map(|cell| change(cell)).collect()).collect())
    }
}

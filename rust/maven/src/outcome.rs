//! What a goal gives back to Maven.

use std::path::PathBuf;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

#[derive(Debug, Default)]
pub struct Outcome {
    pub messages: Diagnostics,
    /// What the warnings and errors are about, such as `Bundle com.acme:shop:bundle:1.0`.
    pub subject: Option<String>,
    /// Why the build fails if there is an error, unless that is a fault in the bundle's configuration.
    pub verdict: Option<&'static str>,
    /// If there is an error among the messages, at most a verdict and an answer to print.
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
    /// An artifact of the type `osgi-index`, for which Maven knows no extension.
    AttachedIndex {
        file: PathBuf,
        extension: &'static str,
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
    /// What a comparison found, for Maven to keep with the project until the summary.
    Finding(String),
    /// The extension is to give the plugin's executions Sheaf's goals.
    Replace,
    /// Why the build fails, or that it does not, whatever the level of the messages.
    Verdict(Option<&'static str>),
}

impl Outcome {
    pub(crate) fn skipped() -> Self {
        Self { messages: [skipping("the parameter skip is set")].into_iter().collect(), ..Self::default() }
    }
}

pub fn skipping(reason: &str) -> Diagnostic {
    Diagnostic::info(Code::Progress, format!("Skipping: {reason}"))
}

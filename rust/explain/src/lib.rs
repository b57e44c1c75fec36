//! Why a bundle imports, exports and requires what it does. The manifest says what there is to explain, and the
//! origins that the build recorded say why. Nothing here knows Maven or the JVM.
//!
//! ```text
//! explain(bundle) or explain_jar(file) ─▶ Explanation ─▶ to_text, to_json, to_html
//! ```

mod changes;
mod components;
mod findings;
mod jar;
mod model;
mod packages;
mod page;
mod places;
mod query;
mod reasons;
mod references;
mod subject;
mod text;
mod upgrade;

use std::fmt::Write;

use sheaf_bundle::{Bundle, Inputs};
use sheaf_diagnostics::{Diagnostics, Severity};

pub use jar::explain_jar;
pub use model::*;
pub use query::{Query, Scope};
pub use text::Style;
pub use upgrade::Outline;

use crate::subject::Subject;

/// Explains a bundle that was just built from `inputs` and gave `messages`.
pub fn explain(bundle: &Bundle, inputs: Inputs<'_>, messages: &Diagnostics, scope: Scope<'_>) -> Explanation {
    assemble(&Subject::new(bundle, inputs, None), messages, scope)
}

fn assemble(subject: &Subject<'_>, messages: &Diagnostics, scope: Scope<'_>) -> Explanation {
    let (components, described) = components::read(subject);
    let shown = messages.iter().filter(|message| message.severity != Severity::Info);
    let message = |it: &sheaf_diagnostics::Diagnostic| Message {
        is_error: it.severity == Severity::Error,
        code: it.code.name(),
        lines: it.lines().iter().map(|line| subject.places.within(line)).collect(),
    };
    Explanation {
        format: FORMAT,
        name: subject.clauses("Bundle-SymbolicName").first().map(|it| it.name.clone()).unwrap_or_default(),
        version: subject.bundle.manifest.main.get("Bundle-Version").unwrap_or_default().to_owned(),
        executions: Vec::new(),
        compatibility: subject.jar.is_none().then(|| subject.inputs.dialect.to_string()),
        upgrade: None,
        query: scope.query.cloned(),
        packages: packages::explain(subject, &described, scope),
        requirements: reasons::requirements(subject),
        embedded: reasons::embedded(subject),
        components,
        check: None,
        messages: shown.map(message).collect(),
    }
}

impl Explanation {
    /// The table of imports, or the whole answer for each package that the query selects. Every line ends.
    pub fn to_text(&self, style: Style) -> String {
        text::render(self, style)
    }

    pub fn to_json(&self) -> String {
        ascii_json(self)
    }

    pub fn with_check(self, report: sheaf_check::Report) -> Self {
        Self { check: Some(report), ..self }
    }

    /// A page that needs no other file.
    pub fn to_html(&self) -> String {
        page::render(self.clone())
    }
}

/// One line of JSON, without its end. It is ASCII, so the encoding of a console cannot spoil it.
pub fn ascii_json(value: &impl serde::Serialize) -> String {
    // Strings, numbers and lists cannot fail to serialise.
    let json = serde_json::to_string(value).unwrap_or_default();
    if json.is_ascii() {
        return json;
    }
    let mut ascii = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => ascii.push(byte.into()),
            _ => _ = write!(ascii, "\\u{unit:04x}"),
        }
    }
    ascii
}

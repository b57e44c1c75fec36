//! The reports that a tester writes: one `TEST-*.xml` for each test bundle, in the format of Ant's task `junit`.

use std::path::{Path, PathBuf};

use sheaf_archive::{Archive, ArchiveError, Resource};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_xml::{Document, Element};

pub struct Case {
    pub class: String,
    /// Such as `adds`, `adds()` or `positive(int)[1]`.
    pub name: String,
    pub outcome: Outcome,
    /// The first line of what went wrong.
    pub message: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Passed,
    Skipped,
    /// An assertion failed.
    Failure,
    /// Another exception was thrown.
    Error,
}

pub fn files(folder: &Path) -> Result<Vec<PathBuf>, ArchiveError> {
    let listing = Archive::of_folder(folder, &|_| false)?;
    let names =
        listing.files().map(|(name, _)| name).filter(|name| name.starts_with("TEST-") && name.ends_with(".xml"));
    Ok(names.map(|name| folder.join(name)).collect())
}

/// The cases of every report. One that a killed JVM left unfinished gives a warning.
pub fn read(folder: &Path, out: &mut Diagnostics) -> Result<Vec<Case>, ArchiveError> {
    let mut cases = Vec::new();
    for file in files(folder)? {
        let document = Document::parse(&Resource::from_file(&file)?.read()?).map_err(|fault| {
            Diagnostic::warning(Code::TestsFailed, format!("Cannot read a report of the tests: {}", fault.reason))
                .at(Place::line(file.display().to_string(), fault.line))
                .remedy("Its tests are not counted. The output above may tell why it breaks off.")
        });
        cases.extend(
            out.ok(document).iter().flat_map(Document::elements).filter(|it| it.name() == "testcase").map(case),
        );
    }
    Ok(cases)
}

/// In the words of maven-surefire-plugin.
pub fn summary(cases: &[Case]) -> String {
    let [failures, errors, skipped] = [Outcome::Failure, Outcome::Error, Outcome::Skipped]
        .map(|outcome| cases.iter().filter(|it| it.outcome == outcome).count());
    format!("Tests run: {}, Failures: {failures}, Errors: {errors}, Skipped: {skipped}", cases.len())
}

fn case(element: Element<'_>) -> Case {
    let outcomes = [("error", Outcome::Error), ("failure", Outcome::Failure), ("skipped", Outcome::Skipped)];
    let found = outcomes
        .into_iter()
        .find_map(|(name, outcome)| Some((element.children().find(|it| it.name() == name)?, outcome)));
    let message =
        found.and_then(|(detail, _)| detail.get("message").filter(|it| !it.is_empty()).or(detail.get("type")));
    Case {
        class: element.get("classname").unwrap_or_default().to_owned(),
        name: element.get("name").unwrap_or_default().to_owned(),
        outcome: found.map_or(Outcome::Passed, |(_, outcome)| outcome),
        message: message.and_then(|it| it.trim().lines().next()).unwrap_or_default().to_owned(),
    }
}

impl Case {
    pub fn has_failed(&self) -> bool {
        matches!(self.outcome, Outcome::Failure | Outcome::Error)
    }

    /// Whether a class's name, or one with `:method` or `#method`, selects it.
    pub fn is_named(&self, selector: &str) -> bool {
        let (class, method) = selector.split_once([':', '#']).unwrap_or((selector, ""));
        let bare = |method: &str| method.split(['(', '[']).next().map(str::to_owned);
        let is_in_class = self.class.strip_prefix(class).is_some_and(|rest| rest.is_empty() || rest.starts_with('$'));
        is_in_class && (method.is_empty() || bare(method) == bare(&self.name))
    }
}

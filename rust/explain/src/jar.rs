//! A finished jar, whoever built it. Its manifest is explained from its content.

use std::path::{Path, PathBuf};

use sheaf_bundle::FinishedJar;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_platform::Platform;

use crate::subject::Subject;
use crate::{Explanation, Scope};

/// Explains a jar's imports, exports and requirements from its classes and descriptors. With the jars or folders of a
/// `class_path`, it also tells which of them provide the imports.
pub fn explain_jar(
    jar: &Path,
    class_path: &[PathBuf],
    platform: &dyn Platform,
    scope: Scope<'_>,
) -> Result<Explanation, Diagnostic> {
    let (finished, mut messages) = (FinishedJar::open(jar, class_path)?, Diagnostics::new());
    let bundle = finished.describe(platform, &mut messages);
    let name = jar.file_name().unwrap_or_default().to_string_lossy();
    let subject = Subject::new(&bundle, finished.inputs(platform), Some(&name));
    let mut explanation = crate::assemble(&subject, &messages.shown_to(platform.audience()), scope);
    if explanation.name.is_empty() {
        explanation.name = name.into_owned();
    }
    Ok(explanation)
}

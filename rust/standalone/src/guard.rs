//! What a jar must not replace.

use std::path::{Path, PathBuf};

use sheaf_archive::{Archive, MANIFEST, Resource, is_signature, real_path};
use sheaf_build::Plan;
use sheaf_bundle::Bundle;
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_output::refuse_input;

use crate::setup::Setup;

/// The files that a bundle is made from.
pub fn inputs(setup: &Setup, plan: &Plan<'_>) -> Vec<PathBuf> {
    let source = |it: &Resource| {
        it.file().or_else(|| it.archive().map(|jar| jar.path().to_owned())).unwrap_or_else(|| it.origin().into())
    };
    let mut files: Vec<_> = plan.bundle.files.values().map(source).collect();
    files.dedup();
    files.extend(plan.inputs().class_path.libraries().iter().map(|library| library.archive.path().to_owned()));
    [files, plan.inputs().instructions.files(), Vec::from_iter(setup.content.clone())].concat()
}

/// Fails if the plan's jar would replace a file that is not the bundle's to replace. `wanted` is what the user has named
/// as the output.
pub fn refuse_loss(setup: &Setup, plan: &Plan<'_>, wanted: Option<&Path>) -> Result<(), Diagnostic> {
    let Some(jar) = &plan.jar else { return Ok(()) };
    let mut inputs = inputs(setup, plan);
    let is_jar = |path: &Path| real_path(path) == real_path(jar);
    let (is_named, is_library) =
        (wanted.is_some_and(is_jar), || setup.content.iter().chain(&setup.class_path).any(|it| is_jar(it)));
    match Resource::if_file(jar).filter(|it| it.size() > 0).map(|_| Archive::open(jar)) {
        // A jar may be wrapped in its own place, if the user names it and the bundle holds all that it held.
        Some(Ok(existing)) if is_named && is_library() && holds_all(&plan.bundle, &existing) => {
            inputs.retain(|input| !is_jar(input));
        }
        // Macros and commands read files of which Sheaf keeps no list.
        Some(Err(_)) if jar.extension().is_none_or(|it| !it.eq_ignore_ascii_case("jar")) => {
            let message = format!("The bundle would replace {}, which is no jar", jar.display());
            return Err(Diagnostic::error(Code::OutputIsInput, message)
                .remedy("Name another file with --output, or delete this one first."));
        }
        _ => {}
    }
    refuse_input(jar, &inputs).map_err(|error| error.remedy("Name another file with --output."))
}

fn holds_all(bundle: &Bundle, jar: &Archive) -> bool {
    let mut content =
        jar.files().filter(|(name, _)| !name.eq_ignore_ascii_case(MANIFEST) && !is_signature(name)).peekable();
    content.peek().is_some() && content.all(|(name, _)| bundle.files.contains_key(name))
}

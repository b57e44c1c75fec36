//! `@jar!/pattern`: the entries of a jar as entries of the bundle.

use sheaf_archive::{Archive, MANIFEST, Resource};
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Selector, is_true, uri};

use super::join;
use super::resources::{Includer, Request, missing};

pub fn entries(
    includer: &Includer<'_>,
    request: &Request<'_>,
    jar: &str,
    pattern: Option<&str>,
    out: &mut Diagnostics,
) -> Vec<(String, Resource)> {
    let pattern = pattern.unwrap_or("*");
    let Some(selector) = out.ok(Selector::new(pattern).map_err(|error| error.at(request.origin.place()))) else {
        return Vec::new();
    };
    let is_flat = request.params.get("flatten:").is_some_and(is_true);
    let mut entries = Vec::new();
    for archive in archives(includer, request, jar, out) {
        let files =
            archive.files().filter(|(name, _)| *name != MANIFEST && selector.matches(name) != selector.is_negated());
        for (name, resource) in files {
            let renamed = request.params.get("rename:").and_then(|replacement| selector.replace(name, replacement));
            let name = renamed.as_deref().unwrap_or(name);
            let name = if is_flat { name.rsplit('/').next().unwrap_or(name) } else { name };
            entries.push((join(request.target.unwrap_or_default(), name), resource));
        }
    }
    entries
}

/// The jar or folder at a path, or else the libraries of that name.
fn archives(includer: &Includer<'_>, request: &Request<'_>, name: &str, out: &mut Diagnostics) -> Vec<Archive> {
    let path = includer.path(&uri::unescaped_file_or_path(name));
    if path.exists() {
        return out.ok(includer.inputs.disk.open(&path)).into_iter().collect();
    }
    let libraries = includer.libraries(name);
    if libraries.is_empty() {
        missing::<()>(request, &format!("Can not find JAR file '{name}'"), out);
    }
    libraries.iter().map(|library| library.archive.clone()).collect()
}

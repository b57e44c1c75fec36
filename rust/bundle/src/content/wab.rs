//! `-wab` and `-wablib`: the layout of a web application bundle.

use sheaf_archive::{Claim, distinct_names};
use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::Clause;

use super::resources::Includer;
use super::{Content, Files, Nesting};
use crate::Inputs;
use crate::macros::BundleMacros;

const CLASSES: &str = "WEB-INF/classes";
/// A framework and a web container look for these at the root.
const STAYING: [&str; 4] = ["META-INF/", "OSGI-INF/", "OSGI-OPT/", "WEB-INF/"];

/// Moves the content so far to `WEB-INF/classes`, and adds the libraries and the web resources.
pub fn lay_out(inputs: Inputs<'_>, nesting: Nesting<'_>, content: &mut Content, out: &mut Diagnostics) {
    let macros = BundleMacros::new(inputs);
    let reader = macros.reader();
    if !reader.has("-wab") && !reader.has("-wablib") {
        return;
    }
    let place = |name: String| {
        if STAYING.iter().any(|folder| name.starts_with(folder)) { name } else { format!("{CLASSES}/{name}") }
    };
    let moved =
        |files: &mut Files| *files = std::mem::take(files).into_iter().map(|(name, it)| (place(name), it)).collect();
    moved(&mut content.files);
    moved(&mut content.templates);
    let written = content.bundle_class_path.take().or_else(|| reader.get("Bundle-ClassPath", out));
    content.bundle_class_path = Some([CLASSES.to_owned()].into_iter().chain(written).collect::<Vec<_>>().join(","));
    let includer = Includer::new(inputs, reader.clone(), nesting, out);
    for library in with_targets(reader.clauses("-wablib", out)) {
        includer.include("-wablib", &library, content, out);
    }
    for resource in reader.clauses("-wab", out) {
        includer.include("-wab", &resource, content, out);
    }
}

/// Gives each library a name of its own in `WEB-INF/lib`. A clause that names its target stays as it is, and is read as
/// one of `-includeresource`.
fn with_targets(mut libraries: Vec<Clause>) -> Vec<Clause> {
    let (named, bare): (Vec<_>, Vec<_>) = libraries.iter_mut().partition(|library| library.name.contains('='));
    let claim = |name: String, source: &str| Claim { source: source.to_owned(), name, alternatives: Vec::new() };
    let written = named
        .iter()
        .filter_map(|it| it.name.split_once('='))
        .map(|(to, from)| claim(to.trim().to_owned(), from.trim()));
    let derived = bare
        .iter()
        .map(|it| claim(format!("WEB-INF/lib/{}", it.name.rsplit('/').next().unwrap_or_default()), &it.name));
    let targets = distinct_names(&written.chain(derived).collect::<Vec<_>>());
    for (library, name) in bare.into_iter().zip(&targets[named.len()..]) {
        library.name = format!("{name}={}", library.name);
        library.params.set("lib:", "true");
    }
    libraries
}

//! `-wab` and `-wablib`: the layout of a web application bundle.

use sheaf_archive::MANIFEST;
use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::Clause;

use super::resources::Includer;
use super::{Content, Files};
use crate::Inputs;
use crate::macros::Knowledge;

const CLASSES: &str = "WEB-INF/classes";

/// Moves the content so far to `WEB-INF/classes`, and adds the libraries and the web resources.
pub fn lay_out(inputs: Inputs<'_>, depth: usize, content: &mut Content, out: &mut Diagnostics) {
    let knowledge = Knowledge::new(inputs);
    let reader = knowledge.reader();
    if !reader.has("-wab") && !reader.has("-wablib") {
        return;
    }
    let moved = |files: &mut Files| {
        let entries = std::mem::take(files).into_iter();
        *files =
            entries.map(|(name, it)| (if name == MANIFEST { name } else { format!("{CLASSES}/{name}") }, it)).collect();
    };
    moved(&mut content.files);
    moved(&mut content.templates);
    let written = content.bundle_class_path.take().or_else(|| reader.get("Bundle-ClassPath", out));
    let mut class_path: Vec<String> = [CLASSES.to_owned()].into_iter().chain(written).collect();
    let includer = Includer::new(inputs, reader.clone(), depth, out);
    for library in reader.clauses("-wablib", out) {
        let name = format!("WEB-INF/lib/{}", library.name.rsplit('/').next().unwrap_or_default());
        includer.include("-wablib", &Clause::bare(format!("{name}={}", library.name)), content, out);
        class_path.push(name);
    }
    for resource in reader.clauses("-wab", out) {
        includer.include("-wab", &resource, content, out);
    }
    content.bundle_class_path = Some(class_path.join(","));
}

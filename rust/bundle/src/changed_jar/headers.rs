//! Which headers a changed jar keeps, and which the new manifest decides.

use sheaf_classfile::package_of;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Manifest, Version, print_header};

use crate::origin::Blame;
use crate::rules::Rules;
use crate::{Bundle, Inputs, package};

/// These follow from the content, so the jar's are stale.
const DERIVED: [&str; 9] = [
    "Bundle-ClassPath",
    "Export-Package",
    "Export-Service",
    "Import-Package",
    "Import-Service",
    "Private-Package",
    "Provide-Capability",
    "Require-Capability",
    "Service-Component",
];
/// These say how the jar was made and how the JVM starts it, so the jar's win.
const PACKED: [&str; 5] = ["Bnd-LastModified", "Created-By", "Main-Class", "Multi-Release", "Tool"];

/// Adds to the bundle's manifest what the jar's `old` one has beyond it.
pub fn merge(old: &Manifest, bundle: &mut Bundle, inputs: Inputs<'_>, out: &mut Diagnostics) {
    let removed = Rules::merged(&inputs.instructions.reader(), "-removeheaders", out);
    for (name, value) in old.main.iter() {
        let is_among = |known: &[&str]| known.iter().any(|it| it.eq_ignore_ascii_case(name));
        let stays = match bundle.manifest.main.get(name) {
            _ if is_among(&DERIVED) => false,
            None => removed.select(name).is_none() && (name != "Bundle-Activator" || is_visible(bundle, value.trim())),
            // A qualifier is mostly the time of the build.
            Some(new) if name == "Bundle-Version" => release(new).is_some_and(|new| Some(new) == release(value)),
            Some(_) => is_among(&PACKED) || bundle.record.overrides.iter().any(|it| it.value == name),
        };
        if stays {
            bundle.manifest.main.set(name, value);
        }
    }
    let computed = std::mem::replace(&mut bundle.manifest.sections, old.sections.clone());
    for (name, headers) in computed {
        bundle.manifest.sections.entry(name).or_default().overlay(&headers);
    }
}

/// Takes out the exports of packages that a build copies from the class path, and that the jar no longer holds.
pub fn drop_lost_exports(bundle: &mut Bundle, inputs: Inputs<'_>, out: &mut Diagnostics) {
    let is_lost = |name: &str| {
        let folder = package::folder(name);
        !bundle.record.space.packages.contains_key(name)
            && inputs.class_path.holders(&folder).any(|library| library.has_classes(&folder))
    };
    let lost: Vec<_> = bundle.wiring.exports.extract_if(.., |export| is_lost(&export.clause.name)).collect();
    if lost.is_empty() {
        return;
    }
    for export in lost.iter().filter(|export| !export.origin.is_default()) {
        let message = format!("The jar no longer holds {}, so it is not exported", export.clause.name);
        let remedy = "Export the package under its new name, or keep it from being relocated or removed.";
        out.push(Diagnostic::warning(Code::LostExport, message).blame(&export.origin).remedy(remedy));
    }
    let mut clauses = bundle.manifest.main.clauses("Export-Package").to_vec();
    clauses.retain(|clause| lost.iter().all(|export| export.clause.name != clause.name));
    if clauses.is_empty() {
        bundle.manifest.main.remove("Export-Package");
    } else {
        bundle.manifest.main.set("Export-Package", print_header(&clauses));
    }
}

/// Whether the bundle holds a class, or may get it from another bundle.
pub fn is_visible(bundle: &Bundle, class: &str) -> bool {
    bundle.record.space.classes.contains_key(class)
        || bundle.wiring.import(package_of(class)).is_some()
        || bundle.manifest.main.get("Require-Bundle").is_some()
}

fn release(version: &str) -> Option<Version> {
    Version::parse(version).map(|version| version.without_qualifier())
}

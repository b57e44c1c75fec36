//! `@Export` on a package, and `@Referenced` on a class. `-bundleannotations` governs neither.

use sheaf_classfile::{Annotation, package_of};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Params, parse_header};

use super::{Context, Contribution};
use crate::origin::Blame;
use crate::{Fact, Origin};

const EXPORT: &str = "org.osgi.annotation.bundle.Export";
const REFERENCED: &str = "org.osgi.annotation.bundle.Referenced";
const DEPRECATED_EXPORT: &str = "aQute.bnd.annotation.Export";

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let mut contribution = Contribution::default();
    for class in context.types.space.classes.values() {
        for annotation in &class.annotations {
            let origin = || Origin::Annotation { class: class.clone(), annotation: annotation.name.clone() };
            match annotation.name.as_str() {
                EXPORT if class.is_package_info() => {
                    contribution.exports.push(Fact::new(Clause::bare(class.package()), origin()));
                    contribution
                        .package_params
                        .push(Fact::new(Clause::new(class.package(), export_params(annotation)), origin()));
                }
                REFERENCED => {
                    let classes = annotation.texts("value").filter(|name| name.contains('.'));
                    contribution
                        .references
                        .extend(classes.map(|name| Fact::new(package_of(name).to_owned(), origin())));
                }
                DEPRECATED_EXPORT if class.is_package_info() => {
                    let message = format!(
                        "The annotation {DEPRECATED_EXPORT} applied to package {} is deprecated and will be removed in a \
                         future release. The {EXPORT} should be used instead",
                        class.package()
                    );
                    out.push(Diagnostic::warning("deprecated-annotation", message).blame(&origin()));
                }
                _ => {}
            }
        }
    }
    contribution.exports.sort_by_key(|export| context.types.space.packages.get_index_of(&export.value.name));
    contribution
}

fn export_params(annotation: &Annotation) -> Params {
    let mut params = Params::default();
    for attribute in annotation.texts("attribute") {
        parse_header(&format!("export;{attribute}")).0.iter().take(1).for_each(|clause| params.overlay(&clause.params));
    }
    if annotation.get("uses").is_some() {
        params.set("uses:", annotation.texts("uses").collect::<Vec<_>>().join(","));
    }
    match annotation.text("substitution") {
        Some("CONSUMER") => params.with("provide:", "false"),
        Some("PROVIDER") => params.with("provide:", "true"),
        Some("NOIMPORT") => params.with("-noimport:", "true"),
        _ => params,
    }
}

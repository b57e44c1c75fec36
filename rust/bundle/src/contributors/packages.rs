//! `@Export` on a package, and `@Referenced` on a class. `-bundleannotations` governs neither.

use sheaf_classfile::package_of;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::Clause;

use super::{Context, Contribution};
use crate::origin::Blame;
use crate::package::EXPORT;
use crate::{Fact, Origin};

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
                    out.push(Diagnostic::warning(Code::DeprecatedAnnotation, message).blame(&origin()));
                }
                _ => {}
            }
        }
    }
    contribution.exports.sort_by_key(|export| context.types.space.packages.get_index_of(&export.value.name));
    contribution
}

//! `@Export` on a package, and `@Referenced` on a class. `-bundleannotations` governs neither.

use sheaf_classfile::package_of;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::Clause;

use super::{Context, Contribution};
use crate::origin::Blame;
use crate::package::{BND_EXPORT, EXPORT};
use crate::{Fact, Origin};

const REFERENCED: &str = "org.osgi.annotation.bundle.Referenced";

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let (dialect, mut contribution) = (context.inputs.dialect, Contribution::default());
    for class in context.types.space.classes.values() {
        for annotation in &class.annotations {
            let origin = || Origin::Annotation { class: class.clone(), annotation: annotation.name.clone() };
            match annotation.name.as_str() {
                EXPORT if class.is_package_info() && dialect.reads_bundle_annotations => {
                    contribution.exports.push(Fact::new(Clause::bare(class.package()), origin()));
                }
                REFERENCED if dialect.imports_referenced => {
                    let classes = annotation.texts("value").filter(|name| name.contains('.'));
                    contribution
                        .references
                        .extend(classes.map(|name| Fact::new(package_of(name).to_owned(), origin())));
                }
                BND_EXPORT if class.is_package_info() && !dialect.reads_bnd_versioning => {
                    let message = format!(
                        "The annotation {BND_EXPORT} applied to package {} is deprecated and will be removed in a \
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

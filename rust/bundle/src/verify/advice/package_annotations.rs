//! Finds an exported package of the project's whose `@Export` has elements, and which has no `@Version`. bnd drops those
//! elements without a word.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};

use crate::package;
use crate::stages::Composed;

pub fn check(composed: &Composed<'_>, out: &mut Diagnostics) {
    let inputs = composed.inputs();
    let infos = composed.wiring.exports.iter().filter_map(|export| composed.space.package_info(&export.clause.name));
    for info in infos.filter(|info| info.annotation(package::EXPORT).is_some() && !inputs.is_foreign(&info.resource)) {
        let params = package::annotated(info, &info.resource, inputs.dialect, &mut Diagnostics::new());
        if !params.is_empty() && !params.has("version") {
            let message =
                format!("The package {} has no @Version, so its export does not get {params}", info.package());
            out.push(
                Diagnostic::warning(Code::IgnoredPackageAnnotation, message)
                    .at(Place::file(info.resource.origin()))
                    .remedy("Add @Version to the package, or move these parameters from @Export to Export-Package."),
            );
        }
    }
}

//! Finds a bundle without content, and instructions that ask for another kind of build than Maven's.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::Filter;

use super::Subject;

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    if subject.files.is_empty() {
        let name = subject.clauses("Bundle-SymbolicName").first().map(|clause| clause.name.clone()).unwrap_or_default();
        let message = format!(
            "The JAR is empty: The instructions for the JAR named {name} did not cause any content to be included, this is likely wrong"
        );
        out.push(
            Diagnostic::warning(Code::EmptyBundle, message)
                .remedy("Check Export-Package, Private-Package and Include-Resource.")
                .on_command_line(
                    "Name the classes with -c, and check Export-Package, Private-Package and Include-Resource.",
                ),
        );
    }
    if subject.reader.has("-conduit") {
        let message = "Specified -conduit but calls build() instead of builds() (might be a programmer error";
        out.push(subject.at("-conduit", Diagnostic::error(Code::Conduit, message)).remedy(
            "Sheaf builds one bundle from a set of instructions. Replace it with -includeresource: @other.jar.",
        ));
    }
    for filter in subject.reader.clauses("-require-bnd", out).iter().map(|clause| &clause.name) {
        let bndlib = subject.inputs.instructions.setting().bnd_version();
        let version = |key: &str| (key == "version").then(|| bndlib.to_string());
        if !Filter::parse(filter).is_ok_and(|filter| filter.matches(&version)) {
            let message = format!("-require-bnd fails for filter {filter} values={{version={bndlib}}}");
            let remedy = format!("Sheaf behaves as bnd {bndlib}. Widen the filter.");
            out.push(subject.at("-require-bnd", Diagnostic::error(Code::RequiredVersion, message)).remedy(remedy));
        }
    }
}

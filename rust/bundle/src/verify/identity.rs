//! Checks the symbolic name and the version. A framework refuses to install a bundle with a faulty one.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Version, print_header};

use super::{SYMBOLIC_NAME, Subject, is_symbolic_name};

const NAME: &str = "Bundle-SymbolicName";

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let names = subject.clauses(NAME);
    if names.len() > 1 {
        let message = format!("More than one BSN specified {}", print_header(&*names));
        out.push(
            subject
                .at(NAME, Diagnostic::error(Code::InvalidSymbolicName, message))
                .remedy("Give one name, without a comma."),
        );
    }
    if let Some(first) = names.first().filter(|first| !is_symbolic_name(&first.name)) {
        let message =
            Diagnostic::error(Code::InvalidSymbolicName, format!("Symbolic Name has invalid format: {}", first.name));
        out.push(subject.at(NAME, message).remedy(SYMBOLIC_NAME));
    }
    if let Some(version) = subject.headers.get("Bundle-Version").filter(|version| Version::parse(version).is_none()) {
        let pattern = r"\d{1,9}(\.\d{1,9}(\.\d{1,9}(\.[-\w]+)?)?)?";
        let message = format!("Invalid value for Bundle-Version, {version} does not match {pattern}");
        let remedy = "Write it as major.minor.micro.qualifier.";
        out.push(subject.at("Bundle-Version", Diagnostic::error(Code::InvalidVersion, message)).remedy(remedy));
    }
}

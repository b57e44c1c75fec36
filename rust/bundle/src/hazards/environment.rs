//! Finds the requirement `osgi.ee=JRE`, which bnd derives from classes for Java 1.1. Felix does not offer it.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};

use super::Subject;
use crate::Origin;

const TERM: &str = "(osgi.ee=JRE)";

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let bundle = subject.bundle;
    if !bundle.manifest.main.get("Require-Capability").is_some_and(|header| header.contains(TERM)) {
        return;
    }
    for requirement in &bundle.wiring.requirements {
        if let Origin::ClassVersion(class) = &requirement.origin {
            let message = "The bundle requires osgi.ee=JRE for its Java 1.1 classes, which Felix does not offer";
            let warning =
                Diagnostic::warning(Code::UnofferedEnvironment, message).culprit(requirement.origin.to_string());
            out.push(warning.at(Place::file(class.resource.origin())).remedy("Set -noee to true."));
        }
    }
}

//! Finds a typed attribute with an unknown type, or a value of another type. A framework refuses to install the bundle.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Scalar, TypeError};

use super::Subject;
use crate::origin::Blame;

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    // Felix converts the attributes of these headers, and in all others it ignores the type.
    let headers = [
        ("Bundle-SymbolicName", &[][..]),
        ("Require-Capability", &subject.wiring.requirements),
        ("Provide-Capability", &subject.wiring.capabilities),
    ];
    for (header, facts) in headers {
        for clause in subject.clauses(header).iter() {
            for param in &clause.params {
                let Err(fault) = param.check_type() else { continue };
                let message = format!("{header} has {}, with the attribute {param}: {fault}", clause.name);
                let error = Diagnostic::error(Code::InvalidTypedAttribute, message).remedy(remedy(&fault));
                out.push(match facts.iter().find(|fact| fact.value == *clause) {
                    Some(fact) => error.blame(&fact.origin),
                    None => subject.at(header, error),
                });
            }
        }
    }
}

fn remedy(fault: &TypeError) -> &'static str {
    match fault {
        TypeError::UnknownType(_) => "Write String, Version, Long or Double, or a list of one, as in List<Long>.",
        TypeError::InvalidValue { scalar: Scalar::Version, .. } => "Write a version such as 1.2.3 or 1.2.3.beta.",
        TypeError::InvalidValue { .. } => "Write a number of that type, or remove the type.",
    }
}

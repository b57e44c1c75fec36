//! Why the bundle requires a capability or another bundle.

use sheaf_bundle::{Fact, Origin};
use sheaf_osgi::Clause;

use crate::subject::{Subject, agree};
use crate::{Reason, Requirement};

const KIND: &str = "required";
const CAPABILITY: &str = "Require-Capability";

pub fn requirements(subject: &Subject<'_>) -> Vec<Requirement> {
    let mut all = Vec::new();
    for header in [CAPABILITY, "Require-Bundle", "Fragment-Host"] {
        for clause in subject.clauses(header) {
            let origin = (header == CAPABILITY).then(|| recorded(subject, &clause)).flatten();
            let reason = origin.map_or_else(|| subject.stated(KIND, header, "lists it"), |it| reason(subject, it));
            all.push(Requirement { header, clause: clause.to_string(), reason });
        }
    }
    all
}

/// A finished jar's requirement may be worded by another tool, so its namespace and filter are enough.
fn recorded<'a>(subject: &Subject<'a>, clause: &Clause) -> Option<&'a Origin> {
    let facts = || subject.bundle.wiring.requirements.iter();
    let is_alike = |it: &&Fact<Clause>| agree(&it.value, clause, "filter:");
    let same = facts().find(|it| it.value.to_string() == clause.to_string());
    same.or_else(|| facts().find(is_alike)).map(|it| &it.origin)
}

fn reason(subject: &Subject<'_>, origin: &Origin) -> Reason {
    let text = match origin {
        Origin::ClassVersion(_) => format!("{origin}, the newest in the bundle"),
        Origin::Clause { instruction, .. } if &**instruction == CAPABILITY => {
            format!("the instruction {CAPABILITY} lists it")
        }
        Origin::File { what, .. } if what == "Provide-Capability" => {
            "a dependency offers this contract for an imported package".to_owned()
        }
        _ => format!("{origin} asks for it"),
    };
    subject.reason(KIND, text, origin)
}

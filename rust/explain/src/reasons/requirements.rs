//! Why the bundle requires a capability or another bundle.

use sheaf_bundle::Origin;
use sheaf_osgi::{ByName, Clause};

use crate::subject::Subject;
use crate::{Reason, Requirement};

const KIND: &str = "required";
const CAPABILITY: &str = "Require-Capability";

pub fn requirements(subject: &Subject<'_>) -> Vec<Requirement> {
    let facts = || subject.bundle.wiring.requirements.iter();
    // A finished jar's requirement may be worded by another tool, so its namespace and filter are enough.
    let by_key =
        [Clause::to_string, gist].map(|key| (key, facts().map(|it| (key(&it.value), it)).collect::<ByName<_>>()));
    let recorded = |clause: &Clause| by_key.iter().find_map(|(key, facts)| Some(&facts.named(&key(clause))?.1.origin));
    let mut all = Vec::new();
    for header in [CAPABILITY, "Require-Bundle", "Fragment-Host"] {
        for clause in subject.clauses(header) {
            let origin = (header == CAPABILITY).then(|| recorded(&clause)).flatten();
            let reason = origin.map_or_else(|| subject.stated(KIND, header, "lists it"), |it| reason(subject, it));
            all.push(Requirement { header, clause: clause.to_string(), reason });
        }
    }
    all
}

fn gist(clause: &Clause) -> String {
    format!("{};{}", clause.name, clause.params.get("filter:").unwrap_or_default())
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

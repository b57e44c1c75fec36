//! Finds a service whose interface is a private copy of a dependency's class. A framework shows a service only to the
//! bundles that share its class, so nobody gets the one that is provided, and the one that is required never comes.

use std::collections::BTreeSet;

use sheaf_classfile::package_of;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{ByName, Clause, Filter, split_list};

use super::Subject;
use crate::{Fact, Origin};

const NAMESPACE: &str = "osgi.service";
const OBJECT_CLASS: &str = "objectClass";

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let wiring = &subject.bundle.wiring;
    let provided = services(&wiring.capabilities, provided);
    let required = services(&wiring.requirements, required);
    let has_activator = subject.bundle.manifest.main.get("Bundle-Activator").is_some();
    let mut reported = BTreeSet::new();
    for (services, others, is_required) in [(&required, &provided, true), (&provided, &required, false)] {
        // A service that the bundle both provides and requires wires its own components.
        let outward = services.iter().filter(|service| !others.has(&service.value));
        for Fact { value: class, origin } in outward.filter(|service| is_private_copy(subject, &service.value)) {
            let name = package_of(class);
            let remedy = match subject.exporter(name) {
                Some(library) => format!("Do not embed {}, so that {name} is imported.", library.jar_name()),
                // An interface of a plain jar is often implemented with no service in mind, or by the activator.
                None if is_required && !has_activator => format!("Add {name} to -exportcontents."),
                None => continue,
            };
            if reported.insert(name) {
                let verb = if is_required { "requires" } else { "provides" };
                let message = format!("The bundle {verb} the service {class}, and holds a private copy of {name}");
                let holdings = subject.bundle.record.holdings(name);
                let place = holdings.iter().find_map(|holding| holding.origin.and_then(Origin::place));
                let warning = Diagnostic::warning(Code::PrivateService, message).culprit(origin.to_string());
                out.push(warning.at(place).remedy(remedy));
            }
        }
    }
}

fn is_private_copy(subject: &Subject<'_>, class: &str) -> bool {
    let (name, bundle) = (package_of(class), subject.bundle);
    bundle.record.space.classes.get(class).is_some_and(|class| subject.inputs.is_foreign(&class.resource))
        && bundle.wiring.export(name).is_none()
        && !subject.is_imported(name)
}

/// The interfaces that the clauses about services name.
fn services(clauses: &[Fact<Clause>], names: fn(&Clause) -> Vec<String>) -> ByName<Fact<String>> {
    let clauses = clauses.iter().filter(|it| it.value.name == NAMESPACE);
    clauses.flat_map(|it| names(&it.value).into_iter().map(|name| Fact::new(name, it.origin.clone()))).collect()
}

fn provided(capability: &Clause) -> Vec<String> {
    split_list(capability.params.get(OBJECT_CLASS).unwrap_or_default()).into_iter().map(str::to_owned).collect()
}

fn required(requirement: &Clause) -> Vec<String> {
    let filter = requirement.params.get("filter:").and_then(|text| Filter::parse(text).ok());
    let terms = match filter {
        Some(Filter::And(terms)) => terms,
        other => Vec::from_iter(other),
    };
    let name = |term| match term {
        Filter::Compare { attribute, pieces, .. } if attribute == OBJECT_CLASS => Some(pieces.join("*")),
        _ => None,
    };
    terms.into_iter().filter_map(name).collect()
}

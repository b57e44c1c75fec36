//! Felix's `ScrPlugin`: capabilities and requirements for the services of hand-written component descriptions.

use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::{Clause, Params};
use sheaf_xml::Element;

use super::{Descriptor, file, services};
use crate::contribution::Contribution;
use crate::contributors::Context;
use crate::{Fact, plugins};

/// Felix reads no later version.
const NAMESPACES: [&str; 3] = [
    "http://www.osgi.org/xmlns/scr/v1.0.0",
    "http://www.osgi.org/xmlns/scr/v1.1.0",
    "http://www.osgi.org/xmlns/scr/v1.2.0",
];

/// Expands the macros in an element's text.
type Expand<'a> = dyn FnMut(Element<'_>, &str) -> String + 'a;

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let mut contribution = Contribution::default();
    if context.plugins.get(plugins::SCR).is_none() {
        return contribution;
    }
    for clause in context.reader.clauses("Service-Component", out) {
        let entry = file(&context.content.files, &clause.name);
        let Some(descriptor) = entry.and_then(|entry| Descriptor::read(entry, "scr", out)) else { continue };
        let expand: &mut Expand<'_> = &mut |element, text| descriptor.expand(context, element, text.trim(), out);
        let is_component = |it: &Element<'_>| it.name() == "component" && NAMESPACES.contains(&it.namespace());
        for component in descriptor.document.elements().filter(is_component) {
            let fact = |clause, element| Fact::new(clause, descriptor.origin_of(element));
            contribution.capabilities.extend(capability(component, expand).map(|clause| fact(clause, component)));
            for reference in component.find("", "reference") {
                contribution.requirements.extend(requirement(reference, expand).map(|clause| fact(clause, reference)));
            }
        }
    }
    contribution
}

fn capability(component: Element<'_>, expand: &mut Expand<'_>) -> Option<Clause> {
    let provided = component.find("", "service/provide").into_iter();
    let interfaces: Vec<_> = provided.filter_map(|it| Some(expand(it, it.get("interface")?))).collect();
    if interfaces.is_empty() {
        return None;
    }
    let mut properties = Params::default();
    for property in component.find("", "property") {
        let name = property.get("name").filter(|name| *name != "service.pid" && services::is_attribute_name(name));
        if let Some((name, value)) = name.zip(property.get("value")) {
            properties.set(name, expand(property, value));
        }
    }
    Some(services::capability(&interfaces, &properties))
}

fn requirement(reference: Element<'_>, expand: &mut Expand<'_>) -> Option<Clause> {
    let interface = expand(reference, reference.get("interface")?);
    let target = reference.get("target").and_then(|target| services::bracketed(&expand(reference, target)));
    let cardinality = reference.get("cardinality").unwrap_or("1..1");
    Some(services::requirement(&interface, target.as_slice(), cardinality.starts_with('0'), cardinality.ends_with('n')))
}

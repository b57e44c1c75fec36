//! Felix's `BlueprintPlugin`: imports for the classes that Blueprint XML names, and headers for its services.

use sheaf_archive::Resource;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Glob;
use sheaf_osgi::{Clause, Params};
use sheaf_xml::Element;

use super::{Descriptor, before_last_dot, files_in, located, paths, services};
use crate::contribution::Contribution;
use crate::contributors::Context;
use crate::{Fact, Origin, plugins};

pub const HEADER: &str = "Bundle-Blueprint";
pub const FOLDER: &str = "OSGI-INF/blueprint";
pub const NAMESPACE: &str = "http://www.osgi.org/xmlns/blueprint/v1.0.0";
/// Importing it ties the bundle to an extender of this version of the specification.
const API: &str = "org.osgi.service.blueprint";
const EXPORT_SERVICE: &str = "Export-Service";
const IMPORT_SERVICE: &str = "Import-Service";
const COMPONENT_NAME: &str = "osgi.service.blueprint.compname";

/// The attributes that hold a class's name, by element.
const CLASS_ATTRIBUTES: [(&str, &str); 9] = [
    ("bean", "class"),
    ("service", "interface"),
    ("reference", "interface"),
    ("reference-list", "interface"),
    ("array", "value-type"),
    ("list", "value-type"),
    ("set", "value-type"),
    ("map", "key-type"),
    ("map", "value-type"),
];

struct Reading<'a> {
    context: &'a Context<'a>,
    descriptor: Descriptor<'a>,
    /// Whether services become capabilities and requirements, in the place of Export-Service and Import-Service.
    uses_capabilities: bool,
}

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let mut contribution = Contribution::default();
    if context.plugins.get(plugins::BLUEPRINT).is_none() {
        return contribution;
    }
    contribution.superseded.push(HEADER);
    for entry in entries(context, out) {
        let origin = Origin::file(entry.1.origin(), "a Blueprint descriptor");
        contribution.headers.push(Fact::new((HEADER.to_owned(), entry.0.to_owned()), origin.clone()));
        let Some(descriptor) = Descriptor::read(entry, "spring", out) else { continue };
        let api = Clause::new(API, Params::default().with("version", "[1.0.0,2.0.0)"));
        if !context.types.space.packages.contains_key(API) {
            contribution.references.push(Fact::new(API.to_owned(), origin.clone()));
        }
        contribution.import_params.push(Fact::new(api, origin));
        let uses_capabilities = context.reader.get("service_mode", out).is_some_and(|mode| mode != "service");
        Reading { context, descriptor, uses_capabilities }.add_to(&mut contribution, out);
    }
    for header in [EXPORT_SERVICE, IMPORT_SERVICE] {
        reprint_written(context, header, &mut contribution, out);
    }
    contribution
}

/// Felix prints the clauses that the instructions write as it prints its own, and before them.
fn reprint_written(
    context: &Context<'_>,
    header: &'static str,
    contribution: &mut Contribution,
    out: &mut Diagnostics,
) {
    if contribution.headers.iter().any(|fact| fact.value.0 == header) {
        let written = context.reader.clauses(header, out).into_iter().map(|clause| {
            let text = services::printed(&clause, context.inputs.dialect);
            Fact::new((header.to_owned(), text.clone()), Origin::instruction(&context.reader, header, &text))
        });
        contribution.headers.splice(..0, written);
        contribution.superseded.push(header);
    }
}

/// The descriptors. Felix finds none for a path that ends in a pattern or a slash, and drops it from the header.
/// That is harmless, and so is followed, only where the extender's default then stands for the same files.
fn entries<'a>(context: &Context<'a>, out: &mut Diagnostics) -> Vec<(&'a str, &'a Resource)> {
    let (files, paths) = (&context.content.files, paths(context, HEADER, FOLDER, out));
    if matches!(&paths[..], [only] if matches!(only.strip_prefix(FOLDER), Some("/" | "/*.xml"))) {
        return Vec::new();
    }
    let mut entries = indexmap::IndexMap::new();
    for path in &paths {
        let (folder, pattern) = path.rsplit_once('/').unwrap_or(("", path));
        if pattern.contains('*') {
            let glob = out.ok(Glob::new(pattern));
            let matched = files_in(files, folder.trim_start_matches('/')).into_iter();
            entries.extend(matched.filter(|(last, _)| glob.as_ref().is_some_and(|it| it.matches(last))).map(|it| it.1));
        } else {
            entries.extend(located(files, path.trim_end_matches('/')));
        }
    }
    entries.into_iter().collect()
}

impl Reading<'_> {
    fn add_to(&self, contribution: &mut Contribution, out: &mut Diagnostics) {
        for element in self.descriptor.document.elements().filter(|element| element.namespace() == NAMESPACE) {
            for (element, classes) in class_names(element) {
                contribution.references.extend(self.descriptor.references(
                    self.context,
                    element,
                    classes,
                    before_last_dot,
                    out,
                ));
            }
            let (header, facts, clauses) = match element.name() {
                "service" => (EXPORT_SERVICE, &mut contribution.capabilities, self.service(element, out)),
                "reference" | "reference-list" => {
                    let clauses = self.reference(element, out).into_iter().collect();
                    (IMPORT_SERVICE, &mut contribution.requirements, clauses)
                }
                _ => continue,
            };
            for clause in clauses {
                let origin = self.descriptor.origin_of(element);
                if self.uses_capabilities {
                    facts.push(Fact::new(clause, origin));
                } else {
                    let text = services::printed(&clause, self.context.inputs.dialect);
                    contribution.headers.push(Fact::new((header.to_owned(), text), origin));
                }
            }
        }
    }

    fn service(&self, service: Element<'_>, out: &mut Diagnostics) -> Vec<Clause> {
        let mut expand = |element, text: &str| self.descriptor.expand(self.context, element, text, out);
        let listed = || service.find(NAMESPACE, "interfaces/value").into_iter().map(Element::text).collect();
        let interfaces = service.get("interface").map_or_else(listed, |only| vec![only]).into_iter().map(str::trim);
        let interfaces: Vec<_> = interfaces.filter(|it| !it.is_empty()).map(|it| expand(service, it)).collect();
        if interfaces.is_empty() {
            return Vec::new();
        }
        let mut properties = Params::default();
        for entry in service.find(NAMESPACE, "service-properties/entry") {
            let key = entry.get("key").map(|key| expand(entry, key.trim()));
            let Some(key) = key.filter(|key| services::is_attribute_name(key)) else { continue };
            let items = ["list/value", "set/value", "array/value"].map(|path| entry.find(NAMESPACE, path)).concat();
            if let Some(value) = entry.get("value") {
                properties.set(&key, expand(entry, value.trim()));
            } else if !items.is_empty() {
                let items: Vec<_> =
                    items.into_iter().map(|item| expand(item, &item.text().replace('\n', " "))).collect();
                properties.set(&format!("{key}:List<String>"), items.join(","));
            }
        }
        let is_named = self.context.inputs.dialect.names_blueprint_services;
        if let Some(name) = service.get("ref").filter(|_| is_named && !properties.has(COMPONENT_NAME)) {
            properties.set(COMPONENT_NAME, expand(service, name));
        }
        if self.uses_capabilities {
            return vec![services::capability(&interfaces, &properties)];
        }
        interfaces.into_iter().map(|name| Clause::new(name, properties.clone())).collect()
    }

    fn reference(&self, reference: Element<'_>, out: &mut Diagnostics) -> Option<Clause> {
        let mut expand = |text: &str| self.descriptor.expand(self.context, reference, text.trim(), out);
        let interface = Some(expand(reference.get("interface")?)).filter(|name| !name.is_empty())?;
        let default = self.descriptor.document.elements().next().and_then(|root| root.get("default-availability"));
        let availability = reference.get("availability").or(default).map(&mut expand).filter(|it| it != "mandatory");
        let filter = reference.get("filter").map(&mut expand);
        let component = reference.get("component-name").map(|name| format!("({COMPONENT_NAME}={})", expand(name)));
        let mut terms: Vec<_> = filter.as_deref().and_then(services::bracketed).into_iter().collect();
        let is_multiple = reference.name() == "reference-list";
        if self.uses_capabilities {
            // Felix wraps a filter that stands beside a component's name once more.
            terms.iter_mut().filter(|_| component.is_some()).for_each(|term| *term = format!("(&{term})"));
            terms.extend(component);
            let is_optional = availability.as_deref() == Some("optional");
            return Some(services::requirement(&interface, &terms, is_optional, is_multiple));
        }
        terms.extend(component.clone());
        let mut params = Params::default().with("multiple:", is_multiple.to_string());
        let filter = match (filter, component) {
            _ if self.context.inputs.dialect.quotes_service_headers && !terms.is_empty() => {
                Some(services::all_of(&terms))
            }
            // No valid filter, but no framework reads this header.
            (Some(filter), Some(component)) => Some(format!("(&{filter}){component}")),
            (filter, component) => filter.or(component),
        };
        for (key, value) in [("availability:", availability), ("filter", filter)] {
            if let Some(value) = value {
                params.set(key, value);
            }
        }
        Some(Clause::new(interface, params))
    }
}

/// The class names that an element gives, each with the element that holds it.
fn class_names(element: Element<'_>) -> Vec<(Element<'_>, &str)> {
    let own = CLASS_ATTRIBUTES.iter().filter(|(name, _)| *name == element.name());
    let mut names: Vec<_> = own.filter_map(|(_, attribute)| Some((element, element.get(attribute)?))).collect();
    match element.name() {
        "bean" => {
            names.extend(element.find(NAMESPACE, "argument").into_iter().filter_map(|it| Some((it, it.get("type")?))));
        }
        "service" => names.extend(element.find(NAMESPACE, "interfaces/value").into_iter().map(|it| (it, it.text()))),
        _ => {}
    }
    names
}

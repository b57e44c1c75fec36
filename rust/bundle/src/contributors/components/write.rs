//! A component as XML: OSGi Compendium 112.4.

use sheaf_dialect::Dialect;

use super::model::{Component, Properties, Reference};
use crate::contributors::shared::extensions::Namespaces;
use crate::contributors::shared::xml::Element;

pub fn description(component: &Component, dialect: &Dialect) -> Element {
    let standard = format!("http://www.osgi.org/xmlns/scr/v{}", component.level.version);
    let extensions = component.extensions.iter().chain(component.references.iter().flat_map(|it| &it.extensions));
    let namespaces = Namespaces::new("scr", component.namespace.as_ref().unwrap_or(&standard), extensions);
    let names_methods = component.level.reaches(1);
    let root = if names_methods || component.namespace.is_some() {
        Element::new("scr:component").with_all(namespaces.declarations())
    } else {
        Element::new("component")
    };
    let words = |words: &[String]| Some(words.join(" ")).filter(|_| !words.is_empty());
    let files =
        |name, entries: &[String]| entries.iter().map(|it| Element::new(name).with("entry", it)).collect::<Vec<_>>();
    let settings = properties("property", &component.properties)
        .chain(files("properties", &component.property_files))
        .chain(properties("factory-property", &component.factory_properties))
        .chain(files("factory-properties", &component.factory_property_files));
    let references =
        component.references.iter().map(|it| reference(it).with_all(namespaces.attributes(&it.extensions)));
    let services = service(component).into_iter().chain(references);
    let class = Element::new("implementation").with("class", &component.class);
    let mut children = [settings.collect(), services.collect(), vec![class]];
    if !dialect.writes_properties_first {
        children.reverse();
    }
    root.with("name", &component.name)
        .with_some("configuration-policy", component.configuration_policy.as_ref())
        .with_some("enabled", component.enabled)
        .with_some("immediate", component.immediate)
        .with_some("factory", component.factory.as_ref())
        .with_some("activate", component.activate.as_ref().filter(|_| names_methods))
        .with_some("deactivate", component.deactivate.as_ref().filter(|_| names_methods))
        .with_some("modified", component.modified.as_ref())
        .with_some("configuration-pid", words(&component.pids))
        .with_some("activation-fields", words(&component.activation_fields))
        .with_some("init", component.init)
        .with_all(namespaces.attributes(&component.extensions))
        .holding(children.into_iter().flatten())
}

fn properties(element: &'static str, properties: &Properties) -> impl Iterator<Item = Element> {
    properties.iter().map(move |(name, property)| {
        let (element, text) =
            (Element::new(element).with("name", name).with("type", property.kind), property.values.join("\n"));
        if property.is_array { element.with_text(text) } else { element.with("value", &text) }
    })
}

fn service(component: &Component) -> Option<Element> {
    let (element, scope) = (Element::new("service"), component.scope.as_ref());
    let element = if component.level.reaches(3) {
        element.with_some("scope", scope)
    } else {
        element.with_some("servicefactory", scope.map(|scope| scope == "bundle"))
    };
    let provided = component.services.iter().map(|name| Element::new("provide").with("interface", name));
    (!component.services.is_empty()).then(|| element.holding(provided))
}

fn reference(reference: &Reference) -> Element {
    Element::new("reference")
        .with("name", &reference.name)
        .with_some("cardinality", reference.cardinality)
        .with_some("policy", reference.policy.as_ref())
        .with_some("interface", reference.service.as_ref())
        .with_some("target", reference.target.as_ref())
        .with_some("bind", reference.bind.as_ref())
        .with_some("unbind", reference.unbind.as_ref().filter(|name| *name != "-"))
        .with_some("updated", reference.updated.as_ref().filter(|name| *name != "-"))
        .with_some("policy-option", reference.policy_option.as_ref())
        .with_some("scope", reference.scope.as_ref())
        .with_some("field", reference.field.as_ref())
        .with_some("field-option", reference.field_option.as_ref())
        .with_some("field-collection-type", reference.collection_type.as_ref())
        .with_some("parameter", reference.parameter)
}

//! A definition as XML: OSGi Compendium 105.7.

use sheaf_classfile::Value;
use sheaf_dialect::Dialect;

use super::attributes::Attribute;
use super::definition::Definition;
use crate::contributors::shared::elements::texts;
use crate::contributors::shared::extensions::Namespaces;
use crate::contributors::shared::xml::Element;

pub fn metadata(definition: &Definition<'_>, dialect: &Dialect) -> Element {
    let Definition { annotation, id, attributes, designates, minor, .. } = definition;
    let namespace = format!("http://www.osgi.org/xmlns/metatype/v1.{minor}.0");
    let below = attributes.iter().flat_map(|it| &it.extensions).chain(designates.iter().flat_map(|it| &it.extensions));
    let namespaces = Namespaces::new("metatype", &namespace, definition.extensions.iter().chain(below));
    let object_class = Element::new("OCD")
        .with("id", id)
        .with("name", &definition.name)
        .with("description", annotation.text("description").unwrap_or_default())
        .with_all(namespaces.attributes(&definition.extensions))
        .holding(
            attributes.iter().map(|it| attribute(it, *minor, dialect).with_all(namespaces.attributes(&it.extensions))),
        )
        .holding(annotation.get("icon").map_or(&[][..], Value::items).iter().filter_map(icon));
    let designates = designates.iter().map(|designate| {
        Element::new("Designate")
            .with(designate.attribute, &designate.pid)
            .with_all(namespaces.attributes(&designate.extensions))
            .holding([Element::new("Object").with("ocdref", id)])
    });
    let localization = format!("OSGI-INF/l10n/{}", definition.class.name);
    Element::new("metatype:MetaData")
        .with_all(namespaces.declarations())
        .with("localization", annotation.text("localization").unwrap_or(&localization))
        .holding([object_class])
        .holding(designates)
}

fn attribute(attribute: &Attribute, minor: u32, dialect: &Dialect) -> Element {
    // The schema of 1.2 has a name of its own for this type.
    let kind = if attribute.kind == "Character" && minor < 3 { "Char" } else { &attribute.kind };
    let escaped = |value: &String| value.replace('\\', "\\\\").replace(',', "\\,").replace(' ', "\\ ");
    let defaults = attribute.defaults.as_ref().map(|all| all.iter().map(escaped).collect::<Vec<_>>().join(","));
    let option = |(label, value): &(Option<String>, String)| {
        let label = label.as_deref().or(dialect.writes_empty_option_labels.then_some(""));
        Element::new("Option").with_some("label", label).with("value", value)
    };
    Element::new("AD")
        .with("id", &attribute.id)
        .with("type", kind)
        .with_some("cardinality", Some(attribute.cardinality).filter(|it| *it != 0))
        .with_some("required", attribute.is_optional.then_some(false))
        .with("name", &attribute.name)
        .with_some("description", attribute.description.as_ref())
        .with_some("min", attribute.min.as_ref())
        .with_some("max", attribute.max.as_ref())
        .with_some("default", defaults)
        .holding(attribute.options.iter().map(option))
}

fn icon(value: &Value) -> Option<Element> {
    let Value::Annotation(icon) = value else { return None };
    Some(Element::new("Icon").with("resource", icon.text("resource")?).with("size", &texts(icon.get("size")?).concat()))
}

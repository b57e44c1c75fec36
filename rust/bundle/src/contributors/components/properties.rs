//! Component properties: from `name:Type=value` texts, and from component property types.

use sheaf_classfile::{Annotation, Declaration, Value};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_instructions::parse_double;

use super::model::{Properties, Property};
use super::source::Member;
use crate::contributors::Context;
use crate::contributors::shared::elements::{Elements, character_code, scalar, texts};

const PROPERTY_TYPE: &str = "org.osgi.service.component.annotations.ComponentPropertyType";
const NO_NESTING: &str = "A property is a primitive, a String, a Class, an enum, or an array of those.";

/// A name that stands more than once is an array, of the type that it has last.
pub fn of_texts<'a>(texts: impl Iterator<Item = &'a str>, class: &str, out: &mut Diagnostics) -> Properties {
    let mut properties = Properties::new();
    for text in texts {
        let Some((name, kind, value)) = split(text) else {
            let message = format!("Malformed property '{text}' on component: {class}");
            let remedy = "Write name=value or name:Type=value on one line, with a type such as Integer or Boolean.";
            out.push(Diagnostic::error(Code::InvalidProperty, message).culprit(class).remedy(remedy));
            continue;
        };
        let property =
            properties.entry(name.to_owned()).or_insert(Property { kind, values: Vec::new(), is_array: false });
        (property.kind, property.is_array) = (kind, !property.values.is_empty());
        property.values.push(value.to_owned());
    }
    for (name, Property { kind, values, .. }) in &mut properties {
        for value in values.iter_mut().filter(|_| *kind != "String") {
            match checked(kind, value.trim()) {
                Ok(checked) => *value = checked,
                Err(message) => out.push(
                    Diagnostic::error(Code::InvalidProperty, message)
                        .culprit(format!("the property {name} of {class}"))
                        .remedy("Correct the value, or its type."),
                ),
            }
        }
    }
    properties
}

/// The properties of an annotation on the component's class, if its type is a `@ComponentPropertyType`.
pub fn of_annotation(context: &Context<'_>, annotation: &Annotation, class: &str, out: &mut Diagnostics) -> Properties {
    let found = context.types.find_in_project(&annotation.name, out);
    let Some(found) = found.filter(|it| it.annotation(PROPERTY_TYPE).is_some()) else { return Properties::new() };
    let declarations = out.ok(found.declarations()).unwrap_or_default();
    let elements = Elements::new(&found, &declarations, context.inputs.dialect);
    let element = |name: &str| elements.methods.iter().copied().find(|method| method.name == name);
    let given = annotation.elements.iter().filter_map(|(name, value)| Some((element(name)?, value)));
    collect(&elements, given, |element, nested| {
        let fault = if annotation.get(&element.name).is_some() {
            Diagnostic::error(Code::InvalidProperty, "Invalid data type Annotation")
        } else {
            nested_default(&format!("[{class}]"), element, nested)
        };
        out.push(fault.culprit(format!("{}.{}() on {class}", annotation.name, element.name)).remedy(NO_NESTING));
    })
}

/// The defaults of an annotation type that `member` receives.
pub fn of_defaults(member: Member<'_>, elements: &Elements<'_>, out: &mut Diagnostics) -> Properties {
    collect(elements, std::iter::empty(), |element, nested| {
        out.push(nested_default(&member.label(), element, nested).culprit(member.culprit()).remedy(NO_NESTING));
    })
}

fn nested_default(label: &str, element: &Declaration, nested: &str) -> Diagnostic {
    let message = format!("{label} Nested annotation type found in member {}, {nested}", element.name);
    Diagnostic::warning(Code::NestedAnnotation, message)
}

/// The given values, then the defaults of the other elements. As in bnd, an empty array counts as not given.
fn collect<'a>(
    elements: &Elements<'a>,
    given: impl Iterator<Item = (&'a Declaration, &'a Value)>,
    mut refuse: impl FnMut(&Declaration, &str),
) -> Properties {
    let mut properties = Properties::new();
    if elements.is_marker {
        let marker = Property { kind: "Boolean", values: vec!["true".to_owned()], is_array: false };
        properties.insert(elements.type_property_name(), marker);
    }
    let defaults = elements.methods.iter().filter_map(|method| Some((*method, method.default.as_ref()?)));
    for (element, value) in given.chain(defaults) {
        match value.items().first() {
            None => {}
            Some(Value::Annotation(nested)) => refuse(element, &nested.name),
            Some(_) => {
                let name = elements.property_name(&element.name);
                properties.entry(name).or_insert(property(element, value, elements.dialect));
            }
        }
    }
    properties
}

fn property(element: &Declaration, value: &Value, dialect: &Dialect) -> Property {
    let declared = element.value_type();
    let kind = scalar(declared.trim_end_matches("[]")).unwrap_or("String");
    let written = |text: String| if kind == "Character" { character_code(&text).unwrap_or(text) } else { text };
    let is_array = declared.ends_with("[]") && (dialect.keeps_single_item_arrays || value.items().len() > 1);
    Property { kind, values: texts(value).into_iter().map(written).collect(), is_array }
}

fn split(text: &str) -> Option<(&str, &'static str, &str)> {
    let (key, value) = text.split_once('=')?;
    let (name, kind) = key.split_once(':').unwrap_or((key, "String"));
    let (name, kind) = (name.trim(), scalar(&format!("java.lang.{}", kind.trim()))?);
    let is_one_line = !value.contains(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']);
    (!name.is_empty() && !name.contains(char::is_whitespace) && is_one_line).then_some((name, kind, value))
}

/// A value as the description has it, or bnd's message, which quotes Java's.
fn checked(kind: &str, value: &str) -> Result<String, String> {
    let unreadable = || format!("For input string: \"{value}\"");
    let too_large = || format!("Value out of range. Value:\"{value}\" Radix:10");
    let fault = match kind {
        "Character" => {
            return character_code(value).ok_or_else(|| format!("Cannot convert data {value} to type Character"));
        }
        "Float" | "Double" => parse_double(value).err(),
        "Long" => value.parse::<i64>().is_err().then(unreadable),
        "Integer" | "Short" | "Byte" if value.parse::<i32>().is_err() => Some(unreadable()),
        "Short" => value.parse::<i16>().is_err().then(too_large),
        "Byte" => value.parse::<i8>().is_err().then(too_large),
        _ => None,
    };
    fault.map_or_else(|| Ok(value.to_owned()), |fault| Err(format!("Not a valid number {value} for {kind}, {fault}")))
}

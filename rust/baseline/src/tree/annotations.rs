//! Annotations and constant values as elements, spelled as in bnd's reports.

use sheaf_classfile::{Annotation, Marked, Value};
use sheaf_instructions::print_double;

use crate::element::{Delta, Element, Kind, Shared, Weight, distinct};

/// Deprecating something changes nothing for its clients.
pub fn elements(annotations: &[Marked]) -> impl Iterator<Item = Shared> {
    annotations.iter().filter(|it| it.annotation.name != "java.lang.Deprecated").map(|it| {
        // Tools make other files of what only the class file keeps, so bnd weighs that more.
        element(&it.annotation, Weight::both(if it.is_runtime { Delta::Changed } else { Delta::Micro }))
    })
}

fn element(annotation: &Annotation, weight: Weight) -> Shared {
    let mut children = Vec::new();
    for (key, value) in &annotation.elements {
        property(key, value, weight, &mut children);
    }
    Element::branch(Kind::Annotated, &annotation.name, weight, distinct(children))
}

fn property(key: &str, value: &Value, weight: Weight, into: &mut Vec<Shared>) {
    match value {
        Value::Annotation(nested) => into.push(element(nested, weight)),
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                property(&format!("{key}.{index}"), item, weight, into);
            }
        }
        Value::String(text) | Value::Enum { constant: text, .. } => {
            into.push(Element::leaf(Kind::Property, format!("{key}='{text}'"), weight));
        }
        plain => into.push(Element::leaf(Kind::Property, format!("{key}={}", text(plain)), weight)),
    }
}

pub fn text(value: &Value) -> String {
    match value {
        Value::Boolean(value) => value.to_string(),
        Value::Char(value) => value.to_string(),
        Value::Integer(value) => value.to_string(),
        // By way of its shortest digits, which widening would lose.
        Value::Float(value) => print_double(value.to_string().parse().unwrap_or(f64::NAN)),
        Value::Double(value) => print_double(*value),
        Value::String(text) | Value::Class(text) | Value::Enum { constant: text, .. } => text.clone(),
        Value::Array(items) => format!("[{}]", items.iter().map(text).collect::<Vec<_>>().join(", ")),
        Value::Annotation(Annotation { name, elements }) => {
            let pairs: Vec<_> = elements.iter().map(|(key, value)| format!("{key}={}", text(value))).collect();
            format!("{name}:METHOD:RUNTIME:{{{}}}", pairs.join(", "))
        }
    }
}

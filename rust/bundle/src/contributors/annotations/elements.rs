//! What a custom annotation passes on to the bundle annotations that it carries.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use sheaf_classfile::{Annotation, Declaration, Value, package_of};
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Reader;
use sheaf_osgi::{Param, Params};

use crate::class::ScannedClass;
use crate::contributors::Context;
use crate::contributors::shared::elements::texts;

const ATTRIBUTE: &str = "org.osgi.annotation.bundle.Attribute";
const DIRECTIVE: &str = "org.osgi.annotation.bundle.Directive";
/// The enums that stand for a directive's values, which are in lower case. Later releases have strings in their place.
const OSGI_ENUMS: [&str; 2] =
    ["org.osgi.annotation.bundle.Requirement$Cardinality", "org.osgi.annotation.bundle.Requirement$Resolution"];
/// Their twins of bnd's. It gives them in lower case only to `${#element}`.
const BND_ENUMS: [&str; 2] = ["aQute.bnd.annotation.Cardinality", "aQute.bnd.annotation.Resolution"];

#[derive(Clone, Default)]
pub struct Inherited {
    /// The custom annotations on the way from the class, outermost first.
    path: Vec<String>,
    /// The elements marked `@Attribute` or `@Directive` that were given a value, in the order that their type declares them.
    pub params: Params,
    /// What `${#element}` stands for.
    elements: BTreeMap<String, String>,
    /// Whether a dependency wrote any of the text so far.
    is_foreign: bool,
}

impl Inherited {
    pub fn new(is_foreign: bool) -> Self {
        Self { is_foreign, ..Self::default() }
    }

    /// Passes into a dependency's annotation. The project's own values are expanded first, while they still may be.
    pub fn into_foreign(mut self, given: &Annotation, own: &Reader<'_>, out: &mut Diagnostics) -> Self {
        if !std::mem::replace(&mut self.is_foreign, true) {
            for (_, text) in self.elements.iter_mut().filter(|(name, _)| given.get(name).is_some()) {
                *text = own.expand(text, None, out);
            }
            let expanded = |param: &Param| Param { value: own.expand(&param.value, None, out), ..param.clone() };
            self.params = self.params.iter().map(expanded).collect();
        }
        self
    }

    /// What the annotations on `annotation`'s type inherit. `methods` are that type's elements.
    pub fn through(&self, annotation: &Annotation, methods: &[Declaration], class: &ScannedClass) -> Self {
        let mut next = self.clone();
        next.path.push(annotation.name.clone());
        for method in methods {
            let value = annotation.get(&method.name).or(method.default.as_ref());
            next.elements.extend(value.map(|value| (method.name.clone(), element_text(&method.name, value, class))));
        }
        for (method, value) in methods.iter().filter_map(|method| Some((method, annotation.get(&method.name)?))) {
            for (marker, suffix) in [(ATTRIBUTE, ""), (DIRECTIVE, ":")] {
                if let Some(marker) = method.annotation(marker) {
                    let name = marker.text("value").filter(|name| !name.is_empty()).unwrap_or(&method.name);
                    next.params.put(param(format!("{name}{suffix}"), value));
                }
            }
        }
        next
    }

    pub fn depth(&self) -> usize {
        self.path.len()
    }

    pub fn has_entered(&self, annotation: &str) -> bool {
        self.path.iter().any(|entered| entered == annotation)
    }

    /// The annotation that the user wrote.
    pub fn outermost<'a>(&'a self, current: &'a Annotation) -> &'a str {
        self.path.first().unwrap_or(&current.name)
    }

    /// The reader for an annotation's values. Those of a dependency see nothing of the project.
    pub fn reader<'a>(&self, context: &Context<'a>, class: &ScannedClass) -> Reader<'a> {
        let is_end = |c| c == '.' || (c == '$' && context.inputs.dialect.shortens_nested_names);
        let short = class.name.rsplit(is_end).next().unwrap_or_default();
        let reader = context.inputs.instructions.reader();
        let reader = if self.is_foreign { reader.sandboxed() } else { reader };
        let mut reader = reader
            .with_local("@class", &class.name)
            .with_local("@class-short", short)
            .with_local("@package", class.package());
        if let Some(version) = context.types.space.packages.get(class.package()).and_then(|it| it.params.get("version"))
        {
            reader = reader.with_local("@version", version);
        }
        self.elements.iter().fold(reader, |reader, (name, value)| reader.with_local(&format!("#{name}"), value))
    }
}

/// Two conventions of bnd's: the class `Target` stands for the annotated class, and classes in `uses` for their packages.
fn element_text(element: &str, value: &Value, class: &ScannedClass) -> String {
    let items = value.items().iter().map(|item| match item {
        Value::Class(name) if name == "java.lang.annotation.Target" => class.name.clone(),
        Value::Class(name) if element == "uses" => package_of(name).to_owned(),
        Value::Enum { class, constant } if BND_ENUMS.contains(&class.as_str()) => constant.to_lowercase(),
        other => joined(other),
    });
    let items: Vec<_> =
        if element == "uses" { items.collect::<IndexSet<_>>().into_iter().collect() } else { items.collect() };
    items.join(",")
}

fn param(key: String, value: &Value) -> Param {
    let scalar = match value.items().first() {
        Some(Value::Integer(_)) => "Long",
        Some(Value::Float(_) | Value::Double(_)) => "Double",
        _ => "String",
    };
    match value {
        _ if key.ends_with(':') => Param { key, kind: None, value: joined(value) },
        Value::Array(items) => {
            let items: Vec<_> =
                items.iter().map(|item| joined(item).replace('\\', "\\\\").replace(',', "\\,")).collect();
            Param { key, kind: Some(format!("List<{scalar}>")), value: items.join(",") }
        }
        _ => Param { key, kind: (scalar != "String").then(|| scalar.to_owned()), value: joined(value) },
    }
}

/// A value as Java prints it, with commas between the items of an array.
pub fn joined(value: &Value) -> String {
    match value {
        Value::Annotation(annotation) => annotation.name.clone(),
        Value::Enum { class, constant } if OSGI_ENUMS.contains(&class.as_str()) => constant.to_lowercase(),
        Value::Array(items) => items.iter().map(joined).collect::<Vec<_>>().join(","),
        single => texts(single).concat(),
    }
}

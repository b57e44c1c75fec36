//! An attribute definition: what a method's type says, and what `@AttributeDefinition` says over it.

use sheaf_classfile::{Annotation, Declaration, Signature, Type, Value};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::Options;
use super::labels::label;
use crate::class::ScannedClass;
use crate::contributors::Context;
use crate::contributors::shared::elements::{character_code, scalar, texts};
use crate::contributors::shared::extensions::{self, Extension};
use crate::contributors::shared::{culprit, is_subtype};
use crate::types::NAME_THE_JAR;

const ATTRIBUTE: &str = "org.osgi.service.metatype.annotations.AttributeDefinition";
const COLLECTIONS: [&str; 4] = ["java.util.Collection", "java.util.List", "java.util.Set", "java.lang.Iterable"];
const TYPES: &str = "Use a primitive, a String, a Class or an enum, or an array or List of those.";

#[derive(Default)]
pub struct Attribute {
    pub id: String,
    pub kind: String,
    /// Positive for an array, negative for a list.
    pub cardinality: i64,
    pub is_optional: bool,
    pub name: String,
    pub description: Option<String>,
    pub min: Option<String>,
    pub max: Option<String>,
    pub defaults: Option<Vec<String>>,
    /// Label and value.
    pub options: Vec<(Option<String>, String)>,
    pub extensions: Vec<Extension>,
}

impl Attribute {
    pub fn read(
        context: &Context<'_>,
        options: &Options,
        class: &ScannedClass,
        method: &Declaration,
        id: String,
        out: &mut Diagnostics,
    ) -> Self {
        let extensions = extensions::read(context, &method.annotations, out);
        let mut attribute = Self { id, name: label(&method.name), extensions, ..Self::default() };
        let declared = Signature::parse(method.generic.as_ref().unwrap_or(&method.descriptor)).result;
        let element = declared.item().unwrap_or(declared);
        let listed = listed_type(context, element, out);
        attribute.cardinality = match (declared.item(), listed) {
            (_, Some(_)) => i32::MIN.into(),
            (Some(_), None) => i32::MAX.into(),
            (None, None) => 0,
        };
        let fault = if declared.item().and(listed).is_some() {
            Some(unfit(format!(
                "AD for {}.{} uses an array of collections in return type ({}), Metatype allows either Vector or array",
                class.name,
                method.name,
                declared.name()
            )))
        } else {
            attribute.take_type(context, options, listed.unwrap_or(element), out).err()
        };
        let culprit = culprit(class, Some(method));
        out.extend(fault.map(|it| it.culprit(&culprit)));
        if let Some(Value::Annotation(nested)) = method.default.as_ref().and_then(|value| value.items().first()) {
            let message = format!("Nested annotation type found in field {}, {}", method.name, nested.name);
            out.push(Diagnostic::warning(Code::NestedAnnotation, message).culprit(culprit).remedy(TYPES));
        } else {
            let is_numbered = attribute.kind == "Character" && !context.inputs.dialect.writes_character_defaults;
            let text = |text: String| if is_numbered { character_code(&text).unwrap_or(text) } else { text };
            attribute.defaults = method.default.as_ref().map(|value| texts(value).into_iter().map(text).collect());
        }
        if let Some(annotation) = method.annotation(ATTRIBUTE) {
            attribute.take_annotation(annotation);
        }
        attribute
    }

    /// Any class that can be created counts as a string, and an enum's constants are the options.
    fn take_type(
        &mut self,
        context: &Context<'_>,
        options: &Options,
        item: Type<'_>,
        out: &mut Diagnostics,
    ) -> Result<(), Diagnostic> {
        let name = item.name();
        scalar(&name).unwrap_or("String").clone_into(&mut self.kind);
        if scalar(&name).is_some() || name == "java.lang.Class" {
            return Ok(());
        } else if item.item().is_some() {
            return Err(unfit(format!("Can only handle array of depth one field , nested type {}", item.0)));
        }
        let descriptor = format!("L{};", name.replace('.', "/").replace('$', "."));
        match item.class().and_then(|name| context.types.find(&name, out)) {
            None => {
                let error = unfit(format!("could not examine class for return type {}", item.0));
                let is_missing = item.class().is_some();
                Err(if is_missing {
                    error.remedy("Add the dependency that holds it.").on_command_line(NAME_THE_JAR)
                } else {
                    error
                })
            }
            Some(class) if class.access.is_enum() => {
                let fields = out.ok(class.declarations()).unwrap_or_default().fields;
                let constants = fields.into_iter().filter(|field| field.access.is_enum());
                self.options = constants.map(|field| (Some(field.name.clone()), field.name)).collect();
                Ok(())
            }
            Some(class) if class.access.is_interface() && !options.nested => {
                Err(unfit(format!("Nested metatype only allowed with option: nested type {descriptor}")))
            }
            Some(class) if class.access.is_abstract() && !class.access.is_interface() => {
                Err(unfit(format!("Abstract classes not allowed as interface method return values: {descriptor}")))
            }
            Some(_) => Ok(()),
        }
    }

    fn take_annotation(&mut self, annotation: &Annotation) {
        let text = |element| annotation.text(element).map(str::to_owned);
        (self.description, self.min, self.max) = (text("description"), text("min"), text("max"));
        self.is_optional = annotation.get("required") == Some(&Value::Boolean(false));
        for (element, value) in &annotation.elements {
            match (element.as_str(), value) {
                ("name", Value::String(name)) => self.name.clone_from(name),
                ("type", Value::Enum { constant, .. }) => self.kind = label(&constant.to_lowercase()),
                ("cardinality", Value::Integer(cardinality)) => self.cardinality = *cardinality,
                ("defaultValue", _) => self.defaults = Some(texts(value)),
                ("options", _) => self.options = value.items().iter().filter_map(option).collect(),
                _ => {}
            }
        }
    }
}

fn unfit(message: String) -> Diagnostic {
    Diagnostic::error(Code::InvalidDefinition, message).remedy(TYPES)
}

/// The type of the items, if `declared` is a collection of a named class that the runtime can create.
fn listed_type<'a>(context: &Context<'_>, declared: Type<'a>, out: &mut Diagnostics) -> Option<Type<'a>> {
    let (name, item) = (declared.class()?, declared.argument(0).filter(|it| it.class().is_some())?);
    let is_collection = COLLECTIONS.contains(&name.as_str())
        || (context
            .types
            .find(&name, out)
            .is_some_and(|it| it.has_public_default_constructor && !it.access.is_abstract())
            && is_subtype(context, &name, COLLECTIONS[0], out) == Some(true));
    is_collection.then_some(item)
}

fn option(value: &Value) -> Option<(Option<String>, String)> {
    let Value::Annotation(option) = value else { return None };
    Some((option.text("label").map(str::to_owned), option.text("value")?.to_owned()))
}

//! Reads an `@ObjectClassDefinition` from its type and the interfaces that it extends.

use std::sync::Arc;

use sheaf_classfile::Annotation;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::attributes::Attribute;
use super::designates::Designate;
use super::labels::label;
use super::{DEFINITION, Options};
use crate::class::ScannedClass;
use crate::contributors::Context;
use crate::contributors::shared::culprit;
use crate::contributors::shared::elements::Elements;
use crate::contributors::shared::extensions::{self, Extension};
use crate::package;
use crate::types::NAME_THE_JAR;

pub struct Definition<'a> {
    pub class: &'a ScannedClass,
    pub annotation: &'a Annotation,
    pub id: String,
    pub name: String,
    /// The namespace is 1.`minor`.
    pub minor: u32,
    pub attributes: Vec<Attribute>,
    pub designates: Vec<Designate>,
    pub extensions: Vec<Extension>,
}

impl<'a> Definition<'a> {
    pub fn read(
        context: &Context<'_>,
        options: &Options,
        class: &'a Arc<ScannedClass>,
        out: &mut Diagnostics,
    ) -> Option<Self> {
        let annotation = class.annotation(DEFINITION)?;
        if !class.access.is_interface() {
            let message =
                format!("ObjectClassDefinition applied to non-interface, non-annotation class {}", class.name);
            let remedy = "Make it an annotation type or an interface.";
            out.push(Diagnostic::error(Code::InvalidDefinition, message).culprit(&class.name).remedy(remedy));
            return None;
        }
        let id = annotation.text("id").unwrap_or(&class.name);
        let mut definition = Self {
            class,
            annotation,
            id: id.to_owned(),
            name: annotation.text("name").map_or_else(|| label(id), str::to_owned),
            minor: options.minor,
            attributes: Vec::new(),
            designates: Designate::listed(annotation, &class.name),
            extensions: extensions::read(context, &class.annotations, out),
        };
        for interface in interfaces(context, class, out) {
            definition.add_attributes(context, options, &interface, out);
        }
        // The schema of 1.2 asks for at least one attribute.
        if definition.attributes.is_empty() {
            definition.minor = definition.minor.max(3);
        }
        Some(definition)
    }

    fn add_attributes(
        &mut self,
        context: &Context<'_>,
        options: &Options,
        class: &ScannedClass,
        out: &mut Diagnostics,
    ) {
        let declarations = out.ok(class.declarations()).unwrap_or_default();
        let elements = Elements::new(class, &declarations, context.inputs.dialect);
        let has_hyphen = elements.methods.iter().any(|it| it.name.contains("$_$"));
        if elements.prefix.is_some() || elements.is_single || (has_hyphen && elements.dialect.names_properties_by_type)
        {
            self.minor = 4;
        }
        for method in &elements.methods {
            let (id, name) = (elements.property_name(&method.name), &method.name);
            let error =
                |message| Diagnostic::error(Code::InvalidDefinition, message).culprit(culprit(class, Some(method)));
            if !method.descriptor.starts_with("()") {
                let message = format!(
                    "Element {name} for {}.{name} has parameters; only no-parameter elements in an OCD interface allowed",
                    class.name
                );
                out.push(error(message).remedy("Remove the parameters, or make the method static."));
                continue;
            } else if self.attributes.iter().any(|known| known.id == id) {
                let message = format!(
                    "OCD for {}.{} has duplicate AD id {id} due to colliding munged element names",
                    self.class.name, self.name
                );
                out.push(error(message).remedy("Rename or remove one of the two methods."));
            }
            self.attributes.push(Attribute::read(context, options, class, method, id, out));
        }
    }
}

/// A type and the interfaces above it, depth first, without those of the JDK.
fn interfaces(context: &Context<'_>, class: &Arc<ScannedClass>, out: &mut Diagnostics) -> Vec<Arc<ScannedClass>> {
    let (mut found, mut pending) = (Vec::<Arc<ScannedClass>>::new(), vec![class.clone()]);
    while let Some(next) = pending.pop() {
        if found.iter().any(|known| known.name == next.name) {
            continue;
        }
        for name in next.interfaces.iter().rev().filter(|name| !package::is_java(name)) {
            if let Some(parent) = context.types.find(name, out) {
                pending.push(parent);
            } else {
                let message = format!("Could not obtain super class {name} of class {}", next.name);
                let remedy = "Add the dependency that holds it.";
                out.push(
                    Diagnostic::error(Code::MissingClass, message)
                        .culprit(&next.name)
                        .remedy(remedy)
                        .on_command_line(NAME_THE_JAR),
                );
            }
        }
        found.push(next);
    }
    found
}

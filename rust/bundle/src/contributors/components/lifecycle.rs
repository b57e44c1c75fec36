//! `@Activate`, `@Modified` and `@Deactivate`, and the activation objects that they receive.

use indexmap::IndexMap;
use sheaf_classfile::{Signature, Type};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;

use super::checks::ineffective;
use super::model::{Component, Level, Properties};
use super::properties;
use super::references::REFERENCE;
use super::source::Member;
use crate::contributors::shared::elements::Elements;
use crate::types::NAME_THE_JAR;

const ACTIVATE: &str = "org.osgi.service.component.annotations.Activate";
const MODIFIED: &str = "org.osgi.service.component.annotations.Modified";
const DEACTIVATE: &str = "org.osgi.service.component.annotations.Deactivate";
const CONTEXT: &str = "org.osgi.service.component.ComponentContext";

/// The defaults of the annotation types among the activation objects.
#[derive(Default)]
pub struct Lifecycle(IndexMap<Receiver, Properties>);

/// In the order in which properties override each other: OSGi Compendium 112.8.3.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Receiver {
    Constructor,
    Field(String),
    Activate,
    Modified,
    Deactivate,
}

impl Lifecycle {
    /// Reads a member's lifecycle annotations. Returns whether it is the constructor that the runtime calls.
    pub fn read(&mut self, member: Member<'_>, is_own: bool, component: &mut Component, out: &mut Diagnostics) -> bool {
        let declaration = member.declaration;
        for annotation in &declaration.annotations {
            let receiver = match annotation.name.as_str() {
                ACTIVATE if member.is_constructor() => return is_own && self.constructor(member, component, out),
                ACTIVATE if member.is_method() => Receiver::Activate,
                ACTIVATE => Receiver::Field(declaration.name.clone()),
                MODIFIED => Receiver::Modified,
                DEACTIVATE => Receiver::Deactivate,
                _ => continue,
            };
            if declaration.access.is_static() {
                out.push(ineffective(
                    "A lifecycle annotation has no effect on a static member",
                    member.culprit(),
                    "Remove static.",
                ));
                continue;
            }
            let properties = match receiver {
                Receiver::Field(_) => field(member, component, out),
                _ => method(member, &receiver, component, out),
            };
            self.0.insert(receiver, properties);
        }
        false
    }

    /// Each overrides those before it.
    pub fn properties(mut self, dialect: &Dialect) -> Vec<Properties> {
        if dialect.ranks_property_sources {
            self.0.sort_keys();
        }
        self.0.into_values().collect()
    }

    fn constructor(&mut self, member: Member<'_>, component: &mut Component, out: &mut Diagnostics) -> bool {
        if component.init.is_some() {
            out.push(error(member, "Multiple constructors are annotated @Activate.").remedy("Keep @Activate on one."));
            return false;
        } else if !member.declaration.access.is_public() {
            out.push(error(member, "Constructors must be public access.").remedy("Make it public."));
            return false;
        }
        let parameters = Signature::parse(&member.declaration.descriptor).parameters;
        component.init = Some(parameters.len());
        component.level.need(4, "constructor injection");
        let properties = self.0.entry(Receiver::Constructor).or_default();
        for (index, parameter) in parameters.into_iter().enumerate() {
            let mut annotations = member.declaration.parameter_annotations.get(index).into_iter().flatten();
            if !annotations.any(|annotation| annotation.name == REFERENCE) {
                let position = format!(" for constructor parameter {index}");
                properties.extend(object(member, parameter, &position, &mut component.level, out));
            }
        }
        true
    }
}

fn field(member: Member<'_>, component: &mut Component, out: &mut Diagnostics) -> Properties {
    if member.declaration.access.is_final() {
        out.push(ineffective(
            "The runtime does not set an activation field that is final",
            member.culprit(),
            "Remove final.",
        ));
    }
    component.activation_fields.push(member.declaration.name.clone());
    component.level.need(4, "field type is ReferenceTypeSignature???");
    object(member, Type(&member.declaration.descriptor), "", &mut component.level, out)
}

fn method(member: Member<'_>, receiver: &Receiver, component: &mut Component, out: &mut Diagnostics) -> Properties {
    let (declaration, signature) = (member.declaration, Signature::parse(&member.declaration.descriptor));
    let (attribute, role) = match receiver {
        Receiver::Activate => (&mut component.activate, "activate"),
        Receiver::Deactivate => (&mut component.deactivate, "deactivate"),
        _ => (&mut component.modified, "modified"),
    };
    // Version 1.0 has no attribute for these methods, and knows each in one form only.
    let takes_context = matches!(signature.parameters[..], [only] if only.name() == CONTEXT);
    let is_classic = role != "modified" && declaration.name == role && takes_context;
    if !declaration.access.is_protected() {
        component.level.need(1, &format!("{role} method not protected"));
    } else if !is_classic {
        component.level.need(1, &format!("{role} method name or signature"));
    }
    *attribute = Some(declaration.name.clone());
    let mut properties = Properties::new();
    for (index, parameter) in signature.parameters.into_iter().enumerate() {
        let is_reason = role == "deactivate" && ["int", "java.lang.Integer"].contains(&parameter.name().as_str());
        if !is_reason {
            properties.extend(object(member, parameter, &format!(" for parameter {index}"), &mut component.level, out));
        }
    }
    member.check_map_result(out);
    if !["void", "java.util.Map"].contains(&signature.result.name().as_str()) {
        out.push(error(member, &format!("Invalid return type type {}", signature.result.0)).remedy("Return void."));
    }
    properties
}

/// The properties that one activation object gives defaults for.
fn object(
    member: Member<'_>,
    object: Type<'_>,
    position: &str,
    level: &mut Level,
    out: &mut Diagnostics,
) -> Properties {
    let remedy = if member.is_constructor() {
        "Use ComponentContext, BundleContext, Map or an annotation type, or mark a service with @Reference."
    } else {
        "Use ComponentContext, BundleContext, Map or an annotation type. Take a service in a field with only @Reference."
    };
    let Some(name) = object.class() else {
        out.push(error(member, &format!("Invalid activation object type {}{position}", object.0)).remedy(remedy));
        return Properties::new();
    };
    if [CONTEXT, "org.osgi.framework.BundleContext", "java.util.Map"].contains(&name.as_str()) {
        return Properties::new();
    }
    level.need(3, "Annotation type config??");
    let (descriptor, binary) = (&member.declaration.descriptor, name.replace('.', "/"));
    match member.source.context.types.find(&name, out) {
        Some(class) if class.access.is_annotation() => {
            let declarations = out.ok(class.declarations()).unwrap_or_default();
            let elements = Elements::new(&class, &declarations, member.source.context.inputs.dialect);
            if elements.prefix.is_some() || elements.is_single || elements.is_marker {
                level.need(4, "prefix, single element or marker in a property type");
            }
            return properties::of_defaults(member, &elements, out);
        }
        // Felix's runtime also implements interfaces.
        Some(class) if class.access.is_interface() && member.source.options.felix_extensions => {}
        Some(_) => {
            let text = format!("Non annotation type for activation object with descriptor {descriptor}, type {binary}");
            out.push(error(member, &text).remedy(remedy));
        }
        None => {
            let message = format!(
                "{} Exception looking at annotation type for activation object with descriptor {descriptor}, type {binary}",
                member.label()
            );
            let remedy = format!("Add the dependency that holds {name}.");
            out.push(
                Diagnostic::error(Code::MissingClass, message)
                    .culprit(member.culprit())
                    .remedy(remedy)
                    .on_command_line(NAME_THE_JAR),
            );
        }
    }
    Properties::new()
}

fn error(member: Member<'_>, text: &str) -> Diagnostic {
    Diagnostic::error(Code::InvalidLifecycle, format!("{} {text}", member.label())).culprit(member.culprit())
}

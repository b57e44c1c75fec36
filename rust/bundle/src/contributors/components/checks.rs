//! What the runtime would refuse in a finished component.

use indexmap::IndexMap;
use sheaf_classfile::Annotation;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::Filter;

use super::model::{ANY_SERVICE, Component, Reference};
use super::source::Source;
use super::{OPTIONS, entry_name};
use crate::contributors::shared::{error_if, is_subtype};
use crate::types::NAME_THE_JAR;

/// The starts of the names of annotations that are no property types.
const KNOWN_ANNOTATIONS: [&str; 3] =
    ["java.", "org.osgi.service.component.annotations.", "org.osgi.service.metatype.annotations.Designate"];

/// A fault that bnd lets pass, and that keeps the component from ever starting.
fn rejected(what: &str, class: &str, remedy: &str) -> Diagnostic {
    Diagnostic::warning(Code::RejectedComponent, format!("The runtime rejects {what}")).culprit(class).remedy(remedy)
}

/// A fault that bnd lets pass, and in spite of which the component may run.
pub fn ineffective(message: impl Into<String>, culprit: String, remedy: &str) -> Diagnostic {
    Diagnostic::warning(Code::IneffectiveComponent, message).culprit(culprit).remedy(remedy)
}

pub fn annotated(source: &Source<'_>, component: &Component, out: &mut Diagnostics) {
    let (class, name, dialect) = (&source.layers[0].class, &component.class, source.context.inputs.dialect);
    let error = |message: String| Diagnostic::error(Code::InvalidComponent, message).culprit(name);
    if !class.has_public_default_constructor && component.init.is_none() {
        let message = format!(
            "[{name}] The DS component class {name} must be publicly accessible and have either a public no-arg constructor \
             or a public constructor annotated with @Activate. Non-public classes, including public inner classes enclosed \
             in non-public classes, are not supported."
        );
        let remedy = "Make the class public, and static if it is nested. Give it a public constructor that has no \
                      parameters, or has @Activate.";
        out.push(error_if(dialect.needs_component_constructor, error(message).remedy(remedy)));
    } else if !class.access.is_public() {
        out.push(rejected("a component that is not public", name, "Make the class public."));
    }
    for service in &component.services {
        if is_subtype(source.context, name, service, out) == Some(false) {
            let message = format!("[{name}] The component is not assignable to specified service {service}");
            out.push(error(message).remedy(format!("Implement {service}, or take it out of service.")));
        }
    }
    if component.factory.is_none()
        && !(component.factory_properties.is_empty() && component.factory_property_files.is_empty())
    {
        let message = "The factoryProperty and/or factoryProperies elements are used on a non-factory component";
        out.push(error(message.to_owned()).remedy("Set factory, or use property and properties."));
    }
    if class.access.is_abstract() {
        out.push(rejected("an abstract component", name, "Move @Component to a subclass."));
    }
    service(component, out);
    annotation_types(source, out);
    property_files(source, component, out);
    maximum(source, component, out);
}

/// Checks how the service, the scope and `immediate` go together: OSGi Compendium 112.4.4 and 112.4.7.
pub fn service(component: &Component, out: &mut Diagnostics) {
    let (has_service, is_factory) = (!component.services.is_empty(), component.factory.is_some());
    if component.scope.is_some() && !has_service {
        let message = "The servicefactory:=true directive is set but no service is provided, ignoring it";
        let remedy = "Name a service, or remove the scope.";
        out.push(Diagnostic::warning(Code::ScopeWithoutService, message).culprit(&component.class).remedy(remedy));
    }
    let is_scoped = has_service && component.scope.as_deref().is_some_and(|scope| scope != "singleton");
    let (what, remedy) = match component.immediate {
        Some(false) if !has_service && !is_factory => ("a delayed component without a service", "Remove immediate."),
        Some(true) if is_factory => ("a factory component that is immediate", "Remove immediate."),
        Some(true) if is_scoped => ("an immediate component that is no singleton", "Remove immediate or the scope."),
        _ if is_factory && is_scoped => ("a factory component that is no singleton", "Remove the scope."),
        _ => return,
    };
    out.push(rejected(what, &component.class, remedy));
}

pub fn reference(class: &str, reference: &Reference, out: &mut Diagnostics) {
    let error = |message: String| Diagnostic::error(Code::InvalidReference, message).culprit(&reference.culprit);
    let name = &reference.name;
    match (reference.service.as_deref(), &reference.target) {
        (None, _) => {
            let remedy = "Give the reference a service, which its field or parameter must be able to take.";
            out.push(error(format!("No interface specified on {name}")).remedy(remedy));
        }
        (Some(ANY_SERVICE), None) => {
            let message = format!(
                "In component '{class}', @Reference name '{name}' uses 'AnyService' without specifying 'target'."
            );
            out.push(error(message).remedy("Add a target filter."));
        }
        _ => {}
    }
    let Some((target, Err(fault))) = reference.target.as_ref().map(|target| (target, Filter::parse(target))) else {
        return;
    };
    let (message, remedy) = (format!("Invalid target filter {target} for {name}"), format!("In {target}, {fault}."));
    if passes_in_bnd(target) {
        out.push(ineffective(message, reference.culprit.clone(), &remedy));
    } else {
        let first =
            format!("In component '{class}', invalid target filter {target} for {name}: Not a valid filter: {target}");
        out.push(error(first).remedy(&remedy));
        out.push(error(message).remedy(remedy));
    }
}

/// bnd takes `(` in a value and an operator without operands, and does not look at what follows the first filter.
fn passes_in_bnd(filter: &str) -> bool {
    let mended = |part: &str| match part.split_once('=') {
        Some((start, value)) => format!("{start}={}", value.replace('(', "")),
        None => part.replace("(&)", "(a=b)").replace("(|)", "(a=b)"),
    };
    let filter: String = filter.split_inclusive(')').map(mended).collect();
    Filter::parse(&filter).err().is_none_or(|fault| fault.expected == "the end")
}

/// Two components of one name, or of names that give the same file, would leave one description.
pub fn distinct(components: &[Component], out: &mut Diagnostics) {
    let mut by_entry: IndexMap<String, (&str, Vec<&str>)> = IndexMap::new();
    for component in components {
        by_entry.entry(entry_name(component)).or_insert((&component.name, Vec::new())).1.push(&component.class);
    }
    for (name, classes) in by_entry.values().filter(|(_, classes)| classes.len() > 1) {
        let message =
            format!("Same component name {name} used in multiple component implementations: [{}]", classes.join(", "));
        out.push(
            Diagnostic::error(Code::DuplicateComponent, message)
                .culprit(classes[1])
                .remedy("Give each a name of its own."),
        );
    }
}

/// An annotation whose class is missing may be a property type, whose properties would then be lost.
fn annotation_types(source: &Source<'_>, out: &mut Diagnostics) {
    let is_known = |name: &str| KNOWN_ANNOTATIONS.iter().any(|start| name.starts_with(start));
    for layer in &source.layers {
        let members = source.members(layer).map(|member| member.declaration);
        let on_members = members.flat_map(|it| it.annotations.iter().chain(it.parameter_annotations.iter().flatten()));
        for Annotation { name, .. } in on_members.chain(&layer.class.annotations) {
            if !is_known(name) && source.context.types.find(name, out).is_none() {
                let message = format!(
                    "[{}] Unable to determine whether the annotation {name} is a component property type as it is not \
                     on the project build path. If this annotation is a component property type then it must be \
                     present on the build path in order to be processed",
                    layer.class.name
                );
                let remedy = "Add the dependency that holds it.";
                out.push(
                    Diagnostic::warning(Code::MissingClass, message)
                        .culprit(&layer.class.name)
                        .remedy(remedy)
                        .on_command_line(NAME_THE_JAR),
                );
            }
        }
    }
}

fn property_files(source: &Source<'_>, component: &Component, out: &mut Diagnostics) {
    let lists = [("properties", &component.property_files), ("factoryProperties", &component.factory_property_files)];
    for (element, entries) in lists {
        for entry in entries.iter().filter(|it| !source.context.content.files.contains_key(it.trim_start_matches('/')))
        {
            let message = format!("[{}] The {element} entry \"{entry}\" is not found in the jar", component.name);
            let remedy = "Add the file to the bundle, or correct its name.";
            out.push(Diagnostic::warning(Code::MissingProperties, message).culprit(&component.class).remedy(remedy));
        }
    }
}

fn maximum(source: &Source<'_>, component: &Component, out: &mut Diagnostics) {
    let (class, version) = (&component.class, &component.level.version);
    let Some(maximum) = source.options.maximum.as_ref().filter(|maximum| version > maximum) else { return };
    let cause =
        component.level.rise.as_ref().map_or("base".to_owned(), |(from, why)| format!("{from}:{version}:{why}"));
    let message = format!(
        "[{class}] component {} version {version} exceeds {OPTIONS} version;maximum version {maximum} because {cause}",
        component.name
    );
    out.push(error_if(
        source.context.inputs.dialect.enforces_component_maximum,
        Diagnostic::error(Code::ComponentTooNew, message)
            .at(source.context.reader.place(OPTIONS))
            .culprit(class)
            .remedy("Raise the maximum, or do without that feature. The minimum is 1.3.0 unless it is set."),
    ));
}

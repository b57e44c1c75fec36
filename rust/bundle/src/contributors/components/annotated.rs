//! Reads a component from the annotations of its class.

use std::sync::Arc;

use sheaf_classfile::{Annotation, Value};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::lifecycle::Lifecycle;
use super::model::Component;
use super::source::Source;
use super::{COMPONENT, Options, checks, hashed, properties, references};
use crate::Origin;
use crate::class::ScannedClass;
use crate::contributors::Context;
use crate::contributors::metatype::DESIGNATE;
use crate::contributors::shared::{error_if, extensions};

const CONDITION: &str = "osgi.ds.satisfying.condition.target";

pub fn component(
    context: &Context<'_>,
    options: &Options,
    class: &Arc<ScannedClass>,
    out: &mut Diagnostics,
) -> Option<Component> {
    let (annotation, dialect) = (class.annotation(COMPONENT)?, context.inputs.dialect);
    if class.access.is_interface() || class.access.is_enum() {
        let message = format!(
            "[{}] The type is not a class and therefore not suitable for the @Component annotation",
            class.name
        );
        let remedy = "Move @Component to a class that implements it.";
        let error = Diagnostic::error(Code::InvalidComponent, message).culprit(&class.name).remedy(remedy);
        out.push(error_if(dialect.refuses_component_interfaces, error));
        if dialect.refuses_component_interfaces {
            return None;
        }
    }
    let source = Source::new(context, options, class, out);
    let origin = Origin::Annotation { class: class.clone(), annotation: COMPONENT.to_owned() };
    let mut component = Component::new(&class.name, options.minimum.clone(), origin);
    let mut lifecycle = Lifecycle::default();
    // As in bnd, a superclass is read later, so its lifecycle methods and property types win.
    for (depth, layer) in source.layers.iter().enumerate() {
        for member in source.members(layer) {
            let is_constructor = lifecycle.read(member, depth == 0, &mut component, out);
            references::read(member, is_constructor, &mut component, out);
        }
        if depth == 0 {
            attributes(annotation, class, &mut component);
            references::read_listed(&source, annotation, &mut component, out);
        }
        component.extensions.extend(extensions::read(context, &layer.class.annotations, out));
    }
    let mut sources = lifecycle.properties(dialect);
    let defaults = sources.len();
    for annotation in source.layers.iter().flat_map(|layer| &layer.class.annotations) {
        sources.push(properties::of_annotation(context, annotation, &class.name, out));
    }
    sources.push(properties::of_texts(annotation.texts("property"), &class.name, out));
    component.properties = if dialect.keeps_property_order {
        sources.into_iter().flatten().collect()
    } else {
        hashed::merged(sources, defaults, dialect)
    };
    component.factory_properties = properties::of_texts(annotation.texts("factoryProperty"), &class.name, out);
    component.references.sort_by(|a, b| a.name.cmp(&b.name));
    component.cover_references();
    if component.properties.contains_key(CONDITION) {
        component.level.need(5, &format!("use of {CONDITION} property"));
    }
    if !component.extensions.is_empty() || component.references.iter().any(|it| !it.extensions.is_empty()) {
        component.level.need(1, "extension attributes");
    }
    checks::annotated(&source, &component, out);
    Some(component)
}

fn attributes(annotation: &Annotation, class: &ScannedClass, component: &mut Component) {
    let text = |element| annotation.text(element).map(str::to_owned);
    let texts = |element| annotation.texts(element).map(str::to_owned).collect::<Vec<_>>();
    let flag = |element| annotation.get(element).map(|value| *value == Value::Boolean(true));
    component.name = text("name").unwrap_or_else(|| class.name.clone());
    component.namespace = text("xmlns");
    (component.enabled, component.immediate, component.factory) = (flag("enabled"), flag("immediate"), text("factory"));
    (component.property_files, component.factory_property_files) = (texts("properties"), texts("factoryProperties"));
    component.services = if annotation.get("service").is_some() { texts("service") } else { class.interfaces.clone() };
    let by_factory =
        flag("servicefactory").map(|is_factory| if is_factory { "bundle" } else { "singleton" }.to_owned());
    component.scope = annotation.text("scope").filter(|it| *it != "DEFAULT").map(str::to_lowercase).or(by_factory);
    // A factory configuration makes a component for each configuration, so none should start without one.
    let is_factory = class.annotation(DESIGNATE).and_then(|it| it.get("factory")) == Some(&Value::Boolean(true));
    component.configuration_policy =
        annotation.text("configurationPolicy").or(is_factory.then_some("require")).map(str::to_lowercase);
    let pid = |pid: &str| if pid == "$" { component.name.clone() } else { pid.to_owned() };
    component.pids = annotation.texts("configurationPid").map(pid).collect();
    for (is_used, minor, cause) in [
        (component.configuration_policy.is_some(), 1, "configurationPolicy"),
        (component.scope.as_deref() == Some("prototype"), 3, "prototype scope"),
        (component.pids.len() == 1, 2, "single configurationPid"),
        (component.pids.len() > 1, 3, "multiple configurationPid"),
        (annotation.texts("factoryProperty").next().is_some(), 4, "factoryProperty"),
        (!component.factory_property_files.is_empty(), 4, "factoryProperties"),
    ] {
        if is_used {
            component.level.need(minor, cause);
        }
    }
}

//! `@Service` and `@Reference` in a bean.

use std::sync::Arc;

use sheaf_classfile::{Annotation, Declaration, Declarations, Signature, Type, Value};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::Params;

use crate::Origin;
use crate::class::ScannedClass;
use crate::contribution::Addition;
use crate::contributors::shared::culprit;
use crate::contributors::shared::services::{Needs, capability};

const SERVICE: &str = "org.osgi.service.cdi.annotations.Service";
const REFERENCE: &str = "org.osgi.service.cdi.annotations.Reference";
const MINIMUM: &str = "org.osgi.service.cdi.annotations.MinimumCardinality";
const INJECT: &str = "javax.inject.Inject";
/// The start of `BindService`, `BindServiceReference` and `BindBeanServiceObjects`.
const BINDERS: &str = "org.osgi.service.cdi.reference.Bind";

/// A service, and whether it is optional and whether multiple.
type Wanted = (String, bool, bool);

pub fn are_declared(class: &ScannedClass) -> bool {
    class.annotation_types.iter().any(|name| [SERVICE, REFERENCE, INJECT].contains(&name.as_str()))
}

pub fn capabilities(class: &Arc<ScannedClass>, declarations: &Declarations, out: &mut Diagnostics) -> Vec<Addition> {
    let marked = declarations.supertype_annotations.iter().filter(|(_, annotation)| annotation.name == SERVICE);
    let mut services = vec![marked.map(|(supertype, _)| supertype.clone()).collect::<Vec<_>>()];
    if let Some(annotation) = class.annotation(SERVICE) {
        if !services[0].is_empty() {
            let text = "@Service cannot be used both on TYPE and TYPE_USE";
            out.push(error(class, None, text).remedy("Put it on the class or on its supertypes."));
        }
        let named = annotation.texts("value").map(str::to_owned).collect();
        let choices = [named, class.interfaces.clone(), vec![class.name.clone()]];
        services.extend(choices.into_iter().find(|names| !names.is_empty()));
    }
    // For a producer bnd takes the declared type, whatever the annotation names.
    for member in members(declarations).filter(|member| member.annotation(SERVICE).is_some()) {
        let signature = declarations.signature(member);
        match signature.bound(signature.result).class() {
            Some(service) => services.push(vec![service]),
            None => out.push(incompatible(class, member, None, "@Service", signature.result)),
        }
    }
    let origin = Origin::Annotation { class: class.clone(), annotation: SERVICE.to_owned() };
    services
        .iter()
        .filter(|it| !it.is_empty())
        .map(|names| capability(names, &Params::default(), origin.clone()))
        .collect()
}

pub fn requirements(class: &Arc<ScannedClass>, declarations: &Declarations, out: &mut Diagnostics) -> Vec<Addition> {
    let mut needs = Needs::default();
    let mut add = |(service, is_optional, is_multiple): Wanted, annotation: &str| {
        let origin = Origin::Annotation { class: class.clone(), annotation: annotation.to_owned() };
        needs.add(&service, is_optional, is_multiple, origin);
    };
    for member in members(declarations) {
        let signature = declarations.signature(member);
        let parameters = signature.parameters.iter().zip(&member.parameter_annotations);
        let annotated = [(&signature.result, &member.annotations)].into_iter().chain(parameters);
        for (position, (declared, annotations)) in annotated.enumerate() {
            let Some(reference) = annotations.iter().find(|it| it.name == REFERENCE) else { continue };
            match wanted(&signature, *declared, reference, annotations) {
                Some(wanted) => add(wanted, REFERENCE),
                None => out.push(incompatible(class, member, position.checked_sub(1), "@Reference", *declared)),
            }
        }
        if let [only] = signature.parameters[..]
            && member.annotation(INJECT).is_some()
            && only.name().starts_with(BINDERS)
            && let Some(service) = only.argument(0).and_then(|it| signature.bound(it).class())
        {
            add((service, true, true), INJECT);
        }
    }
    needs.requirements().collect()
}

/// Takes off `Provider`, then a collection or `Optional`, then the form in which the service is handed over.
fn wanted<'a>(
    signature: &Signature<'a>,
    declared: Type<'a>,
    reference: &Annotation,
    beside: &[Annotation],
) -> Option<Wanted> {
    let argument = |outer: Type<'a>, index| outer.argument(index).map(|it| signature.bound(it));
    let (mut service, mut is_optional, mut is_multiple) = (reference.text("value").map(str::to_owned), false, false);
    if service.is_none() {
        let mut inner = signature.bound(declared);
        if inner.name() == "javax.inject.Provider" {
            inner = argument(inner, 0)?;
        }
        is_multiple = ["java.util.List", "java.util.Collection"].contains(&inner.name().as_str());
        is_optional = is_multiple || inner.name() == "java.util.Optional";
        if is_optional {
            inner = argument(inner, 0)?;
        }
        service = match inner.name().as_str() {
            "org.osgi.framework.ServiceReference" | "org.osgi.service.cdi.reference.BeanServiceObjects" => {
                argument(inner, 0)?.class()
            }
            "java.util.Map$Entry" => argument(inner, 1)?.class(),
            _ => inner.class(),
        };
    }
    if let Some(Value::Integer(minimum)) = beside.iter().find(|it| it.name == MINIMUM).and_then(|it| it.get("value")) {
        (is_optional, is_multiple) = (*minimum <= 0, true);
    }
    Some((service?, is_optional, is_multiple))
}

fn members(declarations: &Declarations) -> impl Iterator<Item = &Declaration> {
    declarations.fields.iter().chain(&declarations.methods).filter(|member| !member.access.is_synthetic())
}

/// `parameter` is the index of the method's parameter that has the annotation, unless the member itself has it.
fn incompatible(
    class: &ScannedClass,
    member: &Declaration,
    parameter: Option<usize>,
    annotation: &str,
    declared: Type<'_>,
) -> Diagnostic {
    let Declaration { name, descriptor, .. } = member;
    let text = match parameter {
        Some(index) => format!("method {name}, parameter {index} with {annotation} has unresolved type {}", declared.0),
        None if descriptor.starts_with('(') => {
            format!("method {name} has an incompatible return type for {annotation}: {descriptor}")
        }
        None => format!("field {name} has an incompatible type for {annotation}: {}", declared.0),
    };
    error(class, Some(member), &text).remedy("Use a class or an interface, with its type arguments.")
}

fn error(class: &ScannedClass, member: Option<&Declaration>, text: &str) -> Diagnostic {
    Diagnostic::error(Code::InvalidBean, format!("In bean {}, {text}", class.name)).culprit(culprit(class, member))
}

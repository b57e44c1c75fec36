//! `@Reference` on a method, a field or a constructor's parameter, and inside `@Component`.

use sheaf_classfile::{Annotation, Type, Value};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::checks::{self, ineffective};
use super::injection::{Holder, infer};
use super::methods;
use super::model::{ANY_SERVICE, Component, Reference};
use super::source::{Member, Source};
use crate::contributors::shared::{error_if, extensions};

pub const REFERENCE: &str = "org.osgi.service.component.annotations.Reference";
const NAME_THE_SERVICE: &str = "Let the type show the service, or give a service that can be assigned to it.";
const NOT_UNARY: &str = "is 'Optional' but cardinality is not '0..1' or '1..1'.";

/// Reads the references of a member. `is_constructor` holds for the one that the runtime calls.
pub fn read(member: Member<'_>, is_constructor: bool, component: &mut Component, out: &mut Diagnostics) {
    let (source, declaration) = (member.source, member.declaration);
    let mut add = |mut reference: Reference, annotations: &[Annotation], out: &mut Diagnostics| {
        reference.extensions = extensions::read(source.context, annotations, out);
        add(source, &member.layer.class.name, reference, component, out);
    };
    match declaration.annotation(REFERENCE) {
        None => {}
        Some(_) if declaration.access.is_static() => {
            out.push(ineffective("@Reference has no effect on a static member", member.culprit(), "Remove static."));
        }
        Some(found) if member.is_method() => add(method(member, found, out), &declaration.annotations, out),
        Some(found) => add(field(member, found, out), &declaration.annotations, out),
    }
    for (index, annotations) in declaration.parameter_annotations.iter().enumerate() {
        let Some(found) = annotations.iter().find(|annotation| annotation.name == REFERENCE) else { continue };
        if !member.is_constructor() {
            let text = format!(
                "@Reference can be used on parameters only for constructors; method '{}' is not a constructor",
                declaration.name
            );
            out.push(member.reference_error(&text).remedy("Move @Reference to the method."));
        } else if !is_constructor {
            let text = "@Reference can only be used for parameters on the constructor annotated @Activate";
            out.push(member.reference_error(text).remedy("Put @Activate on one public constructor of the component."));
        } else if let Some(declared) = member.signature().parameters.get(index) {
            add(parameter(member, index, *declared, found, out), annotations, out);
        }
    }
}

/// Reads `@Component(reference = ...)`. Nothing is inferred for these.
pub fn read_listed(source: &Source<'_>, annotation: &Annotation, component: &mut Component, out: &mut Diagnostics) {
    let class = &source.layers[0].class.name;
    for item in annotation.get("reference").map_or(&[][..], Value::items) {
        let Value::Annotation(listed) = item else { continue };
        let mut reference = given(listed, "", class.clone());
        reference.collection_type = None;
        if reference.field.is_some() {
            reference.level.need(3, "field reference");
        }
        if listed.get("name").is_some() {
            add(source, class, reference, component, out);
        } else {
            let message = format!(
                "In component '{class}', 'name' must be specified for a @Reference specified in the @Component annotation. Service: {}",
                reference.service.as_deref().unwrap_or("null")
            );
            out.push(Diagnostic::error(Code::InvalidReference, message).culprit(class).remedy("Give it a name."));
        }
    }
}

fn add(source: &Source<'_>, class: &str, mut reference: Reference, component: &mut Component, out: &mut Diagnostics) {
    if reference.service.as_deref() == Some(ANY_SERVICE) {
        reference.level.need(5, "use of AnyService");
    }
    if component.references.iter().any(|known| known.name == reference.name) {
        let message = format!(
            "In component '{class}', multiple references with the same name: {}. Previous def: {}, this def: ",
            reference.name,
            reference.service.as_deref().unwrap_or("null")
        );
        let remedy = "Give one of them another name with @Reference(name = ...).";
        return out.push(Diagnostic::error(Code::InvalidReference, message).culprit(reference.culprit).remedy(remedy));
    }
    methods::complete(source, &mut reference, out);
    checks::reference(class, &reference, out);
    component.references.push(reference);
}

/// What the annotation itself says.
fn given(annotation: &Annotation, name: &str, culprit: String) -> Reference {
    let text = |element| annotation.text(element).map(str::to_owned);
    let constant = |element| annotation.text(element).map(str::to_lowercase);
    let mut reference = Reference {
        name: annotation.text("name").unwrap_or(name).to_owned(),
        culprit,
        service: text("service"),
        cardinality: annotation.text("cardinality").map(|constant| match constant {
            "OPTIONAL" => "0..1",
            "MULTIPLE" => "0..n",
            "AT_LEAST_ONE" => "1..n",
            _ => "1..1",
        }),
        policy: constant("policy"),
        policy_option: constant("policyOption"),
        target: text("target"),
        scope: constant("scope"),
        bind: text("bind"),
        unbind: text("unbind"),
        updated: text("updated"),
        field: text("field"),
        field_option: constant("fieldOption"),
        collection_type: constant("collectionType"),
        ..Reference::default()
    };
    if reference.policy_option.is_some() {
        reference.level.need(2, "policyOption");
    }
    if reference.scope.is_some() {
        reference.level.need(3, "scope");
    }
    reference
}

fn method(member: Member<'_>, annotation: &Annotation, out: &mut Diagnostics) -> Reference {
    let declaration = member.declaration;
    let mut reference = given(annotation, methods::stem(&declaration.name), member.culprit());
    (reference.bind, reference.collection_type) = (Some(declaration.name.clone()), None);
    reference.service = methods::service(member, reference.service.as_deref(), &mut reference.level, out);
    if reference.service.is_none() {
        let signature = declaration.generic.as_ref().unwrap_or(&declaration.descriptor);
        let text = format!("cannot recognize the signature of method '{}': {signature}", declaration.name);
        out.push(member.reference_error(&text).remedy(format!("{NAME_THE_SERVICE} Return void.")));
    }
    reference
}

fn field(member: Member<'_>, annotation: &Annotation, out: &mut Diagnostics) -> Reference {
    let (name, access, declared) = (&member.declaration.name, member.declaration.access, member.signature().result);
    let mut reference = given(annotation, name, member.culprit());
    reference.field = Some(name.clone());
    reference.level.need(3, "field reference");
    let holder = infer(member, declared, &mut reference, out);
    if reference.service.is_none() {
        let text = format!("cannot recognize the signature of field '{name}': {}", declared.0);
        out.push(member.reference_error(&text).remedy(NAME_THE_SERVICE));
        return reference;
    }
    if access.is_volatile() {
        reference.policy.get_or_insert_with(|| "dynamic".to_owned());
    }
    if access.is_final() && reference.is_dynamic() && reference.is_multiple() {
        reference.field_option.get_or_insert_with(|| "update".to_owned());
    }
    let updates = reference.field_option.as_deref() == Some("update");
    let (is_dynamic, is_multiple) = (reference.is_dynamic(), reference.is_multiple());
    for (is_fault, text, remedy) in [
        (holder == Holder::Optional && is_multiple, NOT_UNARY, "Use a List."),
        (!updates && access.is_final(), "has fieldOption 'replace' but the field is final.", "Remove final."),
        (
            !updates && is_dynamic && !access.is_volatile(),
            "policy is 'dynamic' and field is not volatile.",
            "Add volatile.",
        ),
        (
            !updates && holder == Holder::OtherCollection,
            "is a collection type with fieldOption 'replace' but the type of the field is not declared as 'List' or 'Collection'.",
            "Use a List, or a dynamic reference with FieldOption.UPDATE.",
        ),
        (
            updates && !is_dynamic,
            "fieldOption is 'update' but policy is not 'dynamic'.",
            "Make the policy dynamic, or remove fieldOption.",
        ),
        (
            updates && !is_multiple,
            "fieldOption is 'update' but cardinality is not '0..n' or '1..n'.",
            "Use a collection with one of those, or remove fieldOption.",
        ),
    ] {
        if is_fault {
            let error = member.reference_error(&format!("field '{name}' {text}")).remedy(remedy);
            out.push(error_if(member.source.context.inputs.dialect.refuses_unfit_fields, error));
        }
    }
    check_holder(&holder, &reference, out);
    reference
}

fn parameter(
    member: Member<'_>,
    index: usize,
    declared: Type<'_>,
    annotation: &Annotation,
    out: &mut Diagnostics,
) -> Reference {
    let name = member.declaration.parameter_names.get(index).filter(|name| !name.is_empty());
    let mut reference = given(annotation, &name.cloned().unwrap_or_else(|| format!("${index:03}")), member.culprit());
    reference.parameter = Some(index);
    let holder = infer(member, declared, &mut reference, out);
    let argument = |text: &str| format!("constructor argument {index} {text}");
    for (is_fault, text, remedy) in [
        (
            reference.service.is_none(),
            format!("cannot recognize the signature of constructor argument {index}: {}", declared.0),
            NAME_THE_SERVICE,
        ),
        (reference.is_dynamic(), "constructor parameters may not be dynamic".to_owned(), "Use a volatile field."),
        (holder == Holder::Optional && reference.is_multiple(), argument(NOT_UNARY), "Use a List."),
        (
            holder == Holder::OtherCollection,
            argument("is a subclass of Collection but it must be declared as either List or Collection"),
            "Use a List.",
        ),
        (
            reference.field_option.take().as_deref() == Some("update"),
            argument("is marked with 'update' fieldOption. Changing this to 'replace'."),
            "Remove fieldOption.",
        ),
    ] {
        if is_fault {
            out.push(member.reference_error(&text).remedy(remedy));
        }
    }
    check_holder(&holder, &reference, out);
    reference
}

fn check_holder(holder: &Holder, reference: &Reference, out: &mut Diagnostics) {
    let is_object = reference.service.as_deref().is_none_or(|it| it == ANY_SERVICE);
    if *holder == Holder::Nothing && reference.is_multiple() && !is_object {
        let message = format!("The reference {} is multiple, and its type is no collection", reference.name);
        out.push(ineffective(message, reference.culprit.clone(), "Use a List."));
    }
}

//! The bind, unbind and updated methods of a reference.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::checks::ineffective;
use super::injection::received;
use super::model::{Level, Reference};
use super::source::{Member, Source};

/// The part of a bind method's name that names the reference.
pub fn stem(bind: &str) -> &str {
    ["set", "add", "bind"].into_iter().find_map(|verb| bind.strip_prefix(verb)).unwrap_or(bind)
}

pub fn unbind_name(bind: &str) -> String {
    bind.strip_prefix("add").map_or_else(|| format!("un{bind}"), |stem| format!("remove{stem}"))
}

/// The service that a method can be called for, judged as in bnd by its first parameter.
pub fn service(method: Member<'_>, named: Option<&str>, level: &mut Level, out: &mut Diagnostics) -> Option<String> {
    let signature = method.signature();
    let (first, further) = signature.parameters.split_first()?;
    let received = received(method, Some(*first), named, out);
    let service = received.service.filter(|_| ["void", "java.util.Map"].contains(&signature.result.name().as_str()))?;
    method.check_map_result(out);
    if !method.declaration.access.is_protected() {
        level.need(1, "protected method");
    }
    if ["properties", "serviceobjects"].contains(&received.form) {
        level.need(3, "first argument using more types supported starting in 1.3");
    }
    match further {
        [] => {}
        [properties] if properties.name() == "java.util.Map" => level.need(1, "service properties as an argument"),
        _ => level.need(3, "more arguments supported starting in 1.3"),
    }
    if received.is_logger {
        level.need(4, "use of logger");
    }
    Some(service)
}

/// Keeps the unbind and updated methods that exist and fit. Their names follow from the bind method's unless given.
pub fn complete(source: &Source<'_>, reference: &mut Reference, out: &mut Diagnostics) {
    let Some(bind) = reference.bind.clone() else { return };
    let class = &source.layers[0].class.name;
    let given = [reference.unbind.take(), reference.updated.take()];
    for name in given.iter().flatten().filter(|name| !["-", ""].contains(&name.as_str())) {
        if source.methods(name).is_empty() {
            let message = format!("The method {name} that the reference {} names is not in {class}", reference.name);
            let remedy = "Add the method; for one in a superclass, add inherit to -dsannotations-options.";
            out.push(ineffective(message, reference.culprit.clone(), remedy));
        }
    }
    let [unbind, updated] = given;
    reference.unbind = fitting(source, unbind.unwrap_or_else(|| unbind_name(&bind)), reference, out);
    reference.updated = fitting(source, updated.unwrap_or_else(|| format!("updated{}", stem(&bind))), reference, out);
    if reference.updated.is_some() {
        reference.level.need(2, "updated in reference");
    }
    if reference.is_dynamic() && reference.unbind.is_none() {
        let message =
            format!("In component class {class}, reference {} is dynamic but has no unbind method.", reference.name);
        let remedy =
            format!("Add {} with the parameters of {bind}, or name such a method with unbind.", unbind_name(&bind));
        out.push(Diagnostic::error(Code::InvalidReference, message).culprit(&reference.culprit).remedy(remedy));
    }
}

fn fitting(source: &Source<'_>, name: String, reference: &mut Reference, out: &mut Diagnostics) -> Option<String> {
    let (wanted, methods) = (reference.service.as_deref()?, source.methods(&name));
    if methods.iter().any(|method| service(*method, Some(wanted), &mut reference.level, out).is_some()) {
        return Some(name);
    }
    let message = format!(
        "None of the methods related to '{}' in the class '{}' named '{name}' for service type '{wanted}' have an \
         acceptable signature. The descriptors found are:",
        reference.bind.as_deref()?,
        source.layers[0].class.name
    );
    let remedy = format!("Let it take {wanted} first and return void; the runtime does not call it as it is.");
    out.push(Diagnostic::warning(Code::UnfitMethod, message).culprit(methods.first()?.culprit()).remedy(remedy));
    for method in methods {
        let message = format!("  methodname: {name} descriptor: {}", method.declaration.descriptor);
        out.push(Diagnostic::warning(Code::UnfitMethod, message).culprit(method.culprit()));
    }
    None
}

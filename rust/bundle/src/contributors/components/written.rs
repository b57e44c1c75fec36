//! bnd's syntax from before the annotations: `Service-Component: com.acme.Till;provide:=com.acme.Shop;log=Log?`.

use sheaf_classfile::{Declaration, Signature};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::is_true;
use sheaf_osgi::{Clause, Param, Params, Version, split_list};

use super::model::{Component, Reference};
use super::{checks, hashed, methods, properties, source};
use crate::Origin;
use crate::contributors::Context;
use crate::origin::Blame;

const DIRECTIVES: &str = "name: implementation: version: enabled: immediate: factory: configuration-policy: provide: \
    servicefactory: properties: activate: deactivate: modified: optional: multiple: dynamic: greedy: .descriptors:";

pub fn component(context: &Context<'_>, clause: &Clause, origin: Origin, out: &mut Diagnostics) -> Component {
    let params = &clause.params;
    let text = |key| params.get(key).map(str::to_owned);
    check_directives(clause, &origin, out);
    let class = params.get("implementation:").unwrap_or(&clause.name);
    let version = params.get("version:").and_then(Version::parse).unwrap_or(Version::new(1, 0, 0));
    let mut component = Component::new(class, version, origin);
    params.get("name:").unwrap_or(&clause.name).clone_into(&mut component.name);
    (component.enabled, component.immediate) =
        (params.get("enabled:").map(is_true), params.get("immediate:").map(is_true));
    (component.factory, component.configuration_policy) = (text("factory:"), text("configuration-policy:"));
    (component.activate, component.deactivate) = (text("activate:"), text("deactivate:"));
    component.modified = text("modified:");
    component.services = listed(params, "provide:").into_iter().map(str::to_owned).collect();
    component.scope =
        params.get("servicefactory:").map(|it| if is_true(it) { "bundle" } else { "singleton" }.to_owned());
    let texts: Vec<_> = listed(params, "properties:").into_iter().flat_map(property_texts).collect();
    component.properties = properties::of_texts(texts.iter().map(String::as_str), class, out);
    if !context.inputs.dialect.keeps_property_order {
        component.properties = hashed::sorted(component.properties);
    }
    if ["version:", "configuration-policy:", "activate:", "deactivate:", "modified:"].iter().any(|key| params.has(key))
    {
        component.level.need(1, "a directive");
    }
    let layers = context.types.find(class, out).map(|class| source::layers(context, &class, true, out));
    let methods: Vec<_> = layers.into_iter().flatten().flat_map(|layer| layer.declarations.methods).collect();
    lifecycle(&methods, &mut component, out);
    let references = params.iter().filter(|param| !param.is_directive());
    component.references = references.map(|param| reference(param, params, &methods, &component, out)).collect();
    component.cover_references();
    checks::service(&component, out);
    component
}

fn check_directives(Clause { name, params }: &Clause, origin: &Origin, out: &mut Diagnostics) {
    let invalid = |message: String| Diagnostic::error(Code::InvalidComponent, message);
    for Param { key, value, .. } in params.iter().filter(|param| param.is_directive()) {
        let error = if key.starts_with("designate") {
            let message = format!("Sheaf does not support the directive {key} in Service-Component");
            Diagnostic::error(Code::Unsupported, message)
                .remedy("Use @Component with @Designate and @ObjectClassDefinition.")
        } else if !DIRECTIVES.split(' ').any(|known| known == key) {
            invalid(format!("Unrecognized directive in Service-Component header: {key}"))
                .remedy(format!("Use one of {DIRECTIVES}"))
        } else if key == "configuration-policy:" && !["optional", "require", "ignore"].contains(&value.as_str()) {
            invalid(format!("Invalid Service-Component header: {name} {params}"))
                .remedy("Write optional, require or ignore as the configuration-policy.")
        } else if key == "version:" && Version::parse(value).is_none() {
            invalid(format!("version: specified on component header but not a valid version: {value}"))
                .remedy("Write a version such as 1.2.")
        } else {
            continue;
        };
        out.push(error.blame(origin));
    }
}

fn listed<'a>(params: &'a Params, key: &str) -> Vec<&'a str> {
    params.get(key).map(split_list).unwrap_or_default()
}

/// `a@Long=1|2` as `a:Long=1` and `a:Long=2`.
fn property_texts(text: &str) -> Vec<String> {
    let Some((key, values)) = text.split_once('=') else { return vec![text.to_owned()] };
    values.split(['|', '\n']).map(|value| format!("{}={value}", key.replace('@', ":"))).collect()
}

fn lifecycle(methods: &[Declaration], component: &mut Component, out: &mut Diagnostics) {
    let Component { activate, deactivate, modified, level, .. } = component;
    for (role, given) in [("activate", activate), ("deactivate", deactivate), ("modified", modified)] {
        let mut named = methods.iter().filter(|method| method.name == given.as_deref().unwrap_or(role));
        if let Some(name) = given.as_ref().filter(|_| named.clone().next().is_none()) {
            let message = format!("in component {}, {role} method {name} specified but not found", component.name);
            let remedy = format!("Add the method to {}.", component.class);
            out.push(Diagnostic::error(Code::InvalidLifecycle, message).blame(&component.origin).remedy(remedy));
        } else if role != "modified" && named.any(needs_version_1_1) {
            level.need(1, "a lifecycle method");
        }
    }
}

fn needs_version_1_1(method: &Declaration) -> bool {
    let context = "org.osgi.service.component.ComponentContext";
    let objects = [context, "org.osgi.framework.BundleContext", "java.util.Map", "java.lang.Integer", "int"];
    let parameters: Vec<_> = Signature::parse(&method.descriptor).parameters.iter().map(|it| it.name()).collect();
    parameters.iter().all(|it| objects.contains(&it.as_str()))
        && !(method.access.is_visible() && parameters == [context])
}

/// `name/bind/unbind/updated=service(filter)?`, in which the last character stands for cardinality and policy.
fn reference(
    param: &Param,
    params: &Params,
    methods: &[Declaration],
    component: &Component,
    out: &mut Diagnostics,
) -> Reference {
    let mut names = param.key.split('/');
    let name = names.next().unwrap_or_default();
    let is_in = |key| listed(params, key).contains(&name);
    let has_mark = |marks: &str| param.value.ends_with(|c| marks.contains(c));
    let text = param.value.trim_end_matches(['?', '*', '+', '~']);
    let (service, target) = text.split_at(text.find('(').unwrap_or(text.len()));
    let cardinality = match (is_in("optional:") || has_mark("?*~"), is_in("multiple:") || has_mark("*+")) {
        (true, true) => "0..n",
        (true, false) => "0..1",
        (false, true) => "1..n",
        (false, false) => "1..1",
    };
    let mut reference = Reference {
        name: name.to_owned(),
        culprit: component.origin.to_string(),
        service: Some(service.trim().to_owned()).filter(|it| !it.is_empty()),
        cardinality: Some(cardinality),
        policy: (is_in("dynamic:") || has_mark("?*+")).then(|| "dynamic".to_owned()),
        policy_option: is_in("greedy:").then(|| "greedy".to_owned()),
        target: Some(target.to_owned()).filter(|it| !it.is_empty()),
        ..Reference::default()
    };
    let mut fail = |text: String, remedy: &str| {
        let message = format!("In component {}, {text}", component.name);
        out.push(Diagnostic::error(Code::InvalidReference, message).blame(&component.origin).remedy(remedy));
    };
    let mut find = |role: &str, usual: Option<String>| {
        let given = names.next();
        let found = methods.iter().find(|method| Some(method.name.as_str()) == given.or(usual.as_deref()));
        if let (Some(given), None) = (given, found) {
            fail(format!("the {role} method {given} for {name} not defined"), "Add the method, or correct its name.");
        }
        found.map(|method| method.name.clone())
    };
    let mut letters = name.chars();
    let setter = letters.next().filter(|first| first.is_lowercase());
    reference.bind = find("bind", setter.map(|first| format!("set{}{}", first.to_uppercase(), letters.as_str())));
    reference.unbind = find("unbind", reference.bind.as_deref().map(methods::unbind_name));
    let is_usual = !param.key.contains('/');
    let updated = reference.bind.as_deref().filter(|_| is_usual).map(|bind| format!("updated{}", methods::stem(bind)));
    reference.updated = find("updated", updated);
    if reference.is_dynamic() && reference.unbind.is_none() {
        fail(
            format!("reference {name} is dynamic but has no unbind method."),
            "Name it: reference/bind/unbind=service.",
        );
    }
    if reference.updated.is_some() || reference.policy_option.is_some() {
        reference.level.need(2, "updated or policyOption");
    }
    if param.value.is_empty() {
        let message = format!("Invalid Interface Name for references in Service Component: {}=", param.key);
        let remedy = "Write the service's class after the = sign.";
        out.push(Diagnostic::error(Code::InvalidReference, message).blame(&component.origin).remedy(remedy));
    } else {
        checks::reference(&component.class, &reference, out);
    }
    reference
}

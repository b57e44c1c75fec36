//! Checks Require-Capability and Provide-Capability against the core specification and the namespaces it defines.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Filter, FilterError, split_list};

use super::{SYMBOLIC_NAME, Subject, is_symbolic_name};
use crate::origin::Blame;
use crate::package;

const MISPLACED: &str = "Remove the directive.";
const WIRING: &str = "osgi.wiring.";
/// Only the framework provides these.
const FRAMEWORK_NAMESPACES: [&str; 3] = ["osgi.ee", "osgi.identity", "osgi.native"];

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let kinds = [
        ("Require-Capability", &subject.wiring.requirements, requirement_faults as fn(&Clause) -> Vec<Diagnostic>),
        ("Provide-Capability", &subject.wiring.capabilities, capability_faults),
    ];
    for (header, facts, faults) in kinds {
        for clause in subject.clauses(header).iter() {
            for message in common_faults(header, clause).into_iter().chain(faults(clause)) {
                out.push(match facts.iter().find(|fact| fact.value == *clause) {
                    Some(fact) => message.blame(&fact.origin),
                    None => subject.at(header, message),
                });
            }
        }
    }
}

fn error(message: String) -> Diagnostic {
    Diagnostic::error(Code::InvalidCapability, message)
}

fn common_faults(header: &str, Clause { name, params }: &Clause) -> Vec<Diagnostic> {
    let mut faults = Vec::new();
    if !is_symbolic_name(name) {
        faults.push(error(format!("The {header} with namespace {name} is not a symbolic name")).remedy(SYMBOLIC_NAME));
    }
    for version in params.iter().filter(|param| param.key == "version") {
        let kind = version.kind.as_deref().unwrap_or("String");
        if !matches!(kind, "Version" | "List<Version>") {
            let message = format!(
                "Version attributes should always be of type Version or List<Version>, it is version:{kind}={} for {name}",
                version.value
            );
            faults.push(error(message).remedy("Write version:Version=1.2.3."));
        }
    }
    faults
}

fn requirement_faults(Clause { name, params }: &Clause) -> Vec<Diagnostic> {
    let mut faults = Vec::new();
    if let Some((filter, Err(fault))) = params.get("filter:").map(|filter| (filter, Filter::parse(filter))) {
        faults.push(error(format!(
            "Invalid filter syntax in requirement {name}={params}. Reason {}: {fault}",
            reason(filter, &fault)
        )));
    }
    for (directive, allowed) in [("cardinality", ["single", "multiple"]), ("resolution", ["mandatory", "optional"])] {
        if params.get(&format!("{directive}:")).is_some_and(|value| !allowed.contains(&value)) {
            faults.push(error(format!("Requirement {name} {directive} not correct: write {}", allowed.join(" or "))));
        }
    }
    if name.starts_with(WIRING) {
        let remedy = "Use Import-Package, Require-Bundle or Fragment-Host in its place.";
        faults.push(error(format!("{name} namespace must not be specified with generic requirements")).remedy(remedy));
    }
    let misplaced = ["mandatory:", "uses:"].into_iter().filter(|directive| params.has(directive));
    faults.extend(misplaced.map(|directive| {
        error(format!("{directive} directive is intended for Capabilities, not Requirement {name}")).remedy(MISPLACED)
    }));
    faults
}

fn capability_faults(Clause { name, params }: &Clause) -> Vec<Diagnostic> {
    let misplaced = ["filter:", "cardinality:", "resolution:"].into_iter().filter(|directive| params.has(directive));
    let mut faults: Vec<_> = misplaced
        .map(|directive| {
            error(format!("{directive} directive is intended for Requirements, not Capability {name}"))
                .remedy(MISPLACED)
        })
        .collect();
    if name.starts_with(WIRING) || FRAMEWORK_NAMESPACES.contains(&name.as_str()) {
        let remedy = "Remove the clause: the framework provides this namespace.";
        faults.push(error(format!("{name} namespace must not be specified with generic capabilities")).remedy(remedy));
    }
    let mut require = |key: &str, example: &str, is_valid: fn(&str) -> bool| {
        let message = match params.get(key) {
            None => format!("Missing required attribute/directive {key}"),
            Some(value) if !is_valid(value) => format!("{name} must have the {key} attribute set"),
            Some(_) => return,
        };
        faults.push(error(message).remedy(format!("Write it as in {key}{example}.")));
    };
    let are_classes = |names: &str| split_list(names).into_iter().all(package::is_qualified_name);
    match name.as_str() {
        "osgi.extender" => {
            require("osgi.extender", "=acme.shop", is_symbolic_name);
            require("version", ":Version=1.2.3", |_| true);
        }
        "osgi.contract" => require("osgi.contract", "=Shop", is_symbolic_name),
        "osgi.service" => require("objectClass", ":List<String>=com.acme.Shop", are_classes),
        "osgi.serviceloader"
            if params.get("register:").is_some_and(|it| !it.is_empty() && !package::is_qualified_name(it)) =>
        {
            let message = "Service Loader extender register: directive not a fully qualified Java name";
            faults.push(error(message.to_owned()).remedy("Name one class, as in register:=com.acme.Till."));
        }
        _ => {}
    }
    faults
}

/// bnd's words for a fault, with the text from there on.
fn reason(filter: &str, fault: &FilterError) -> String {
    let rest: String = filter.chars().skip(fault.at).collect();
    let words = match fault.expected {
        "the end" => "Trailing garbage",
        "(" if rest.starts_with(')') => "Empty list",
        expected if expected.starts_with('=') && !rest.is_empty() => "Undefined operator",
        _ => "Malformed query",
    };
    format!("{words} {rest}")
}

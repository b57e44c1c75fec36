//! Checks Require-Capability and Provide-Capability against the core specification and the namespaces it defines.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Filter, FilterError, split_list};

use super::{Subject, is_symbolic_name};
use crate::origin::Blame;
use crate::package;

const WIRING: &str = "osgi.wiring.";
/// Only the framework provides these.
const FRAMEWORK_NAMESPACES: [&str; 3] = ["osgi.ee", "osgi.identity", "osgi.native"];

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let kinds = [
        ("Require-Capability", &subject.wiring.requirements, requirement_faults as fn(&Clause) -> Vec<String>),
        ("Provide-Capability", &subject.wiring.capabilities, capability_faults),
    ];
    for (header, facts, faults) in kinds {
        for clause in subject.clauses(header).iter() {
            for fault in common_faults(header, clause).into_iter().chain(faults(clause)) {
                let message = Diagnostic::error(Code::InvalidCapability, fault);
                out.push(match facts.iter().find(|fact| fact.value == *clause) {
                    Some(fact) => message.blame(&fact.origin),
                    None => subject.at(header, message),
                });
            }
        }
    }
}

fn common_faults(header: &str, Clause { name, params }: &Clause) -> Vec<String> {
    let mut faults = Vec::new();
    if !is_symbolic_name(name) {
        faults.push(format!("The {header} with namespace {name} is not a symbolic name"));
    }
    for version in params.iter().filter(|param| param.key == "version") {
        let kind = version.kind.as_deref().unwrap_or("String");
        if !matches!(kind, "Version" | "List<Version>") {
            faults.push(format!(
                "Version attributes should always be of type Version or List<Version>, it is version:{kind}={} for {name}",
                version.value
            ));
        }
    }
    faults
}

fn requirement_faults(Clause { name, params }: &Clause) -> Vec<String> {
    let mut faults = Vec::new();
    if let Some((filter, Err(fault))) = params.get("filter:").map(|filter| (filter, Filter::parse(filter))) {
        let params = params.iter().map(ToString::to_string).collect::<Vec<_>>().join(";");
        faults.push(format!(
            "Invalid filter syntax in requirement {name}={params}. Reason {}: {fault}",
            reason(filter, &fault)
        ));
    }
    for (directive, allowed) in [("cardinality", ["single", "multiple"]), ("resolution", ["mandatory", "optional"])] {
        if params.get(&format!("{directive}:")).is_some_and(|value| !allowed.contains(&value)) {
            faults.push(format!("Requirement {name} {directive} not correct: write {}", allowed.join(" or ")));
        }
    }
    if name.starts_with(WIRING) {
        faults.push(format!("{name} namespace must not be specified with generic requirements"));
    }
    let misplaced = ["mandatory:", "uses:"].into_iter().filter(|directive| params.has(directive));
    faults.extend(
        misplaced
            .map(|directive| format!("{directive} directive is intended for Capabilities, not Requirement {name}")),
    );
    faults
}

fn capability_faults(Clause { name, params }: &Clause) -> Vec<String> {
    let misplaced = ["filter:", "cardinality:", "resolution:"].into_iter().filter(|directive| params.has(directive));
    let mut faults: Vec<_> = misplaced
        .map(|directive| format!("{directive} directive is intended for Requirements, not Capability {name}"))
        .collect();
    if name.starts_with(WIRING) || FRAMEWORK_NAMESPACES.contains(&name.as_str()) {
        faults.push(format!("{name} namespace must not be specified with generic capabilities"));
    }
    let mut require = |key: &str, is_valid: fn(&str) -> bool| match params.get(key) {
        None => faults.push(format!("Missing required attribute/directive {key}")),
        Some(value) if !is_valid(value) => faults.push(format!("{name} must have the {key} attribute set")),
        Some(_) => {}
    };
    match name.as_str() {
        "osgi.extender" => {
            require("osgi.extender", is_symbolic_name);
            require("version", |_| true);
        }
        "osgi.contract" => require("osgi.contract", is_symbolic_name),
        "osgi.service" => require("objectClass", |names| split_list(names).into_iter().all(package::is_qualified_name)),
        "osgi.serviceloader"
            if params.get("register:").is_some_and(|it| !it.is_empty() && !package::is_qualified_name(it)) =>
        {
            faults.push("Service Loader extender register: directive not a fully qualified Java name".to_owned());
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

//! Findings about the wiring.

use sheaf_diagnostics::Code;
use sheaf_resolve::{BUNDLE, Cap, HOST, Need, Obstacle, PACKAGE, Requirement, Unmet, Wiring};

use crate::Finding;
use crate::advice::Advisor;

const OTHER_TARGET: &str = "or name your container with sheaf.against";
/// The extenders that bnd's annotations require, and a bundle that implements each.
const EXTENDERS: [(&str, &str); 4] = [
    ("osgi.component", "org.apache.felix:org.apache.felix.scr"),
    ("osgi.metatype", "org.apache.felix:org.apache.felix.metatype"),
    ("osgi.serviceloader.processor", "org.apache.aries.spifly:org.apache.aries.spifly.dynamic.bundle"),
    ("osgi.serviceloader.registrar", "org.apache.aries.spifly:org.apache.aries.spifly.dynamic.bundle"),
];
/// A jar that is only for compiling requires one of these, so that it never resolves.
const UNRESOLVABLE: [&str; 2] = ["osgi.unresolvable", "osgi.compile.time.only"];

/// Requirements that fail for one cause, such as the imports from a provider that cannot resolve, share a finding.
pub fn findings(wiring: &Wiring, advisor: &Advisor<'_>) -> Vec<Finding> {
    let mut all: Vec<Finding> = Vec::new();
    for unmet in &wiring.unmet {
        let finding = finding(unmet, advisor);
        match all.iter_mut().find(|it| it.code == finding.code && it.name == finding.name) {
            Some(known) => known.reasons.push(format!("and so does {}", wish(unmet.need, advisor))),
            None => all.push(finding),
        }
    }
    all
}

fn finding(unmet: &Unmet, advisor: &Advisor<'_>) -> Finding {
    let (installation, wish) = (&advisor.deployment.installation, wish(unmet.need, advisor));
    let mut reasons = unmet.reasons.clone();
    let finding = match &unmet.obstacle {
        Obstacle::Uses(package) => {
            let message = format!("The bundle does not resolve: {wish} fails, since {package} would have two sources");
            let remedy =
                format!("Leave one exporter of {package} out of the target, or make the ranges for it overlap.");
            Finding::new(Code::UsesConflict, package, message, remedy)
        }
        Obstacle::Rivals => {
            let message = format!("The bundle does not resolve: {wish} fails, since its providers exclude each other");
            let remedy = "Leave one of them out of the target.";
            Finding::new(Code::UnmetRequirement, name(installation.requirement(unmet.need)), message, remedy)
        }
        Obstacle::Missing { need, near_misses } => {
            let requirement = installation.requirement(*need);
            let needed = if *need == unmet.need {
                String::new()
            } else {
                format!(", since {} needs {}", advisor.name(need.0), name(requirement))
            };
            let message = format!("The bundle does not resolve: {wish} fails{needed}");
            let remedy = supply(*need, near_misses, advisor, &mut reasons);
            Finding::new(Code::UnmetRequirement, name(requirement), message, remedy)
        }
    };
    Finding { reasons, ..finding }
}

fn name(requirement: &Requirement) -> &str {
    requirement.name().filter(|_| requirement.namespace != "osgi.ee").unwrap_or(&requirement.namespace)
}

/// A requirement of the checked bundle, as its author thinks of it.
fn wish(need: Need, advisor: &Advisor<'_>) -> String {
    let requirement = advisor.deployment.installation.requirement(need);
    let name = name(requirement);
    match requirement.namespace.as_str() {
        PACKAGE => {
            format!("its import of {name}{}", advisor.range(name).map(|it| format!(" {it}")).unwrap_or_default())
        }
        BUNDLE => format!("its Require-Bundle of {name}"),
        HOST => format!("its Fragment-Host {name}"),
        _ => format!("its requirement of {name}"),
    }
}

fn supply(need: Need, near_misses: &[Cap], advisor: &Advisor<'_>, reasons: &mut Vec<String>) -> String {
    let requirement = advisor.deployment.installation.requirement(need);
    let (name, is_own) = (name(requirement), need.0 == advisor.deployment.subject);
    let extender = EXTENDERS.iter().find(|(extender, _)| *extender == name);
    if UNRESOLVABLE.contains(&requirement.namespace.as_str()) {
        format!("{} is only for compiling. Add a bundle that implements its API, {OTHER_TARGET}.", advisor.name(need.0))
    } else if let Some((_, implementation)) = extender {
        format!("Add {implementation} to the target, as a dependency in scope runtime, {OTHER_TARGET}.")
    } else if requirement.namespace == "osgi.ee" {
        reasons.retain(|line| !line.trim_start().starts_with("not "));
        format!(
            "The target has Java {}. Compile for that release, or name a later one with sheaf.java.",
            advisor.deployment.java
        )
    } else if requirement.namespace != PACKAGE {
        format!("Add a bundle that provides it to the target, {OTHER_TARGET}.")
    } else if !near_misses.is_empty() {
        let edit =
            if is_own { "or change the clause in Import-Package" } else { "or use another version of its importer" };
        format!("Put an export of {name} that fits into the target, {edit}.")
    } else if let Some((member, holder)) = advisor.holder(name) {
        let why = if member.resource.is_some() { "does not export it" } else { "is no bundle" };
        reasons.push(format!("{holder} holds {name}, but {why}"));
        let embed =
            if is_own { format!(", or embed the package with -conditionalpackage: {name}") } else { String::new() };
        format!("Add a bundle that exports {name} to the target, such as one that sheaf wrap makes{embed}.")
    } else if is_own {
        format!(
            "Add a bundle that exports {name} to the target. If the code can do without, import {name};resolution:=optional."
        )
    } else {
        format!("Add a bundle that exports {name} to the target, as a dependency in scope runtime, {OTHER_TARGET}.")
    }
}

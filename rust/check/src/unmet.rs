//! Findings about the wiring.

use sheaf_diagnostics::Code;
use sheaf_resolve::{BUNDLE, Cap, HOST, Need, Obstacle, PACKAGE, Requirement, Unmet, Wiring};

use crate::Finding;
use crate::advice::Advisor;
use crate::site::first_uses;

/// What an API or bnd's annotations leave to the container, and a bundle that implements it.
const IMPLEMENTATIONS: [(&str, &str); 5] = [
    ("org.slf4j.impl", "a binding of SLF4J like org.slf4j:slf4j-nop"),
    ("osgi.component", "org.apache.felix:org.apache.felix.scr"),
    ("osgi.metatype", "org.apache.felix:org.apache.felix.metatype"),
    ("osgi.serviceloader.processor", "org.apache.aries.spifly:org.apache.aries.spifly.dynamic.bundle"),
    ("osgi.serviceloader.registrar", "org.apache.aries.spifly:org.apache.aries.spifly.dynamic.bundle"),
];
/// A jar that is only for compiling requires one of these, so that it never resolves.
const UNRESOLVABLE: [&str; 2] = ["osgi.unresolvable", "osgi.compile.time.only"];

/// All that one provider lacks makes one finding, under that provider's name.
pub fn findings(wiring: &Wiring, advisor: &Advisor<'_>) -> Vec<Finding> {
    let (mut all, installation) = (Vec::<(usize, Finding)>::new(), &advisor.deployment.installation);
    for unmet in &wiring.unmet {
        let need = unmet.waived();
        match all.iter_mut().find(|(requirer, _)| *requirer == need.0 && need != unmet.need) {
            Some((_, known)) => {
                known.reasons.push(format!(
                    "{} also needs {}",
                    advisor.name(need.0),
                    name(installation.requirement(need))
                ));
            }
            None => all.push((need.0, finding(unmet, advisor))),
        }
    }
    all.into_iter().map(|(_, finding)| finding).collect()
}

fn finding(unmet: &Unmet, advisor: &Advisor<'_>) -> Finding {
    let (installation, wish) = (&advisor.deployment.installation, wish(unmet.need, advisor));
    let mut reasons = unmet.reasons.clone();
    let finding = match &unmet.obstacle {
        Obstacle::Uses(package) => {
            let message = format!("The bundle does not resolve: {wish} fails, since {package} would have two sources");
            let remedy = format!(
                "Let both chains end at one exporter of {package}: change a range, or the version of a bundle in them."
            );
            Finding::new(Code::UsesConflict, package, message, remedy)
        }
        Obstacle::Rivals => {
            let message = format!("The bundle does not resolve: {wish} fails, since its providers exclude each other");
            let remedy = "Change a range or the version of a bundle in this chain, so that it needs only one of them.";
            Finding::new(Code::UnmetRequirement, name(installation.requirement(unmet.need)), message, remedy)
        }
        Obstacle::Missing { need, near_misses } => {
            let (missing, remedy) =
                (name(installation.requirement(*need)), supply(*need, near_misses, advisor, &mut reasons));
            let message = format!("The bundle does not resolve: {wish} fails");
            if *need == unmet.need {
                Finding::new(Code::UnmetRequirement, missing, message, remedy)
            } else {
                let message = format!("{message}, since {} needs {missing}", advisor.name(need.0));
                Finding::new(Code::UnmetRequirement, &advisor.deployment.resource(need.0).name, message, remedy)
            }
        }
    };
    let own = installation.requirement(unmet.need);
    let Some(package) = own.name().filter(|_| own.namespace == PACKAGE) else { return Finding { reasons, ..finding } };
    let sites: Vec<_> = first_uses(advisor.subject, package).collect();
    if sites.is_empty() && unmet.waived() == unmet.need {
        reasons.push("no code links to it, so it can be optional unless reflection or annotations need it".to_owned());
    }
    Finding { reasons, sites, ..finding }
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
    let target = advisor.target();
    let is_package = requirement.namespace == PACKAGE;
    let known =
        IMPLEMENTATIONS.iter().find(|(wanted, _)| *wanted == name).filter(|_| near_misses.is_empty() || !is_package);
    if UNRESOLVABLE.contains(&requirement.namespace.as_str()) {
        format!("{} is only for compiling. Add a bundle that implements its API to {target}.", advisor.name(need.0))
    } else if let Some((_, implementation)) = known {
        format!("Add {implementation} to {target}.")
    } else if requirement.namespace == "osgi.ee" {
        reasons.retain(|line| !line.trim_start().starts_with("not "));
        format!(
            "The target has Java {}. Compile for that release, or name a later one with the option java.",
            advisor.deployment.java
        )
    } else if !is_package {
        format!("Add a bundle that provides it to {target}.")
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
        format!("Add a bundle that exports {name} to {target}.")
    }
}

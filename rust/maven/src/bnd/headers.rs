//! The headers that bnd-maven-plugin takes from the POM.

use sheaf_osgi::{Param, Quoted, Version};

use super::Processing;
use super::model::Element;

/// The children of an element, each with the attribute that it becomes.
type Attributes = [(&'static str, &'static str)];

const LICENSE: &Attributes = &[("url", "link"), ("comments", "description")];
const DEVELOPER: &Attributes = &[
    ("email", "email"),
    ("name", "name"),
    ("organization", "organization"),
    ("organizationUrl", "organizationUrl"),
    ("roles", "roles"),
    ("timezone", "timezone"),
];
const SCM: &Attributes = &[
    ("project.scm.url", "url"),
    ("project.scm.connection", "connection"),
    ("project.scm.developerConnection", "developer-connection"),
    ("project.scm.tag", "tag"),
];

pub fn of(Processing { project, pom, parameters, .. }: &Processing) -> impl Iterator<Item = (&'static str, String)> {
    let suffix = if parameters.tests.is_some() { "-tests" } else { "" };
    let text = |value: &Option<String>| value.clone().unwrap_or_default();
    let name = Some(text(&project.name)).filter(|name| !name.is_empty());
    let headers = [
        ("Bundle-SymbolicName", format!("{}{suffix}", project.artifact_id)),
        ("Bundle-Name", name.unwrap_or_else(|| project.artifact_id.clone())),
        ("Bundle-Version", osgi_version(&project.version)),
        ("Bundle-Description", text(&project.description)),
        ("Bundle-Vendor", text(&project.organization_name)),
        ("Bundle-DocURL", text(&project.url)),
        ("Bundle-License", clauses(&pom.licenses, &["name", "url"], LICENSE)),
        ("Bundle-Developers", clauses(&pom.developers, &["id"], DEVELOPER)),
        ("Bundle-SCM", attributes(&pom.values, SCM).collect::<Vec<_>>().join(",")),
    ];
    headers.into_iter().filter(|(_, value)| !value.trim().is_empty())
}

/// A clause for each element that has one of the children `names`.
fn clauses(elements: &[Element], names: &[&str], children: &Attributes) -> String {
    let clause = |element: &Element| {
        let name = names.iter().find_map(|name| element.get(*name).filter(|it| !it.is_empty()))?;
        Some([Quoted(name).to_string()].into_iter().chain(attributes(element, children)).collect::<Vec<_>>().join(";"))
    };
    elements.iter().filter_map(clause).collect::<Vec<_>>().join(",")
}

fn attributes(element: &Element, children: &Attributes) -> impl Iterator<Item = String> {
    children.iter().filter_map(|(child, key)| {
        let value = element.get(*child).filter(|value| !value.is_empty())?.clone();
        Some(Param { key: (*key).to_owned(), kind: None, value }.to_string())
    })
}

/// Up to three numbers, and as the qualifier what OSGi allows of the rest. Felix's rule differs from this one of bnd's.
fn osgi_version(version: &str) -> String {
    let (mut numbers, mut rest) = ([0; 3], version);
    for (index, number) in numbers.iter_mut().enumerate() {
        let Some(part) = rest.strip_prefix(if index == 0 { "" } else { "." }) else { break };
        let (digits, after) = part.split_at(part.find(|c: char| !c.is_ascii_digit()).unwrap_or(part.len()));
        let Ok(value) = digits.parse::<i32>() else { break };
        (*number, rest) = (value.unsigned_abs(), after);
    }
    let rest = rest.strip_prefix(['.', '-']).unwrap_or(rest);
    let qualifier = rest.chars().filter(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-')).collect();
    Version { qualifier, ..Version::new(numbers[0], numbers[1], numbers[2]) }.to_string()
}

#[cfg(test)]
mod tests {
    #[test]
    fn maven_versions_become_osgi_versions() {
        for (version, expected) in [
            ("1.0-SNAPSHOT", "1.0.0.SNAPSHOT"),
            ("1.2.3-rc.1+x", "1.2.3.rc1x"),
            ("1.0b2", "1.0.0.b2"),
            ("1.2.3.4.5", "1.2.3.45"),
            ("01.02", "1.2.0"),
            ("1.2.3_4", "1.2.3._4"),
            ("1.2-3", "1.2.0.3"),
            ("1.2.3-", "1.2.3"),
            ("1.x", "1.0.0.x"),
            ("20240101120000", "0.0.0.20240101120000"),
            ("trunk", "0.0.0.trunk"),
        ] {
            assert_eq!(super::osgi_version(version), expected);
        }
    }
}

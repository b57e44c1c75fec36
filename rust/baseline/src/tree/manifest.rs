//! The headers as elements.

use std::collections::BTreeSet;

use sheaf_osgi::{Headers, Version, parse_header};

use crate::element::{Element, Kind, Shared, Weight};

/// Headers that differ from build to build.
const UNCOMPARED: [&str; 3] = ["Bnd-LastModified", "Created-By", "Tool"];
/// Headers that are compared clause by clause.
const WITH_CLAUSES: [&str; 9] = [
    "Bundle-License",
    "Bundle-NativeCode",
    "Bundle-RequiredExecutionEnvironment",
    "Bundle-SymbolicName",
    "DynamicImport-Package",
    "Export-Package",
    "Fragment-Host",
    "Import-Package",
    "Require-Bundle",
];
/// The order of their items means nothing.
const UNORDERED: [&str; 2] = ["Service-Component", "Test-Cases"];

pub fn element(headers: &Headers) -> Shared {
    let compared = headers.iter().filter(|(name, _)| !UNCOMPARED.contains(name));
    let children = compared.map(|(name, value)| header(name, value)).collect();
    Element::branch(Kind::Manifest, "<manifest>", Weight::DETAIL, children)
}

fn header(name: &str, value: &str) -> Shared {
    if WITH_CLAUSES.contains(&name) {
        return Element::branch(Kind::Header, name, Weight::DETAIL, clauses(value));
    }
    let value = match Version::parse(value) {
        Some(version) if name == "Bundle-Version" => version.without_qualifier().to_string(),
        _ if UNORDERED.contains(&name) => sorted(value),
        _ => value.to_owned(),
    };
    Element::leaf(Kind::Header, format!("{name}:{value}"), Weight::DETAIL)
}

fn clauses(value: &str) -> Vec<Shared> {
    let (mut clauses, mut seen) = (Vec::new(), BTreeSet::new());
    for mut clause in parse_header(value).0 {
        while !seen.insert(clause.name.clone()) {
            clause.name.push('~');
        }
        let parameters = clause.params.iter().map(|param| {
            let value = if param.key == "uses:" { sorted(&param.value) } else { param.value.clone() };
            Element::leaf(Kind::Parameter, format!("{}:{value}", param.key), Weight::DETAIL)
        });
        clauses.push(Element::branch(Kind::Clause, &clause.name, Weight::DETAIL, parameters.collect()));
    }
    clauses
}

fn sorted(list: &str) -> String {
    let mut items: Vec<_> = list.split(',').map(str::trim).collect();
    items.sort_unstable();
    items.join(",")
}

//! What a bundle's headers require, as OBR's filters.

use sheaf_osgi::{Clause, Headers, Param, Version, VersionRange, clean_version};

use crate::xml::Requirement;
use crate::{clauses, filter};

pub fn of(headers: &Headers) -> Vec<Requirement<'static>> {
    let all = |name: &str| clauses::of(headers, name);
    let mut found: Vec<_> = all("Import-Service").iter().map(service).collect();
    found.extend(host_of(headers).as_ref().map(host));
    found.extend(all("Require-Bundle").iter().map(bundle));
    found.extend(all("Import-Package").iter().map(package));
    let environments: Vec<_> =
        all("Bundle-RequiredExecutionEnvironment").iter().map(|it| term("ee", &it.name)).collect();
    if !environments.is_empty() {
        let filter = format!("(|{})", environments.concat());
        found.push(required("ee", filter.clone(), format!("Execution Environment {filter}")));
    }
    found
}

/// A fragment has one host.
pub fn host_of(headers: &Headers) -> Option<Clause> {
    <[Clause; 1]>::try_from(clauses::of(headers, "Fragment-Host")).ok().map(|[host]| host)
}

/// The attribute that gives a clause its version.
pub fn version_of(clause: &Clause) -> Option<&str> {
    ["version", "specification-version", "bundle-version"].into_iter().find_map(|key| clause.params.get(key))
}

pub fn is_version(param: &Param) -> bool {
    ["version", "specification-version"].iter().any(|key| key.eq_ignore_ascii_case(&param.key))
}

fn service(clause @ Clause { name, params }: &Clause) -> Requirement<'static> {
    let filter = match params.get("filter") {
        Some(further) if further.starts_with('(') => {
            format!("(&{}{})", term("service", name), filter::respelt(further))
        }
        Some(further) => format!("(&{}{})", term("service", name), filter::respelt(&format!("({further})"))),
        None => term("service", name),
    };
    Requirement {
        is_multiple: !says(clause, "multiple:", "false"),
        is_optional: says(clause, "availability:", "optional"),
        ..required("service", filter, format!("Import Service {name}"))
    }
}

fn host(clause: &Clause) -> Requirement<'static> {
    let filter =
        format!("(&{}{})", term("symbolicname", &clause.name), bounds(&range(clause.params.get("bundle-version"))));
    Requirement { extends: true, ..required("bundle", filter, format!("Required Host {}", clause.name)) }
}

fn bundle(clause: &Clause) -> Requirement<'static> {
    let range = range(clause.params.get("bundle-version"));
    let filter = format!("(&{}{})", term("symbolicname", &clause.name), bounds(&range));
    // Felix writes the lowest version as one digit.
    let text =
        if range.low == Version::default() { range.to_string().replacen("0.0.0", "0", 1) } else { range.to_string() };
    let comment = format!("Require Bundle {}; {text}", clause.name);
    Requirement { is_optional: is_optional(clause), ..required("bundle", filter, comment) }
}

fn package(clause: &Clause) -> Requirement<'static> {
    let (directives, attributes): (Vec<_>, Vec<_>) = clause.params.iter().partition(|param| param.is_directive());
    let mut filter = format!("(&{}{}", term("package", &clause.name), bounds(&range(version_of(clause))));
    let matched: Vec<_> = attributes.iter().filter(|param| !is_version(param)).collect();
    filter.extend(matched.iter().map(|param| term(&param.key, &param.value)));
    if !matched.is_empty() {
        let mut keys: Vec<_> = matched.iter().map(|param| param.key.as_str()).collect();
        keys.sort_by_key(|key| key.to_lowercase());
        filter.extend(["(mandatory:<*", &keys.join(","), ")"]);
    }
    let mut comment = format!("Import package {}", clause.name);
    for Param { key, value, .. } in directives.into_iter().chain(attributes) {
        let quote = if value.contains(',') { "\"" } else { "" };
        comment.extend([";", key, "=", quote, value, quote]);
    }
    Requirement { is_optional: is_optional(clause), ..required("package", filter + ")", comment) }
}

fn required(name: &'static str, filter: String, comment: String) -> Requirement<'static> {
    Requirement { name, filter, comment, extends: false, is_multiple: false, is_optional: false }
}

fn is_optional(clause: &Clause) -> bool {
    says(clause, "resolution:", "optional")
}

fn says(clause: &Clause, key: &str, word: &str) -> bool {
    clause.params.get(key).is_some_and(|value| value.eq_ignore_ascii_case(word))
}

fn range(text: Option<&str>) -> VersionRange {
    let any = VersionRange { low: Version::default(), includes_low: true, high: None, includes_high: false };
    text.and_then(|text| VersionRange::parse(&clean_version(text))).unwrap_or(any)
}

fn bounds(VersionRange { low, includes_low, high, includes_high }: &VersionRange) -> String {
    let low = match includes_low {
        true if *low == Version::default() => String::new(),
        true => format!("(version>={low})"),
        false => format!("(!(version<={low}))"),
    };
    match high {
        None => low,
        Some(high) if *includes_high => format!("{low}(version<={high})"),
        Some(high) => format!("{low}(!(version>={high}))"),
    }
}

fn term(key: &str, value: &str) -> String {
    format!("({}={})", key.to_lowercase(), value.replace('\\', "\\\\").replace('(', "\\(").replace(')', "\\)"))
}

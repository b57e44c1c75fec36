//! The header text that each of bnd's own annotations in `aQute.bnd.annotation.headers` stands for.

use sheaf_classfile::Annotation;
use sheaf_osgi::{Clause, Params, Version};

use super::elements::joined;
use crate::contributors::shared::services::{PROVIDE, REQUIRE};

const PACKAGE: &str = "aQute.bnd.annotation.headers.";

/// Gives the values to add to a header.
type Maker = fn(&Annotation) -> Vec<String>;

pub fn maker(annotation: &str) -> Option<(&'static str, Maker)> {
    Some(match annotation.strip_prefix(PACKAGE)? {
        "BundleCategory" => {
            ("Bundle-Category", |it| it.texts("value").chain(it.texts("custom")).map(str::to_owned).collect())
        }
        "BundleCopyright" => ("Bundle-Copyright", value),
        "BundleDocURL" => ("Bundle-DocURL", value),
        "BundleContributors" => ("Bundle-Contributors", person),
        "BundleDevelopers" => ("Bundle-Developers", person),
        "BundleLicense" => ("Bundle-License", license),
        "ProvideCapability" => (PROVIDE, capability),
        "RequireCapability" => (REQUIRE, requirement),
        _ => return None,
    })
}

fn value(annotation: &Annotation) -> Vec<String> {
    annotation.texts("value").map(str::to_owned).collect()
}

fn license(annotation: &Annotation) -> Vec<String> {
    let keys: Vec<_> = annotation.elements.iter().map(|(key, _)| key.as_str()).filter(|key| *key != "name").collect();
    vec![clause(annotation, "name", &keys).to_string()]
}

fn person(annotation: &Annotation) -> Vec<String> {
    vec![clause(annotation, "value", &["name", "roles", "organizationUrl", "organization", "timezone"]).to_string()]
}

fn capability(annotation: &Annotation) -> Vec<String> {
    let mut clause = clause(annotation, "ns", &["effective:", "uses:", "mandatory:"]);
    if let Some(version) = annotation.text("version") {
        clause
            .params
            .set("version:Version", Version::parse(version).map_or_else(|| version.to_owned(), |it| it.to_string()));
    }
    if let Some(name) = annotation.text("name") {
        clause.params.set(&clause.name, name);
    }
    vec![with_raw(&clause, annotation.text("value"))]
}

fn requirement(annotation: &Annotation) -> Vec<String> {
    let clause = clause(annotation, "ns", &["extra", "value", "filter:", "effective:", "resolution:"]);
    vec![with_raw(&clause, annotation.text("extra"))]
}

/// A clause named by one element, with the given others as parameters. A final `:` makes one a directive.
fn clause(annotation: &Annotation, name: &str, keys: &[&str]) -> Clause {
    let given = keys.iter().filter_map(|key| Some((key, annotation.get(key.trim_end_matches(':'))?)));
    let params = given.fold(Params::default(), |params, (key, value)| params.with(key, joined(value)));
    Clause::new(annotation.text(name).unwrap_or_default(), params)
}

fn with_raw(clause: &Clause, raw: Option<&str>) -> String {
    raw.map_or_else(|| clause.to_string(), |raw| format!("{clause};{raw}"))
}

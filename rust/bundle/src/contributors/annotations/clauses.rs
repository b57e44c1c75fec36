//! The header text that each bundle annotation stands for, with its macros still in it.

use indexmap::IndexSet;
use sheaf_classfile::{Annotation, package_of};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_osgi::{Filter, Version};

use super::elements::Inherited;
use crate::Origin;
use crate::contributors::shared::services::{PROVIDE, REQUIRE};
use crate::origin::Blame;

pub const CAPABILITY: &str = "org.osgi.annotation.bundle.Capability";
pub const REQUIREMENT: &str = "org.osgi.annotation.bundle.Requirement";

/// Gives a header's name and the text to add to it.
type Maker = fn(&Annotation, &Inherited, &Origin, &Dialect, &mut Diagnostics) -> Option<(String, String)>;

pub fn maker(annotation: &str) -> Option<Maker> {
    match annotation {
        CAPABILITY => Some(capability),
        REQUIREMENT => Some(requirement),
        "org.osgi.annotation.bundle.Header" => Some(header),
        _ => None,
    }
}

fn header(
    annotation: &Annotation,
    _: &Inherited,
    _: &Origin,
    _: &Dialect,
    _: &mut Diagnostics,
) -> Option<(String, String)> {
    Some((annotation.text("name")?.to_owned(), annotation.text("value")?.to_owned()))
}

fn capability(
    annotation: &Annotation,
    inherited: &Inherited,
    origin: &Origin,
    _: &Dialect,
    out: &mut Diagnostics,
) -> Option<(String, String)> {
    let namespace = annotation.text("namespace")?;
    let mut parts = vec![namespace.to_owned()];
    parts.extend(annotation.text("name").map(|name| format!("{namespace}='{name}'")));
    parts.extend(version(annotation, "Capability", origin, out).map(|version| format!("version:Version={version}")));
    parts.extend(annotation.texts("attribute").map(str::to_owned));
    parts.extend(inherited.params.iter().map(ToString::to_string));
    let uses: IndexSet<_> = annotation.texts("uses").map(package_of).collect();
    if !uses.is_empty() {
        parts.push(format!("uses:=\"{}\"", uses.into_iter().collect::<Vec<_>>().join(",")));
    }
    parts.extend(annotation.text("effective").map(|effective| format!("effective:=\"{effective}\"")));
    Some((PROVIDE.to_owned(), parts.join(";")))
}

fn requirement(
    annotation: &Annotation,
    inherited: &Inherited,
    origin: &Origin,
    dialect: &Dialect,
    out: &mut Diagnostics,
) -> Option<(String, String)> {
    let namespace = annotation.text("namespace")?;
    let mut terms: Vec<String> =
        annotation.text("filter").filter(|it| !it.is_empty()).map(str::to_owned).into_iter().collect();
    if let Some(Err(error)) = terms.first().filter(|filter| !filter.contains('$')).map(|filter| Filter::parse(filter)) {
        let class = origin.class().map_or("", |class| &class.name);
        let message = format!(
            "The Requirement annotation with namespace {namespace} applied to class {class} has invalid filter information."
        );
        out.push(
            Diagnostic::error(Code::InvalidFilter, message).blame(origin).remedy(format!("In {}, {error}.", terms[0])),
        );
    }
    terms.extend(annotation.text("name").map(|name| format!("({namespace}={name})")));
    if let Some(version) = version(annotation, "Requirement", origin, out) {
        let low = Version::parse(version).map_or_else(|| version.to_owned(), |version| version.to_string());
        let range = [format!("(version>={low})"), format!("(!(version>=${{versionmask;+00;{version}}}))")];
        terms.extend(if dialect.flattens_version_filters {
            range.into()
        } else {
            vec![format!("(&{})", range.concat())]
        });
    }
    let mut parts = vec![namespace.to_owned()];
    match terms.len() {
        0 => {}
        1 => parts.push(format!("filter:='{}'", terms[0])),
        _ => parts.push(format!("filter:='(&{})'", terms.concat())),
    }
    for directive in ["resolution", "cardinality"] {
        parts.extend(annotation.text(directive).map(|value| format!("{directive}:={}", value.to_lowercase())));
    }
    parts.extend(annotation.text("effective").map(|effective| format!("effective:=\"{effective}\"")));
    parts.extend(annotation.texts("attribute").map(str::to_owned));
    parts.extend(inherited.params.iter().map(ToString::to_string));
    Some((REQUIRE.to_owned(), parts.join(";")))
}

fn version<'a>(annotation: &'a Annotation, kind: &str, origin: &Origin, out: &mut Diagnostics) -> Option<&'a str> {
    let version = annotation.text("version")?;
    if version.contains('$') || Version::parse(version).is_some() {
        return Some(version);
    }
    let class = origin.class().map_or("", |class| &class.name);
    let message = format!("The version declared by the {kind} annotation attached to type {class} is invalid");
    let remedy = format!("Write {version} as major.minor.micro.qualifier.");
    out.push(Diagnostic::error(Code::InvalidVersion, message).blame(origin).remedy(remedy));
    None
}

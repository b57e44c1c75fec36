//! Package names, and what a package says about itself in `package-info.class` and `packageinfo`.

use sheaf_archive::Resource;
use sheaf_classfile::Class;
use sheaf_diagnostics::{Diagnostic, Diagnostics, Place};
use sheaf_instructions::Properties;
use sheaf_osgi::{Params, Version};

use crate::Origin;

pub const DEFAULT: &str = ".";
pub const PROVIDER_TYPE: &str = "org.osgi.annotation.versioning.ProviderType";
const VERSION: &str = "org.osgi.annotation.versioning.Version";

/// The `version` and `provide:` that a package declares.
#[derive(Clone, Default)]
pub struct Declared {
    pub params: Params,
    pub version_origin: Option<Origin>,
    /// Its `package-info.class` and `packageinfo`.
    pub files: Vec<Resource>,
}

pub fn of_folder(folder: &str) -> String {
    if folder.is_empty() { DEFAULT.to_owned() } else { folder.replace('/', ".") }
}

pub fn folder(package: &str) -> String {
    if package == DEFAULT { String::new() } else { package.replace('.', "/") }
}

pub fn class_file(class: &str) -> String {
    class.replace('.', "/") + ".class"
}

/// Whether `entry` is the [`class_file`] of a class.
pub fn is_class_file(class: &str, entry: &str) -> bool {
    let slashed = class.bytes().map(|byte| if byte == b'.' { b'/' } else { byte });
    entry.strip_suffix(".class").is_some_and(|stem| stem.bytes().eq(slashed))
}

/// Whether a folder is one that no wildcard imports or exports.
pub fn is_metadata(package: &str) -> bool {
    package == DEFAULT || matches!(package.split('.').next(), Some("META-INF" | "OSGI-INF" | "OSGI-OPT"))
}

pub fn is_java(package: &str) -> bool {
    package.starts_with("java.")
}

/// Whether `name` is Java identifiers joined by dots.
pub fn is_qualified_name(name: &str) -> bool {
    let is_identifier = |part: &str| {
        part.starts_with(|c: char| !c.is_numeric()) && part.chars().all(|c| c.is_alphanumeric() || "_$".contains(c))
    };
    name.split('.').all(is_identifier)
}

/// Reads a package's declarations. `@Version` wins over a `packageinfo` file.
pub fn declared(info: Option<(&Class, &Resource)>, file: Option<&Resource>, out: &mut Diagnostics) -> Declared {
    let files = info.map(|(_, resource)| resource).into_iter().chain(file).cloned().collect();
    let mut declared = Declared { files, ..Declared::default() };
    if let Some((class, resource)) = info {
        match class.annotation(VERSION).and_then(|annotation| annotation.text("value")) {
            Some(version) if Version::parse(version).is_some() || version.contains('$') => {
                out.extend(
                    version.contains('$').then(|| not_literal(class, version).at(Place::file(resource.origin()))),
                );
                declared.params.set("version", version);
                declared.version_origin = Some(Origin::file(resource.origin(), "@Version"));
            }
            Some(version) => out.push(
                Diagnostic::error(
                    "invalid-package-version",
                    format!("Version annotation in {} has invalid version info: {version}", class.name),
                )
                .at(Place::file(resource.origin()))
                .remedy("Write it as major.minor.micro.qualifier."),
            ),
            None => {}
        }
        if class.annotation(PROVIDER_TYPE).is_some() {
            declared.params.set("provide:", "true");
        }
    }
    if let Some(file) = file.filter(|_| declared.version_origin.is_none())
        && let Some(bytes) = out.ok(file.read())
        && let Some(version) = Properties::parse_java(&bytes, &file.origin(), out).get("version").map(str::trim)
        && (Version::parse(version).is_some() || version.contains('$'))
    {
        declared.params.set("version", version);
        declared.version_origin = Some(Origin::file(file.origin(), "version"));
    }
    declared
}

fn not_literal(class: &Class, version: &str) -> Diagnostic {
    let message = format!(
        "In class {}, Version(\"{version}\") does not have a literal version value and uses Bnd macros. This is highly \
         unrecommended as it can produce results that vary depending upon the context in which it is evaluated.",
        class.name
    );
    Diagnostic::warning("macro-in-version", message).remedy("Write the version out.")
}

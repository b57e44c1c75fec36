//! Package names, and what a package says about itself in `package-info.class` and `packageinfo`.

use sheaf_archive::Resource;
use sheaf_classfile::{Annotation, Class};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_dialect::Dialect;
use sheaf_instructions::Properties;
use sheaf_osgi::{Clause, Params, Version, parse_header};

use crate::Origin;

pub const DEFAULT: &str = ".";
const PROVIDER_TYPE: &str = "org.osgi.annotation.versioning.ProviderType";
pub const EXPORT: &str = "org.osgi.annotation.bundle.Export";
const VERSION: &str = "org.osgi.annotation.versioning.Version";
const BND_PROVIDER_TYPE: &str = "aQute.bnd.annotation.ProviderType";
pub const BND_EXPORT: &str = "aQute.bnd.annotation.Export";
const BND_VERSION: &str = "aQute.bnd.annotation.Version";

/// The parameters that a package declares for its export.
#[derive(Clone, Default)]
pub struct Declared {
    pub params: Params,
    pub version_origin: Option<Origin>,
    /// The package's `package-info.class` and `packageinfo`.
    pub files: Vec<Resource>,
    /// Whether an entry of Bundle-ClassPath has a file of the package. A package may be copied to where none reaches.
    pub is_on_class_path: bool,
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

/// Whether one of the clauses of DynamicImport-Package covers a package.
pub fn is_dynamic(package: &str, clauses: &[Clause]) -> bool {
    clauses.iter().any(|it| it.name.strip_suffix('*').map_or(it.name == package, |start| package.starts_with(start)))
}

/// Whether `name` is Java identifiers joined by dots.
pub fn is_qualified_name(name: &str) -> bool {
    let is_identifier = |part: &str| {
        part.starts_with(|c: char| !c.is_numeric()) && part.chars().all(|c| c.is_alphanumeric() || "_$".contains(c))
    };
    name.split('.').all(is_identifier)
}

/// Reads a package's declarations. As in bnd, its annotations count only if they give a version, and then they win over
/// a `packageinfo` file.
pub fn declared(
    info: Option<(&Class, &Resource)>,
    file: Option<&Resource>,
    dialect: &Dialect,
    out: &mut Diagnostics,
) -> Declared {
    let files = info.map(|(_, resource)| resource).into_iter().chain(file).cloned().collect();
    let mut declared = Declared { files, ..Declared::default() };
    if let Some((class, resource)) = info
        && let params = annotated(class, resource, dialect, out)
        && params.has("version")
    {
        let annotation =
            if class.annotation(VERSION).or(class.annotation(BND_VERSION)).is_some() { "@Version" } else { "@Export" };
        (declared.params, declared.version_origin) = (params, Some(Origin::file(resource.origin(), annotation)));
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

/// The parameters that the annotations of a `package-info` stand for, in their order. Those of `@Export` win.
pub fn annotated(class: &Class, resource: &Resource, dialect: &Dialect, out: &mut Diagnostics) -> Params {
    let mut params = Params::default();
    for annotation in &class.annotations {
        let is_bnd_version = dialect.reads_bnd_versioning && annotation.name == BND_VERSION;
        match (if is_bnd_version { VERSION } else { annotation.name.as_str() }, annotation.text("value")) {
            (VERSION, Some(version)) if Version::parse(version).is_some() || version.contains('$') => {
                out.extend(
                    version.contains('$').then(|| not_literal(class, version).at(Place::file(resource.origin()))),
                );
                params.underlay(&Params::default().with("version", version));
            }
            (VERSION, Some(version)) => out.push(
                Diagnostic::error(
                    Code::InvalidPackageVersion,
                    format!("Version annotation in {} has invalid version info: {version}", class.name),
                )
                .at(Place::file(resource.origin()))
                .remedy("Write it as major.minor.micro.qualifier."),
            ),
            (PROVIDER_TYPE, _) if dialect.provides_marked_packages => {
                params.underlay(&Params::default().with("provide:", "true"));
            }
            (EXPORT, _) if dialect.reads_bundle_annotations => params.overlay(&export_params(annotation)),
            (BND_EXPORT, _) if dialect.reads_bnd_versioning => params.overlay(&bnd_export_params(annotation)),
            _ => {}
        }
    }
    params
}

pub fn is_provider_type(class: &Class, dialect: &Dialect) -> bool {
    class.annotation(PROVIDER_TYPE).is_some()
        || (dialect.reads_bnd_versioning && class.annotation(BND_PROVIDER_TYPE).is_some())
}

/// The parameters that an element lists as `name=value`.
fn listed_params(annotation: &Annotation, element: &str) -> Params {
    let mut params = Params::default();
    for attribute in annotation.texts(element) {
        parse_header(&format!("export;{attribute}")).0.iter().take(1).for_each(|clause| params.overlay(&clause.params));
    }
    params
}

fn bnd_export_params(annotation: &Annotation) -> Params {
    let mut params = listed_params(annotation, "mandatory");
    if !params.is_empty() {
        params.set("mandatory:", params.iter().map(|param| param.key.as_str()).collect::<Vec<_>>().join(","));
    }
    params.overlay(&listed_params(annotation, "optional"));
    for element in ["include", "exclude"] {
        let classes: Vec<_> = annotation.texts(element).filter_map(|class| class.rsplit('.').next()).collect();
        if !classes.is_empty() {
            params.set(&format!("{element}:"), classes.join(","));
        }
    }
    params
}

fn export_params(annotation: &Annotation) -> Params {
    let mut params = Params::default();
    if annotation.get("uses").is_some() {
        params.set("uses:", annotation.texts("uses").collect::<Vec<_>>().join(","));
    }
    params.underlay(&listed_params(annotation, "attribute"));
    match annotation.text("substitution") {
        Some("CONSUMER") => params.with("provide:", "false"),
        Some("PROVIDER") => params.with("provide:", "true"),
        Some("NOIMPORT") => params.with("-noimport:", "true"),
        _ => params,
    }
}

fn not_literal(class: &Class, version: &str) -> Diagnostic {
    let message = format!(
        "In class {}, Version(\"{version}\") does not have a literal version value and uses Bnd macros. This is highly \
         unrecommended as it can produce results that vary depending upon the context in which it is evaluated.",
        class.name
    );
    Diagnostic::warning(Code::MacroInVersion, message).remedy("Write the version out.")
}

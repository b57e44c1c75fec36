//! From a jar to its elements: the API, the manifest and the entries.

mod annotations;
mod api;
mod class;
mod classes;
mod dependencies;
mod entries;
mod manifest;

use sheaf_archive::{Archive, MANIFEST};
use sheaf_diagnostics::{Code, Diagnostic, Place};
use sheaf_instructions::Selector;
use sheaf_osgi::{ByName, Clause, Headers, Manifest, parse_header};
use sheaf_workers::spread;

use crate::element::{Element, Kind, Shared, Weight};
use crate::{Options, Outside};

const REBUILD: &str = "Build the jar again, or compare with another release.";

pub struct Tree {
    pub root: Shared,
    /// The headers that are compared.
    pub headers: Headers,
    /// `Bundle-Version` as it is written.
    pub version: Option<String>,
    pub exports: ByName<Clause>,
    classes: classes::Classes,
}

/// Patterns, of which the first that matches a name decides.
pub struct Ignored(Vec<Selector>);

pub fn of_both(
    older: &Archive,
    newer: &Archive,
    options: &Options,
    outside: Outside<'_>,
) -> Result<[Tree; 2], Diagnostic> {
    let patterns = options.ignored.iter().flat_map(|text| parse_header(text).0);
    let ignored = Ignored(patterns.map(|clause| Selector::new(&clause.name)).collect::<Result<_, _>>()?);
    let jdk = api::Library::new(outside.jdk);
    let of = |jar: &Archive| {
        let mut headers = headers(jar)?;
        let classes = classes::Classes::read(jar, &headers)?;
        let exports = parse_header(headers.get("Export-Package").unwrap_or_default()).0.into();
        let is_bundle = headers.get("Bundle-ManifestVersion").is_some();
        let version = headers.get("Bundle-Version").map(str::to_owned);
        headers.retain(|name| !ignored.has(name));
        let mut parts = vec![api::element(jar, &classes, is_bundle.then_some(&exports), &jdk, options.dialect)];
        if !options.is_api_only {
            parts.extend([manifest::element(&headers), entries::element(jar, &classes, &ignored)?]);
        }
        let name = jar.path().file_name().unwrap_or_default().to_string_lossy();
        let root = Element::branch(Kind::Bundle, name.strip_suffix(".jar").unwrap_or(&name), Weight::DETAIL, parts);
        Ok::<_, Diagnostic>(Tree { root, headers, version, exports, classes })
    };
    let mut trees = spread(&[older, newer], 1, |jar| of(jar));
    Ok(dependencies::look_through([trees.remove(0)?, trees.remove(0)?], outside, options.dialect))
}

fn headers(jar: &Archive) -> Result<Headers, Diagnostic> {
    let Some(file) = jar.manifest() else { return Ok(Headers::default()) };
    Manifest::parse_main(&file.read()?).map_err(|fault| {
        Diagnostic::error(Code::BaselineUnreadable, format!("{MANIFEST} is damaged: {}", fault.reason))
            .at(Place::line(file.origin(), fault.line))
            .remedy(REBUILD)
    })
}

impl Ignored {
    fn has(&self, name: &str) -> bool {
        self.0.iter().find(|pattern| pattern.matches(name)).is_some_and(|pattern| !pattern.is_negated())
    }
}

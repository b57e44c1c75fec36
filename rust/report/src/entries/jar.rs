//! A bundle as the entries read it: its headers, its XML files and its translations.

use std::path::Path;

use sheaf_archive::{Archive, Resource};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::Properties;
use sheaf_osgi::{Clause, Headers, Manifest, parse_header};
use sheaf_xml::Document;

/// What bnd reports in the place of a name or type that a description lacks.
pub const MISSING: &str = "!! MISSING !!";

pub struct Jar {
    pub archive: Archive,
    pub headers: Option<Headers>,
}

/// The values of the texts that start with `%`, for one locale.
pub struct Translations(Properties);

impl Jar {
    pub fn open(file: &Path, out: &mut Diagnostics) -> Option<Self> {
        let archive = out.ok(Archive::open(file))?;
        let headers = archive.manifest().and_then(|resource| {
            let headers = Manifest::parse_main(&out.ok(resource.read())?);
            out.ok(headers
                .map_err(|fault| malformed(Place::line(resource.origin(), fault.line), "a manifest", fault.reason)))
        });
        Some(Self { archive, headers })
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.as_ref()?.get(name)
    }

    pub fn clauses(&self, header: &str) -> Vec<Clause> {
        parse_header(self.header(header).unwrap_or_default()).0
    }

    /// The entry at a path, which may start with a slash.
    pub fn file(&self, path: &str) -> Option<Resource> {
        self.archive.get(path.trim_start_matches('/'))
    }

    pub fn properties(&self, path: &str, out: &mut Diagnostics) -> Properties {
        let parsed =
            self.file(path).and_then(|it| Some(Properties::parse_java(&out.ok(it.read())?, &it.origin(), out)));
        parsed.unwrap_or_default()
    }

    pub fn localization(&self) -> &str {
        self.header("Bundle-Localization").map(str::trim).filter(|it| !it.is_empty()).unwrap_or("OSGI-INF/l10n/bundle")
    }

    /// For `fr-CA`: `BASE.properties`, under `BASE_fr.properties`, under `BASE_fr_CA.properties`.
    pub fn translations(&self, base: &str, locale: &str, out: &mut Diagnostics) -> Translations {
        let mut name = base.to_owned();
        let mut texts = self.properties(&format!("{name}.properties"), out);
        for (index, part) in locale.splitn(3, ['-', '_']).filter(|part| !part.is_empty()).enumerate() {
            name = match index {
                0 => format!("{name}_{}", part.to_ascii_lowercase()),
                1 => format!("{name}_{}", part.to_ascii_uppercase()),
                _ => format!("{name}_{part}"),
            };
            texts.overlay(&self.properties(&format!("{name}.properties"), out));
        }
        Translations(texts)
    }
}

impl Translations {
    /// As in bnd, a key without a translation is no text.
    pub fn of<'a>(&'a self, text: Option<&'a str>) -> Option<&'a str> {
        text?.strip_prefix('%').map_or(text, |key| self.0.get(key))
    }
}

pub fn document(resource: &Resource, out: &mut Diagnostics) -> Option<Document> {
    let bytes = out.ok(resource.read())?;
    out.ok(parse_xml(&bytes, &resource.origin()))
}

pub fn parse_xml(bytes: &[u8], origin: &str) -> Result<Document, Diagnostic> {
    Document::parse(bytes).map_err(|it| {
        malformed(Place::line(origin, it.line), "XML", &it.reason).culprit(format!("column {}", it.column))
    })
}

pub fn malformed(place: Place, format: &str, cause: &str) -> Diagnostic {
    Diagnostic::error(Code::MalformedReportInput, format!("A report cannot read a file as {format}: {cause}"))
        .at(place)
        .remedy("Correct the file, or leave the entry that reads it out of the report.")
}

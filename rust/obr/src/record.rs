//! From a bundle to its `resource` element.

use std::path::Path;

use sheaf_archive::{Archive, Resource};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_dialect::Dialect;
use sheaf_instructions::{Properties, uri};
use sheaf_osgi::{Clause, Filter, Headers, Manifest, Version, osgi_version};
use sheaf_xml::{Document, Element};

use crate::requirements::{self, host_of, is_version, version_of};
use crate::xml::{self, Lines, Property, Requirement};
use crate::{clauses, filter};

const LOCALIZATION: &str = "OSGI-INF/l10n/bundle";

pub struct Record {
    pub name: String,
    pub version: Version,
    /// What the records of a repository are sorted by.
    pub title: Option<String>,
    id: String,
    body: String,
}

impl Record {
    /// The record of a jar, unless it is no bundle. `obr_xml` adds categories, capabilities and requirements.
    pub fn of(file: &Path, obr_xml: Option<&Path>, dialect: Dialect) -> Result<Option<Self>, Diagnostic> {
        let headers = headers(&Archive::open(file)?)?;
        let all = |name: &str| clauses::of(&headers, name);
        let Some(Clause { name, .. }) = all("Bundle-SymbolicName").into_iter().next() else { return Ok(None) };
        let written = version(headers.get("Bundle-Version"));
        let added = obr_xml.map(additions).transpose()?;
        let added = |name: &'static str| added.iter().flat_map(move |it| it.all("", name));
        let (mut lines, size) = (Lines::new(), Resource::from_file(file)?.size().to_string());
        for (tag, text) in [
            ("description", headers.get("Bundle-Description")),
            ("size", Some(size.as_str())),
            ("documentation", headers.get("Bundle-DocURL")),
            ("source", headers.get("Bundle-Source")),
            ("license", headers.get("Bundle-License")),
        ] {
            text.inspect(|text| lines.text(tag, text));
        }
        for category in all("Bundle-Category") {
            lines.category(&category.name);
        }
        added("category").filter_map(|it| it.get("id")).for_each(|id| lines.category(id));
        for (kind, properties) in capabilities(&headers, &name, &written, dialect) {
            lines.capability(&kind, properties.iter().map(|(key, kind, value)| (key.as_str(), *kind, value.as_str())));
        }
        for capability in added("capability") {
            let properties = capability.children().filter_map(|p| Some((p.get("n")?, p.get("t"), p.get("v")?)));
            lines.capability(capability.get("name").unwrap_or_default(), properties);
        }
        let needs = requirements::of(&headers).into_iter().chain(added("require").map(added_requirement));
        needs.for_each(|requirement| lines.requirement(&requirement));
        let (id, title) = (format!("{name}/{written}"), headers.get("Bundle-Name").map(str::to_owned));
        let title =
            if dialect.titles_every_record { title.filter(|it| !it.is_empty()).or(Some(id.clone())) } else { title };
        let version = Version::parse(&written).unwrap_or_default();
        Ok(Some(Self { name, version, title, id, body: lines.finish() }))
    }

    pub(crate) fn to_xml(&self, uri: &str) -> String {
        let version = self.version.to_string();
        let mut attributes = vec![("id", self.id.as_str()), ("symbolicname", &self.name)];
        attributes.extend(self.title.as_deref().map(|title| ("presentationname", title)));
        attributes.extend([("uri", uri), ("version", &version)]);
        xml::resource(&attributes, &self.body)
    }
}

/// The headers, with each `%key` looked up in the bundle's default localization.
fn headers(jar: &Archive) -> Result<Headers, Diagnostic> {
    let Some(file) = jar.manifest() else { return Ok(Headers::default()) };
    let mut headers = Manifest::parse_main(&file.read()?).map_err(|fault| {
        Diagnostic::error(Code::ObrBadInput, format!("The manifest is damaged: {}", fault.reason))
            .at(Place::line(file.origin(), fault.line))
            .remedy("Build the jar again.")
    })?;
    let keys = headers.iter().filter_map(|(name, value)| Some((name.to_owned(), value.strip_prefix('%')?.to_owned())));
    let keys: Vec<_> = keys.collect();
    if !keys.is_empty() {
        let file = jar.get(&format!("{}.properties", headers.get("Bundle-Localization").unwrap_or(LOCALIZATION)));
        let bytes = file.map(|file| file.read()).transpose()?.unwrap_or_default();
        // Felix reads the file as `Properties.load` does.
        let latin: String = bytes.into_iter().map(char::from).collect();
        let texts = Properties::parse_java(latin.as_bytes(), LOCALIZATION, &mut Diagnostics::new());
        for (name, key) in &keys {
            headers.set(name, texts.get(key).unwrap_or(key));
        }
    }
    Ok(headers)
}

fn capabilities(headers: &Headers, name: &str, bundle_version: &str, dialect: Dialect) -> Vec<(String, Vec<Property>)> {
    let all = |name: &str| clauses::of(headers, name);
    let text = |key: &str, value: &str| (key.to_owned(), None, value.to_owned());
    let versioned = |version: &str| ("version".to_owned(), Some("version"), version.to_owned());
    let offer = |key: &str, clause: &Clause| {
        let mut clause = clause.clone();
        let typed = dialect.records_capabilities.then(|| clause.params.remove("version:Version")).flatten();
        let (directives, attributes): (Vec<_>, Vec<_>) = clause.params.iter().partition(|it| it.is_directive());
        let rest = attributes.into_iter().filter(|it| !is_version(it)).chain(directives);
        let first = [text(key, &clause.name), versioned(&version(version_of(&clause).or(typed.as_deref())))];
        first.into_iter().chain(rest.map(|param| text(&param.key, &param.value))).collect()
    };
    let mut bundle = vec![text("symbolicname", name)];
    bundle.extend(headers.get("Bundle-Name").map(|title| text("presentationname", title)));
    bundle.push(versioned(bundle_version));
    bundle.push(text("manifestversion", headers.get("Bundle-ManifestVersion").unwrap_or("1")));
    let mut found = vec![("bundle".to_owned(), bundle)];
    for service in all("Export-Service") {
        let attributes = service.params.iter().filter(|it| !it.is_directive()).map(|it| text(&it.key, &it.value));
        found.push(("service".to_owned(), [text("service", &service.name)].into_iter().chain(attributes).collect()));
    }
    if let Some(host) = &host_of(headers) {
        found.push(("fragment".to_owned(), vec![text("host", &host.name), versioned(&version(version_of(host)))]));
    }
    found.extend(all("Export-Package").iter().map(|clause| ("package".to_owned(), offer("package", clause))));
    for clause in all("Provide-Capability").iter().filter(|_| dialect.records_capabilities) {
        let kind = match clause.name.as_str() {
            "osgi.service" => "service",
            "osgi.wiring.package" => "package",
            "osgi.wiring.bundle" => "bundle",
            "osgi.wiring.host" => "fragment",
            other => other,
        };
        found.push((kind.to_owned(), offer(&clause.name, clause)));
    }
    found
}

/// As in Felix, the numbers stay as they are written, and text that is no version becomes the qualifier of 0.0.0.
fn version(text: Option<&str>) -> String {
    Some(osgi_version(text.unwrap_or("0").trim())).filter(|it| Version::parse(it).is_some()).unwrap_or("0.0.0".into())
}

/// Reads an `obr.xml`. A fault in it would make the whole repository unreadable, so it is checked first.
fn additions(file: &Path) -> Result<Document, Diagnostic> {
    let fault = |line: u32, reason: &str| {
        Diagnostic::error(Code::ObrBadInput, format!("Unable to parse obr xml: {}: {reason}", uri::from_file(file)))
            .at(Place::line(file.display().to_string(), line))
            .remedy("Write a <resource> with <category>, <capability> and <require> elements.")
    };
    let document = Document::parse(&Resource::from_file(file)?.read()?).map_err(|it| fault(it.line, &it.reason))?;
    for element in document.elements() {
        let needed: &[&str] = match element.name() {
            "category" => &["id"],
            "capability" => &["name"],
            "p" => &["n", "v"],
            "require" => &["name", "filter"],
            _ => &[],
        };
        if let Some(missing) = needed.iter().find(|name| element.get(name).is_none()) {
            return Err(fault(element.line(), &format!("<{}> lacks the attribute {missing}", element.name())));
        }
        // OBR's filters also compare with `<` and `>`, and have the set operators `<*` and `*>`.
        let filter = element.get("filter").map(|text| text.replace("<*", "=").replace("*>", "="));
        if let Some(Err(cause)) = filter.map(|text| Filter::parse_condition(&text)) {
            return Err(fault(element.line(), &format!("the filter is wrong: {cause}")));
        }
    }
    Ok(document)
}

fn added_requirement(element: Element<'_>) -> Requirement<'_> {
    let flag = |name: &str| element.get(name).is_some_and(|text| text.eq_ignore_ascii_case("true"));
    Requirement {
        name: element.get("name").unwrap_or_default(),
        filter: filter::respelt(element.get("filter").unwrap_or_default()),
        comment: element.text().to_owned(),
        extends: flag("extend"),
        is_multiple: flag("multiple"),
        is_optional: flag("optional"),
    }
}

//! A features file as data.

use std::path::Path;

use sheaf_artifact::interpolated;
use sheaf_diagnostics::{Diagnostic, Place};
use sheaf_osgi::{Version, VersionRange, clean_version, osgi_version, parse_header};
use sheaf_resolve::{Capability, Requirement};
use sheaf_xml::Element;

use super::url::Url;
use crate::faults::{ignored, invalid_at, place};

/// Karaf's word for a features file.
#[derive(Default)]
pub struct Repository {
    pub repositories: Vec<Url>,
    pub features: Vec<Feature>,
    pub warnings: Vec<Diagnostic>,
}

pub struct Feature {
    pub name: String,
    pub version: Version,
    pub content: Content,
    pub conditionals: Vec<Conditional>,
    place: Place,
}

#[derive(Default)]
pub struct Content {
    pub features: Vec<Wanted>,
    pub bundles: Vec<Url>,
    pub libraries: Vec<Library>,
    pub capabilities: Vec<Capability>,
}

/// A jar for Karaf's own class path.
pub struct Library {
    pub url: Url,
    pub is_exported: bool,
    pub is_delegated: bool,
}

/// Its content is installed once all conditions hold.
pub struct Conditional {
    pub features: Vec<Wanted>,
    pub requirements: Vec<Requirement>,
    pub content: Content,
}

/// A reference to a feature.
pub struct Wanted {
    pub name: String,
    /// As it is written, and what it admits. Without one, any version will do.
    pub version: Option<(String, VersionRange)>,
    /// `dependency="true"`, which Karaf installs only if it is there and needed.
    pub is_optional: bool,
    pub place: Place,
}

struct Reader<'a> {
    file: &'a Path,
    property: &'a dyn Fn(&str) -> Option<String>,
}

impl Repository {
    /// `property` fills the placeholders of a file that Maven has yet to filter.
    pub fn read(file: &Path, root: Element<'_>, property: &dyn Fn(&str) -> Option<String>) -> Result<Self, Diagnostic> {
        let (reader, mut repository) = (Reader { file, property }, Self::default());
        for child in root.children() {
            match child.name() {
                "repository" => repository.repositories.push(reader.url(child)),
                "feature" => repository.features.push(reader.feature(child)?),
                "resource-repository" => repository.warnings.push(
                    ignored(&reader.place(child), &format!("the resource repository {}", reader.text(child)))
                        .remedy("Name the index as a further target."),
                ),
                _ => {}
            }
        }
        Ok(repository)
    }
}

impl Feature {
    pub fn exactly(&self) -> Wanted {
        let version = Some((self.version.to_string(), only(self.version.clone())));
        Wanted { name: self.name.clone(), version, is_optional: false, place: self.place.clone() }
    }
}

impl Wanted {
    /// Reads `name`, `name/version` or `name/range`.
    pub fn parse(text: &str, place: Place) -> Result<Self, Diagnostic> {
        let (name, version) = text.split_once('/').unwrap_or((text, ""));
        Self::new(name.trim(), version.trim(), place)
    }

    /// Unlike in a manifest, a bare version admits only itself, and 0.0.0 any.
    fn new(name: &str, written: &str, place: Place) -> Result<Self, Diagnostic> {
        let range = if written.starts_with(['[', '(']) {
            Some(VersionRange::parse(&clean_version(written)).ok_or_else(|| {
                invalid_at(place.clone(), &format!("{written} is no version range"))
                    .remedy("Write a version, or a range with both ends such as [1.2,2).")
            })?)
        } else {
            Some(version(written)).filter(|it| *it != Version::default()).map(only)
        };
        Ok(Self { name: name.to_owned(), version: range.map(|it| (written.to_owned(), it)), is_optional: false, place })
    }
}

impl Reader<'_> {
    fn feature(&self, element: Element<'_>) -> Result<Feature, Diagnostic> {
        let (name, place) = (self.attribute(element, "name"), self.place(element));
        if name.is_empty() {
            return Err(invalid_at(place, "a <feature> has no name").remedy("Give it the attribute name."));
        }
        let conditionals = element.children().filter(|it| it.name() == "conditional").map(|it| self.conditional(it));
        let (conditionals, content) = (conditionals.collect::<Result<_, _>>()?, self.content(element)?);
        Ok(Feature { name, version: version(&self.attribute(element, "version")), content, conditionals, place })
    }

    fn conditional(&self, element: Element<'_>) -> Result<Conditional, Diagnostic> {
        let (mut features, mut requirements) = (Vec::new(), Vec::new());
        for condition in element.children().filter(|it| it.name() == "condition") {
            let (text, place) = (self.text(condition), self.place(condition));
            let Some(header) = text.strip_prefix("req:") else {
                features.push(Wanted::parse(&text, place)?);
                continue;
            };
            for clause in parse_header(header).0 {
                let invalid = |fault: String| invalid_at(place.clone(), &fault).remedy("Correct the condition.");
                requirements.push(Requirement::new(&clause).map_err(invalid)?);
            }
        }
        Ok(Conditional { features, requirements, content: self.content(element)? })
    }

    fn content(&self, parent: Element<'_>) -> Result<Content, Diagnostic> {
        let mut content = Content::default();
        for child in parent.children() {
            let is = |flag| self.attribute(child, flag) == "true";
            match child.name() {
                "bundle" => content.bundles.push(self.url(child)),
                "feature" => {
                    let wanted = Wanted::new(&self.text(child), &self.attribute(child, "version"), self.place(child))?;
                    content.features.push(Wanted { is_optional: is("dependency"), ..wanted });
                }
                "library" => {
                    let url = self.url(child);
                    content.libraries.push(Library { url, is_exported: is("export"), is_delegated: is("delegate") });
                }
                "capability" => {
                    let clauses = parse_header(&self.text(child).replace('\n', " ")).0;
                    content.capabilities.extend(clauses.iter().map(|it| Capability::new(&it.name, &it.params)));
                }
                _ => {}
            }
        }
        Ok(content)
    }

    fn url(&self, element: Element<'_>) -> Url {
        let folder = self.file.parent().unwrap_or(self.file).to_owned();
        Url { text: self.text(element), place: self.place(element), folder }
    }

    fn text(&self, element: Element<'_>) -> String {
        interpolated(element.text().trim(), self.property)
    }

    fn attribute(&self, element: Element<'_>, name: &str) -> String {
        interpolated(element.get(name).unwrap_or_default().trim(), self.property)
    }

    fn place(&self, element: Element<'_>) -> Place {
        place(self.file, Some(element.line()))
    }
}

fn version(text: &str) -> Version {
    Version::parse(text).or_else(|| Version::parse(&osgi_version(text))).unwrap_or_default()
}

fn only(version: Version) -> VersionRange {
    VersionRange { low: version.clone(), includes_low: true, high: Some(version), includes_high: true }
}

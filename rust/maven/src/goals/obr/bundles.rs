//! Which jars a goal records.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_archive::Resource;
use sheaf_artifact::{Coordinates, extension_of};
use sheaf_bundle::xml::{Document, Element};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_dialect::Dialect;
use sheaf_instructions::uri;
use sheaf_obr::Record;
use sheaf_platform::Platform;

use super::{Update, unsupported};

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Project {
    packaging: String,
    /// The main one first.
    artifacts: Vec<Artifact>,
    /// Where an `obr.xml` may lie: the output directory, then the folders of resources.
    folders: Vec<PathBuf>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Artifact {
    coordinates: Coordinates,
    r#type: String,
    file: Option<PathBuf>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Named {
    file: Option<PathBuf>,
    pom_file: Option<PathBuf>,
    group_id: Option<String>,
    artifact_id: Option<String>,
    version: Option<String>,
    packaging: Option<String>,
    classifier: Option<String>,
    obr_xml: Option<String>,
}

pub struct Bundles {
    jars: Vec<Jar>,
    obr_xml: Option<PathBuf>,
    dialect: Dialect,
}

pub struct Jar {
    /// None for a bare file.
    pub coordinates: Option<Coordinates>,
    /// Where it is read.
    file: PathBuf,
    /// Where a local OBR points to.
    pub home: PathBuf,
}

pub fn of_project(
    update: &Update,
    platform: &dyn Platform,
    out: &mut Diagnostics,
) -> Result<Option<Bundles>, Diagnostic> {
    let project = &update.project;
    if !update.supports(&project.packaging, out) {
        return Ok(None);
    }
    let obr_xml = project.folders.iter().map(|folder| folder.join("obr.xml")).find(|file| file.is_file());
    let mut jars = Vec::new();
    for Artifact { coordinates, r#type, file } in &project.artifacts {
        if unsupported(r#type, update.supported_project_types.as_deref()).is_none() {
            let home = installed(coordinates, platform)?;
            let file = file.clone().filter(|file| file.is_file()).unwrap_or_else(|| home.clone());
            if file.exists() {
                jars.push(Jar { coordinates: Some(coordinates.clone()), file, home });
            } else {
                out.push(Diagnostic::info(Code::Progress, format!("Skipping {coordinates}: it has not been built")));
            }
        }
    }
    Ok(Some(Bundles { jars, obr_xml, dialect: update.dialect()? }))
}

pub fn named(update: &Update, platform: &dyn Platform, out: &mut Diagnostics) -> Result<Option<Bundles>, Diagnostic> {
    let named = &update.named;
    let pom = named.pom_file.as_deref().map(read_pom).transpose()?;
    let part = |name: &str, given: &Option<String>| {
        let root = pom.as_ref().map(Document::root);
        let inherited = root.and_then(|root| child(root, "parent")).filter(|_| ["groupId", "version"].contains(&name));
        let written = root.into_iter().chain(inherited).find_map(|element| child(element, name));
        written.map(|element| element.text().trim().to_owned()).or_else(|| given.clone())
    };
    let packaging = part("packaging", &named.packaging).unwrap_or_else(|| "jar".to_owned());
    if !update.supports(&packaging, out) {
        return Ok(None);
    }
    let parts = part("groupId", &named.group_id).zip(part("artifactId", &named.artifact_id));
    let coordinates =
        parts.zip(part("version", &named.version)).map(|((group_id, artifact_id), version)| Coordinates {
            group_id,
            artifact_id,
            version,
            extension: extension_of(&packaging).to_owned(),
            classifier: named.classifier.clone().unwrap_or_default(),
        });
    let file = match (&named.file, &coordinates) {
        (Some(file), _) => file.clone(),
        (None, Some(coordinates)) => installed(coordinates, platform)?,
        (None, None) => return Err(unnamed("No bundle is named")),
    };
    if !file.exists() {
        let message = format!("file doesn't exist: {}", uri::from_file(&file));
        out.push(Diagnostic::warning(Code::ObrBadInput, message).remedy("Install the jar first, or name it in file."));
        return Ok(None);
    }
    let obr_xml = named.obr_xml.as_deref().map(|text| update.path(text));
    Ok(Some(Bundles { jars: vec![Jar { coordinates, home: file.clone(), file }], obr_xml, dialect: update.dialect()? }))
}

pub fn unnamed(message: &str) -> Diagnostic {
    Diagnostic::error(Code::BadCoordinates, message).remedy("Give pomFile, or groupId, artifactId and version.")
}

impl Bundles {
    /// A record for each jar that is a bundle, with the URI that `locate` gives it.
    pub fn records(
        &self,
        locate: impl Fn(&Jar) -> Result<String, Diagnostic>,
        out: &mut Diagnostics,
    ) -> Result<Vec<(Record, String)>, Diagnostic> {
        let mut records = Vec::new();
        for jar in &self.jars {
            match Record::of(&jar.file, self.obr_xml.as_deref(), self.dialect)? {
                Some(record) => records.push((record, locate(jar)?)),
                None => {
                    out.push(Diagnostic::info(
                        Code::Progress,
                        format!("Skipping {}: it is no bundle", jar.file.display()),
                    ));
                }
            }
        }
        Ok(records)
    }
}

fn installed(coordinates: &Coordinates, platform: &dyn Platform) -> Result<PathBuf, Diagnostic> {
    coordinates.installed(platform).map_err(|cause| unnamed(&format!("Cannot locate {coordinates}: {cause}")))
}

fn read_pom(file: &Path) -> Result<Document, Diagnostic> {
    Document::parse(&Resource::from_file(file)?.read()?).map_err(|fault| {
        Diagnostic::error(Code::ObrBadInput, format!("pomFile is not well-formed: {}", fault.reason))
            .at(Place::line(file.display().to_string(), fault.line))
            .remedy("Mend it, or give groupId, artifactId and version instead.")
    })
}

fn child<'a>(parent: Element<'a>, name: &str) -> Option<Element<'a>> {
    parent.children().find(|child| child.name() == name)
}

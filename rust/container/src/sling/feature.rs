//! One file of a feature model as data.

use std::collections::BTreeMap;
use std::path::Path;

use sheaf_artifact::{Coordinates, interpolated};
use sheaf_diagnostics::{Diagnostic, Place};
use sheaf_osgi::Params;
use sheaf_resolve::Capability;
use sheaf_text::decode_text;

use super::json::{Document, Json};
use super::regions::{Regions, origins};
use crate::faults;
use crate::project::release;
use crate::sources::Sources;

pub const REGIONS: &str = "api-regions";
pub const ENVIRONMENT: &str = "execution-environment";

#[derive(Default)]
pub struct Feature {
    pub prototype: Option<Prototype>,
    pub variables: BTreeMap<String, String>,
    pub bundles: Vec<Artifact>,
    pub properties: BTreeMap<String, String>,
    pub capabilities: Vec<Capability>,
    pub regions: Regions,
    pub framework: Option<Artifact>,
    pub java: Option<u32>,
}

pub struct Artifact {
    pub coordinates: Coordinates,
    pub place: Place,
    /// In an aggregate, the features that brought it.
    pub origins: Vec<String>,
}

/// The feature that this one starts from, and what it does not take over.
pub struct Prototype {
    pub artifact: Artifact,
    pub removed_bundles: Vec<Coordinates>,
    pub removed_properties: Vec<String>,
    pub removed_extensions: Vec<String>,
}

impl Feature {
    pub fn read(file: &Path, sources: &Sources<'_>) -> Result<Self, Diagnostic> {
        let bytes = faults::bytes(file)?;
        let text = decode_text(&bytes);
        let document = Document::parse(file, &text)?;
        let root = document.root();
        if ["id", "bundles", "prototype"].iter().all(|key| root.get(key).is_none()) {
            let remedy = "Name a Sling feature model. Of Karaf's features, name the XML file.";
            return Err(root.invalid("it has none of id, bundles and prototype", remedy));
        }
        let variables: BTreeMap<_, _> = root.pairs("variables").collect();
        let lookup = |name: &str| variables.get(name).cloned().or_else(|| sources.property(name));
        let artifact = |json| artifact(json, &lookup);
        let environment = |key| root.get(ENVIRONMENT)?.get(key);
        Ok(Self {
            prototype: root.get("prototype").map(|it| prototype(it, &lookup)).transpose()?,
            bundles: root.list("bundles")?.into_iter().map(artifact).collect::<Result<_, _>>()?,
            properties: root.pairs("framework-properties").collect(),
            capabilities: root.list("capabilities")?.into_iter().map(capability).collect::<Result<_, _>>()?,
            regions: Regions::read(&root.list(REGIONS)?)?,
            framework: environment("framework").map(artifact).transpose()?,
            java: environment("javaVersion").map(java).transpose()?,
            variables,
        })
    }
}

fn artifact(json: Json<'_>, lookup: &dyn Fn(&str) -> Option<String>) -> Result<Artifact, Diagnostic> {
    let id = interpolated(json.named_by("id")?, lookup);
    if id.contains("${") {
        let remedy = "Give it a value under variables, or as a property of the POM.";
        return Err(json.invalid(&format!("{id} has a placeholder without a value"), remedy));
    }
    let url = format!("mvn:{}", id.trim_start_matches("mvn:"));
    let coordinates = Coordinates::parse(&id).or_else(|| Coordinates::from_url(&url)).ok_or_else(|| {
        json.invalid(&format!("{id} is no artifact"), "Write group:artifact[:type[:classifier]]:version.")
    })?;
    Ok(Artifact { coordinates, place: json.place(), origins: origins(json) })
}

fn prototype(json: Json<'_>, lookup: &dyn Fn(&str) -> Option<String>) -> Result<Prototype, Diagnostic> {
    let removed = |key| json.get("removals").map_or(Ok(Vec::new()), |it| it.list(key));
    // An object among the extensions removes only some artifacts of one, and those are no bundles.
    let names =
        |key| Ok::<_, Diagnostic>(removed(key)?.into_iter().filter_map(Json::text).map(str::to_owned).collect());
    let bundles = removed("bundles")?.into_iter().map(|it| artifact(it, lookup).map(|it| it.coordinates));
    Ok(Prototype {
        artifact: artifact(json, lookup)?,
        removed_bundles: bundles.collect::<Result<_, _>>()?,
        removed_properties: names("framework-properties")?,
        removed_extensions: names("extensions")?,
    })
}

fn capability(json: Json<'_>) -> Result<Capability, Diagnostic> {
    let directives = json.pairs("directives").map(|(key, value)| (format!("{key}:"), value));
    let params =
        json.pairs("attributes").chain(directives).fold(Params::default(), |all, (key, it)| all.with(&key, it));
    Ok(Capability::new(json.named_by("namespace")?, &params))
}

fn java(json: Json<'_>) -> Result<u32, Diagnostic> {
    json.text().and_then(release).ok_or_else(|| json.invalid("javaVersion is no release", "Write such as 1.8 or 17."))
}

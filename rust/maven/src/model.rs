//! Maven's model, as far as the goals read it.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;
use sheaf_bundle::Origin;
use sheaf_diagnostics::{Diagnostic, Place};
use sheaf_dialect::{Dialect, Family};

use crate::dialect::{self, Pinned};
use crate::lifecycle::Declared;

/// What `bundle` and `manifest` work from.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Build {
    pub project: Project,
    pub session: Session,
    pub parameters: Parameters,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Project {
    pub group_id: String,
    pub artifact_id: String,
    pub version: String,
    pub packaging: String,
    pub name: Option<String>,
    pub description: Option<String>,
    pub url: Option<String>,
    pub inception_year: Option<String>,
    pub organization_name: Option<String>,
    pub organization_url: Option<String>,
    pub license_urls: Vec<String>,
    pub basedir: PathBuf,
    pub pom_file: Option<PathBuf>,
    pub output_directory: Option<PathBuf>,
    pub test_output_directory: Option<PathBuf>,
    /// The type, extension and current file of the project's main artifact.
    pub artifact_type: String,
    pub artifact_extension: String,
    pub artifact_file: Option<PathBuf>,
    pub properties: BTreeMap<String, String>,
    pub filters: Vec<PathBuf>,
    pub resources: Vec<ResourceFolder>,
    pub test_resources: Vec<ResourceFolder>,
    pub source_roots: Vec<String>,
    pub test_source_roots: Vec<String>,
    /// Resolved, in class path order, in every scope.
    pub dependencies: Vec<Dependency>,
    /// `archive` in this plugin's top-level configuration, and in maven-jar-plugin's.
    pub own_archive: Option<Xml>,
    pub jar_archive: Option<Xml>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Session {
    /// Tells one run of Maven from another.
    pub run: String,
    /// When it began, in milliseconds since 1970.
    pub started: String,
    /// The running goal.
    pub(crate) execution: Declared,
    pub(crate) pinned: Option<Pinned>,
    /// The goals of the project's plugins that Sheaf has a goal of the same name for, and those that pack or shade a jar.
    pub(crate) executions: Vec<Declared>,
    /// The phases and goals on the command line.
    pub(crate) tasks: Vec<String>,
    /// Whether a phase has started the goal, or an IDE, and not its name on the command line.
    pub follows_lifecycle: bool,
    pub system_properties: BTreeMap<String, String>,
    pub user_properties: BTreeMap<String, String>,
}

/// The goal's parameters, under their names in the POM.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Parameters {
    pub compatibility: Option<String>,
    pub instructions: BTreeMap<String, String>,
    /// The `instructions` element, for the places of its children.
    pub instructions_xml: Option<Xml>,
    pub manifest_location: Option<PathBuf>,
    pub nice_manifest: bool,
    pub unpack_bundle: bool,
    pub exclude_dependencies: Option<String>,
    pub dump_instructions: Option<PathBuf>,
    pub dump_classpath: Option<PathBuf>,
    pub classifier: Option<String>,
    pub packaging: Option<String>,
    pub final_name: String,
    pub build_directory: PathBuf,
    pub output_directory: PathBuf,
    pub output_timestamp: Option<String>,
    pub export_scr: bool,
    pub scr_location: PathBuf,
    /// Under `createDependencyReducedPom`, the POM as written, but with its effective dependencies.
    pub pom_to_reduce: Option<String>,
    pub dependency_reduced_pom_location: PathBuf,
    pub supported_project_types: Option<Vec<String>>,
    pub no_warning_project_types: Vec<String>,
    pub skip: bool,
    pub rebuild_bundle: bool,
    pub support_incremental_build: bool,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Dependency {
    /// Maven's own id, as `trail` lists it.
    pub id: String,
    pub group_id: String,
    pub artifact_id: String,
    pub version: String,
    /// With SNAPSHOT in the place of a timestamp.
    pub base_version: String,
    pub r#type: String,
    pub extension: String,
    pub classifier: String,
    pub scope: String,
    pub optional: bool,
    pub on_class_path: bool,
    pub file: Option<PathBuf>,
    /// The ids from the project down to this dependency.
    pub trail: Vec<String>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct ResourceFolder {
    pub directory: PathBuf,
    pub target_path: Option<String>,
    pub filtering: bool,
    pub includes: Vec<String>,
    pub excludes: Vec<String>,
}

/// An element of a plugin's configuration.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Xml {
    pub name: String,
    pub value: Option<String>,
    pub file: Option<String>,
    pub line: Option<u32>,
    pub children: Vec<Xml>,
}

impl Build {
    pub fn dialect(&self) -> Result<Dialect, Diagnostic> {
        dialect::of(
            Family::Felix,
            self.parameters.compatibility.as_deref(),
            self.session.pinned.as_ref(),
            self.project.place(),
        )
    }
}

impl Project {
    /// `group:artifact:type:version`.
    pub fn id(&self) -> String {
        format!("{}:{}:{}:{}", self.group_id, self.artifact_id, self.artifact_type, self.version)
    }

    pub fn title(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.artifact_id)
    }

    pub fn place(&self) -> Option<Place> {
        self.pom_file.as_ref().map(|file| Place::file(file.display().to_string()))
    }

    /// The files that no output may replace: the POM and the dependencies.
    pub fn inputs(&self) -> Vec<PathBuf> {
        self.pom_file.iter().chain(self.dependencies.iter().filter_map(|it| it.file.as_ref())).cloned().collect()
    }

    /// Something that the POM says, in `element` if that is known.
    pub fn origin(&self, element: Option<&Xml>, what: impl Into<String>) -> Origin {
        let place = element.and_then(Xml::place).or_else(|| self.place());
        Origin::File { place: place.unwrap_or_else(|| Place::file("pom.xml")), what: what.into() }
    }
}

impl Session {
    pub fn property(&self, key: &str) -> &str {
        self.system_properties.get(key).map_or("", String::as_str)
    }
}

impl Xml {
    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    /// The text of a child, unless it is empty.
    pub fn text(&self, name: &str) -> Option<&str> {
        self.child(name)?.value.as_deref().map(str::trim).filter(|text| !text.is_empty())
    }

    pub fn flag(&self, name: &str, default: bool) -> bool {
        self.text(name).map_or(default, |text| text.eq_ignore_ascii_case("true"))
    }

    pub fn items(&self, name: &str) -> &[Self] {
        self.child(name).map_or(&[], |child| &child.children)
    }

    pub fn place(&self) -> Option<Place> {
        Some(Place { file: self.file.as_deref()?.into(), line: self.line })
    }
}

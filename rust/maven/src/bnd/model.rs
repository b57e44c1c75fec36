//! What bnd-maven-plugin's goals read of Maven's model.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::bundling::Idle;
use crate::{Project, Session, Xml};

/// What one execution works from.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Processing {
    pub project: Project,
    pub session: Session,
    pub pom: Pom,
    pub parameters: Parameters,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pom {
    /// The common ones of `${project.*}` and `${settings.*}`. Java plugins get them as properties; a macro may ask for more.
    pub values: BTreeMap<String, String>,
    pub licenses: Vec<Element>,
    pub developers: Vec<Element>,
    /// The nearest first.
    pub parents: Vec<Parent>,
}

/// The children of an element of the POM, by name.
pub type Element = BTreeMap<String, String>;

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Parent {
    /// A parent from a repository has none.
    pub basedir: Option<PathBuf>,
    /// The configuration of its execution with the running one's id.
    pub declared: Option<Xml>,
    /// The same in the `pluginManagement` of its child.
    pub managed: Option<Xml>,
}

/// The goal's parameters, under their names in the POM, and what tells the four goals apart.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Parameters {
    pub compatibility: Option<String>,
    /// For `bnd` and `bndfile`, as they are written.
    pub configuration: Xml,
    pub classes_dir: PathBuf,
    pub include_classes_dir: bool,
    pub output_dir: PathBuf,
    pub manifest_path: PathBuf,
    pub delete_existing_manifest: bool,
    pub webapp_directory: PathBuf,
    pub packaging_types: Vec<String>,
    pub skip: bool,
    pub skip_if_empty: bool,
    pub output_timestamp: Option<String>,
    pub source_dir: PathBuf,
    pub build_directory: PathBuf,
    /// For `jar` and `test-jar`.
    pub jar: Option<Jar>,
    /// For `bnd-process-tests` and `test-jar`.
    pub tests: Option<Tests>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Jar {
    pub final_name: String,
    pub classifier: String,
    /// Whether the plugin is declared with `<extensions>true</extensions>`.
    pub has_extensions: bool,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Tests {
    pub skip_goal: bool,
    pub main_classes_dir: PathBuf,
    pub artifact_fragment: bool,
    pub test_cases: String,
}

impl Processing {
    pub fn reason_to_skip(&self) -> Option<(String, Idle)> {
        let (parameters, packaging) = (&self.parameters, &self.project.packaging);
        if parameters.skip {
            Some(("the parameter skip is set".to_owned(), Idle::Skipped))
        } else if parameters.tests.as_ref().is_some_and(|tests| tests.skip_goal) {
            Some(("the parameter skipGoal is set".to_owned(), Idle::Skipped))
        } else {
            let is_listed = parameters.packaging_types.iter().any(|it| it.trim() == packaging);
            (!is_listed).then(|| (format!("packagingTypes does not list {packaging}"), Idle::NoBundle))
        }
    }

    /// Whether the bundle has a war's layout. Test classes that stay in their folder cannot have it.
    pub fn is_web(&self) -> bool {
        self.project.packaging == "war" && (self.parameters.tests.is_none() || self.parameters.jar.is_some())
    }

    pub fn jar_file(&self) -> Option<PathBuf> {
        let jar = self.parameters.jar.as_ref()?;
        let classifier = jar.classifier.trim();
        let dash = if classifier.is_empty() { "" } else { "-" };
        let name = format!("{}{dash}{classifier}.{}", jar.final_name, self.project.artifact_extension);
        Some(self.parameters.output_dir.join(name))
    }

    /// Where the bundle's files go unpacked. maven-war-plugin packs whatever is in its folder, so test classes stay out.
    pub fn unpacked_folder(&self) -> Option<&Path> {
        let parameters = &self.parameters;
        match (self.is_web(), &parameters.jar, &parameters.tests) {
            (true, _, None) => Some(&parameters.webapp_directory),
            (_, None, _) => Some(&parameters.output_dir),
            _ => None,
        }
    }
}

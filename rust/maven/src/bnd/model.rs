//! What bnd-maven-plugin's goals read of Maven's model.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;
use sheaf_archive::Disk;

use crate::state::Places;
use crate::{Project, Session, Xml};

/// What one execution works from.
#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct Processing {
    pub project: Project,
    pub session: Session,
    pub pom: Pom,
    pub parameters: Parameters,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct Pom {
    /// What `${project.*}` and `${settings.*}` stand for.
    pub values: BTreeMap<String, String>,
    pub licenses: Vec<Element>,
    pub developers: Vec<Element>,
    /// The nearest first.
    pub parents: Vec<Parent>,
}

/// The children of an element of the POM, by name.
pub type Element = BTreeMap<String, String>;

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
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
#[serde(default, rename_all = "camelCase")]
pub struct Parameters {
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
#[serde(default, rename_all = "camelCase")]
pub struct Jar {
    pub final_name: String,
    pub classifier: String,
    /// Whether the plugin is declared with `<extensions>true</extensions>`.
    pub has_extensions: bool,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Tests {
    pub skip_goal: bool,
    pub main_classes_dir: PathBuf,
    pub artifact_fragment: bool,
    pub test_cases: String,
}

impl Processing {
    pub fn reason_to_skip(&self) -> Option<String> {
        let (parameters, packaging) = (&self.parameters, &self.project.packaging);
        if parameters.skip {
            Some("the parameter skip is set".to_owned())
        } else if parameters.tests.as_ref().is_some_and(|tests| tests.skip_goal) {
            Some("the parameter skipGoal is set".to_owned())
        } else {
            let is_listed = parameters.packaging_types.iter().any(|it| it.trim() == packaging);
            (!is_listed).then(|| format!("packagingTypes does not list {packaging}"))
        }
    }

    /// Whether the bundle has a war's layout. Test classes that stay in their folder cannot have it.
    pub fn is_web(&self) -> bool {
        self.project.packaging == "war" && (self.parameters.tests.is_none() || self.parameters.jar.is_some())
    }

    pub fn places(&self) -> Places<'_> {
        let Self { project, session, parameters, .. } = self;
        let writes_loose_files = parameters.jar.is_none() || (self.is_web() && parameters.tests.is_none());
        Places {
            project,
            session,
            build_directory: &parameters.build_directory,
            classes: &parameters.classes_dir,
            manifest: parameters.jar.is_none().then(|| parameters.manifest_path.clone()),
            jar: parameters.jar.as_ref().map(|jar| super::output::jar_file(self, jar)),
            folders: writes_loose_files.then(|| super::output::folder(self)).into_iter().collect(),
        }
    }

    /// Whether a parameter switches the goal off, which then leaves all as it is.
    pub fn is_skipped(&self) -> bool {
        self.parameters.skip || self.parameters.tests.as_ref().is_some_and(|tests| tests.skip_goal)
    }

    /// The file system as this goal reads it. To the tests, the main classes are a dependency, with their manifest.
    pub fn view(&self, disk: Disk) -> Disk {
        let (parameters, mut disk) = (&self.parameters, self.places().without_earlier_jars(disk));
        if let Some(tests) = parameters.tests.as_ref().filter(|it| it.main_classes_dir != parameters.classes_dir) {
            disk = disk.as_it_is(&tests.main_classes_dir);
        }
        if parameters.delete_existing_manifest {
            disk.with_files(&[(parameters.manifest_path.clone(), None)].into())
        } else {
            disk
        }
    }
}

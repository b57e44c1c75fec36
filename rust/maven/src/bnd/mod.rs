//! The goals of bnd-maven-plugin, as jobs: `bnd-process`, `bnd-process-tests`, `jar` and `test-jar`.

mod class_path;
mod defaults;
mod headers;
mod layers;
mod model;
mod paths;
mod test_host;

use std::path::PathBuf;

use sheaf_archive::{Disk, MANIFEST};
use sheaf_build::{BundleJob, JarOutput, ManifestForm, ManifestOutput, Outputs, Written, files_of};
use sheaf_bundle::{DO_NOT_COPY, Files};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::{Dialect, Family};
use sheaf_platform::Platform;

pub use self::layers::{inherited, instructions as written};
pub use self::model::{Parent, Pom, Processing};
pub use self::paths::with_model;
use crate::bundling::{Bundling, Idle};
use crate::outcome::{Effect, skipping};
use crate::state::Places;
use crate::{descriptor, dialect};

impl Bundling for Processing {
    fn label(&self) -> &'static str {
        "Bundle"
    }

    fn places(&self) -> Places<'_> {
        let Self { project, session, parameters, .. } = self;
        Places {
            project,
            session,
            build_directory: &parameters.build_directory,
            classes: &parameters.classes_dir,
            manifest: parameters.jar.is_none().then(|| parameters.manifest_path.clone()),
            jar: self.jar_file(),
            folders: self.unpacked_folder().into_iter().collect(),
        }
    }

    fn is_for_tests(&self) -> bool {
        self.parameters.tests.is_some()
    }

    fn jar(&self) -> Option<PathBuf> {
        self.jar_file()
    }

    fn is_attached(&self) -> bool {
        self.parameters.jar.as_ref().is_some_and(|jar| !jar.classifier.trim().is_empty())
    }

    fn idleness(&self, out: &mut Diagnostics) -> Option<Idle> {
        let (reason, idle) = self.reason_to_skip()?;
        out.push(skipping(&reason));
        Some(idle)
    }

    /// To the tests, the main classes are a dependency, with their manifest. Where the command line names the goal, that
    /// may come from an earlier run.
    fn view(&self, mut disk: Disk) -> Disk {
        let parameters = &self.parameters;
        if let Some(tests) = parameters
            .tests
            .as_ref()
            .filter(|it| !self.session.follows_lifecycle && it.main_classes_dir != parameters.classes_dir)
        {
            disk = disk.as_it_is(&tests.main_classes_dir);
        }
        if parameters.delete_existing_manifest {
            disk.with_files(&[(parameters.manifest_path.clone(), None)].into())
        } else {
            disk
        }
    }

    fn dialect(&self) -> Result<Dialect, Diagnostic> {
        dialect::of(
            Family::Bnd,
            self.parameters.compatibility.as_deref(),
            self.session.pinned.as_ref(),
            self.project.place(),
        )
    }

    fn job(
        &self,
        dialect: Dialect,
        disk: &Disk,
        platform: &dyn Platform,
        out: &mut Diagnostics,
    ) -> Result<Option<BundleJob<'_>>, Diagnostic> {
        let (seed, parameters) = (seed(self, disk)?, &self.parameters);
        if parameters.skip_if_empty
            && parameters.include_classes_dir
            && seed.keys().all(|it| it.starts_with("META-INF/"))
        {
            out.push(skipping("the parameter skipIfEmpty is set, and there are no classes or resources"));
            return Ok(None);
        }
        require_extensions(self)?;
        let dependencies = class_path::dependencies(self, disk);
        let written = tracing::debug_span!("instructions").in_scope(|| layers::instructions(self, platform, out));
        let derives_developers = !written.reader().has("Bundle-Developers");
        let instructions = defaults::add(written, self, &dialect, &dependencies)?;
        Ok(Some(BundleJob {
            names_own_folders: true,
            seed,
            amendment: Some(Box::new(move |bundle, inputs, out| {
                out.extend(defaults::check(self, bundle, inputs.instructions, derives_developers));
                test_host::advise(self, inputs.class_path, out);
            })),
            surroundings: crate::dependencies::surroundings(&self.project),
            outputs: outputs(self, &dialect),
            ..BundleJob::new(dialect, instructions, class_path::libraries(self, &dependencies))
        }))
    }

    fn effects(&self, written: Written) -> Vec<Effect> {
        let Some((file, jar)) = written.jar.zip(self.parameters.jar.as_ref()) else { return Vec::new() };
        // bnd-maven-plugin attaches a war as a jar too.
        let r#type = "jar".to_owned();
        vec![match jar.classifier.trim() {
            "" => Effect::MainArtifact(file),
            classifier => Effect::AttachedArtifact { file, r#type, classifier: Some(classifier.to_owned()) },
        }]
    }
}

fn outputs(goal: &Processing, dialect: &Dialect) -> Outputs {
    let (places, project) = (goal.places(), &goal.project);
    let form = ManifestForm::Bnd { replaces_earlier: goal.parameters.delete_existing_manifest, place: project.place() };
    let with_descriptor =
        |file| JarOutput { additions: descriptor::of(project, None, &Disk::default()), ..JarOutput::at(file) };
    Outputs {
        own_folders: places.own_folders(),
        jar: places.jar.as_deref().map(with_descriptor),
        manifest: places.manifest.map(|file| ManifestOutput { file, form }),
        unpacked: goal
            .unpacked_folder()
            .filter(|_| dialect.unpacks_war || goal.parameters.jar.is_none())
            .map(Into::into),
        has_copies: true,
        inputs: project.inputs(),
        ..Outputs::default()
    }
}

/// What the bundle starts with. A manifest among the classes gives it no header.
fn seed(goal: &Processing, disk: &Disk) -> Result<Files, Diagnostic> {
    let folder = &goal.parameters.classes_dir;
    // `-donotcopy` does not reach the folder of classes.
    let is_content = |name: &str| name != MANIFEST && !name.split('/').any(|part| DO_NOT_COPY.contains(&part));
    if goal.parameters.include_classes_dir && folder.is_dir() {
        files_of(folder, disk, is_content)
    } else {
        Ok(Files::new())
    }
}

/// Only as an extension can the plugin take maven-jar-plugin's execution out of the build.
fn require_extensions(goal: &Processing) -> Result<(), Diagnostic> {
    if goal.parameters.jar.as_ref().is_none_or(|jar| jar.has_extensions) {
        return Ok(());
    }
    let name = if goal.parameters.tests.is_some() { "test-jar" } else { "jar" };
    let message =
        format!("In order to use the packaging goal {name}, <extensions>true</extensions> must be set on the plugin");
    Err(Diagnostic::error(Code::NoExtensions, message)
        .at(goal.project.place())
        .remedy("Add it to the <plugin> element."))
}

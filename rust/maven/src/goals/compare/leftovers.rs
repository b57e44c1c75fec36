//! What the old plugin left where a build reads. It keeps no record, so its files are known by their traits.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use sheaf_archive::{Disk, Overlay, Resource, normalize};

use crate::goals::Goal;
use crate::goals::executions::Execution;
use crate::{Project, ResourceFolder, state};

#[derive(Clone, Default)]
pub struct Leftovers {
    /// The files as they were before the old plugin ran.
    pub view: Overlay,
    /// Those among them that it is known to have written, each with its time.
    pub written: BTreeMap<PathBuf, i64>,
    /// A manifest that it left as an earlier execution wrote it.
    pub earlier_manifest: Option<PathBuf>,
}

impl Leftovers {
    pub fn note_written(&mut self, path: PathBuf) {
        self.written.extend(Resource::if_file(&path).map(|file| (path, file.modified_millis())));
    }
}

/// Where one goal writes among the classes.
struct Traces<'a> {
    project: &'a Project,
    classes: &'a Path,
    resources: &'a [ResourceFolder],
    manifest: Option<PathBuf>,
    copies_in: bool,
}

pub fn of(executions: &[&Execution]) -> Leftovers {
    let mut leftovers = Leftovers::default();
    for traces in executions.iter().filter_map(|it| Traces::of(&it.goal)) {
        // A finished jar would lend its name to the next one.
        leftovers.view.extend(traces.project.artifact_file.iter().map(|file| (normalize(file), None)));
        leftovers.view.extend(traces.manifest.iter().map(|file| (normalize(file), traces.source(file))));
        if traces.copies_in {
            let copies = state::leftovers::copies(traces.project, traces.classes).into_iter();
            copies.filter(|path| traces.source(path).is_none()).for_each(|path| leftovers.note_written(path));
        }
    }
    leftovers.view.extend(leftovers.written.keys().map(|path| (path.clone(), None)));
    leftovers
}

impl<'a> Traces<'a> {
    fn of(goal: &'a Goal) -> Option<Self> {
        match goal {
            Goal::Bundle(build) | Goal::Manifest(build) if !build.parameters.skip => Some(Self {
                project: &build.project,
                classes: &build.parameters.output_directory,
                resources: &build.project.resources,
                manifest: build.parameters.manifest_location.as_ref().map(|folder| folder.join("MANIFEST.MF")),
                copies_in: build.parameters.unpack_bundle,
            }),
            Goal::Bnd(goal) if goal.reason_to_skip().is_none() => {
                let (project, parameters) = (&goal.project, &goal.parameters);
                Some(Self {
                    project,
                    classes: &parameters.classes_dir,
                    resources: if parameters.tests.is_some() { &project.test_resources } else { &project.resources },
                    manifest: parameters.jar.is_none().then(|| parameters.manifest_path.clone()),
                    copies_in: parameters.output_dir == parameters.classes_dir && !goal.is_web(),
                })
            }
            _ => None,
        }
    }

    /// The resource that Maven copies to `file`.
    fn source(&self, file: &Path) -> Option<Resource> {
        self.resources.iter().find_map(|folder| {
            let name = file.strip_prefix(self.classes.join(folder.target_path.as_deref().unwrap_or_default())).ok()?;
            Disk::default().file(&self.project.basedir.join(&folder.directory).join(name))
        })
    }
}

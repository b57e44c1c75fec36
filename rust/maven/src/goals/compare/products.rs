//! What the goals would write, in memory. Each sees what the ones before it made, as it does in a build.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use sheaf_archive::{Resource, normalize};
use sheaf_build::Plan;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_platform::Platform;

use super::leftovers::Leftovers;
use crate::bundling::Purpose;
use crate::goals::executions::Execution;

/// By the path that each has in a build.
pub struct Products {
    pub jars: BTreeMap<PathBuf, Resource>,
    /// Those that no jar above repeats.
    pub files: BTreeMap<PathBuf, Resource>,
    leftovers: Leftovers,
}

impl Products {
    pub fn new(leftovers: Leftovers) -> Self {
        Self { jars: BTreeMap::new(), files: BTreeMap::new(), leftovers }
    }

    /// Adds what an execution would write, and returns its messages.
    pub fn add(&mut self, execution: &Execution, platform: &dyn Platform) -> Diagnostics {
        let (view, mut messages) = (self.leftovers.view.clone(), Diagnostics::new());
        let obstacles = execution.preview(Purpose::Compare(&view), platform, |plan, mut own| {
            let result = self.add_plan(plan);
            own.ok(result);
            messages = own;
        });
        messages.extend(obstacles);
        messages
    }

    /// The files that the old plugin copied in and Sheaf did not.
    pub fn missing(&self) -> impl Iterator<Item = &Path> {
        let Leftovers { copies, view } = &self.leftovers;
        copies.iter().filter(|path| matches!(view.get(*path), Some(None))).map(PathBuf::as_path)
    }

    fn add_plan(&mut self, plan: &Plan<'_>) -> Result<(), Diagnostic> {
        let stays = |path: &Path| plan.may_keep_earlier_manifest() && self.files.contains_key(&normalize(path));
        let manifest = plan.manifest.as_ref().filter(|it| !stays(&it.path));
        for file in plan.entries.iter().chain(manifest) {
            let path = normalize(&file.path);
            self.leftovers.view.insert(path.clone(), Some(file.content.clone()));
            if plan.jar.is_some() {
                self.files.remove(&path);
            } else {
                self.files.insert(path, file.content.clone());
            }
        }
        if let Some(path) = plan.jar.as_deref().map(normalize) {
            self.leftovers.view.remove(&path);
            self.jars.insert(path, plan.jar_in_memory("Sheaf's bundle")?);
        }
        Ok(())
    }
}

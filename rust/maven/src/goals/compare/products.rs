//! What the goals would write, in memory. Each sees what the ones before it made, as it does in a build.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use sheaf_archive::{Resource, normalize};
use sheaf_build::Plan;
use sheaf_diagnostics::{Diagnostic, Diagnostics, Severity};
use sheaf_dialect::Dialect;
use sheaf_platform::Platform;

use super::leftovers::Leftovers;
use crate::bundling::Purpose;
use crate::goals::executions::Execution;

/// By the path that each has in a build.
pub struct Products {
    jars: BTreeMap<PathBuf, Resource>,
    /// Those that no jar above repeats.
    files: BTreeMap<PathBuf, Resource>,
    /// The errors of the goals.
    pub faults: Diagnostics,
    leftovers: Leftovers,
    /// Whether any goal has a bundle, though it may have nothing to write.
    has_bundle: bool,
}

impl Products {
    pub fn new(leftovers: Leftovers) -> Self {
        Self { jars: BTreeMap::new(), files: BTreeMap::new(), faults: Diagnostics::new(), leftovers, has_bundle: false }
    }

    /// Adds what an execution would write. A `dialect` takes the place of its own.
    pub fn add(&mut self, execution: &Execution, dialect: Option<Dialect>, platform: &dyn Platform) {
        let (view, mut messages) = (self.leftovers.view.clone(), Diagnostics::new());
        let obstacles = execution.preview_in(dialect, Purpose::Compare(&view), platform, |plan, mut own| {
            if !own.has_errors() {
                let result = self.add_plan(plan);
                own.ok(result);
            }
            messages = own;
        });
        self.faults.extend(messages.into_iter().chain(obstacles).filter(|it| it.severity == Severity::Error));
    }

    /// Whether the goals neither made a bundle nor failed to.
    pub fn is_empty(&self) -> bool {
        !self.has_bundle && self.faults.is_empty()
    }

    pub fn all(&self) -> impl Iterator<Item = (&Path, &Resource)> {
        self.jars.iter().chain(&self.files).map(|(path, content)| (path.as_path(), content))
    }

    pub fn is_jar(&self, path: &Path) -> bool {
        self.jars.contains_key(path)
    }

    /// The files that the old plugin wrote and Sheaf did not, each with what Sheaf leaves in its place. A Java plugin
    /// may write a file itself, and has then done so again for Sheaf.
    pub fn unwritten(&self) -> impl Iterator<Item = (&Path, Option<&Resource>)> {
        let Leftovers { written, view, .. } = &self.leftovers;
        let is_untouched =
            |path: &Path, time: i64| Resource::if_file(path).is_some_and(|it| it.modified_millis() == time);
        let untouched = written.iter().filter(move |(path, time)| is_untouched(path, **time));
        untouched.map(|(path, _)| (path.as_path(), view.get(path).and_then(Option::as_ref)))
    }

    fn add_plan(&mut self, plan: &Plan<'_>) -> Result<(), Diagnostic> {
        self.has_bundle = true;
        let is_earlier = |path| self.files.contains_key(&path) || self.leftovers.earlier_manifest == Some(path);
        let stays = |path: &Path| plan.may_keep_earlier_manifest() && is_earlier(normalize(path));
        let manifest = plan.manifest.as_ref().filter(|it| !stays(&it.path));
        for file in plan.entries.iter().chain(manifest) {
            let path = normalize(&file.path);
            self.leftovers.view.insert(path.clone(), Some(file.content.clone()));
            self.leftovers.written.remove(&path);
            if plan.jar.is_some() {
                self.files.remove(&path);
            } else {
                self.files.insert(path, file.content.clone());
            }
        }
        if let Some(path) = plan.jar.as_deref().map(normalize) {
            self.leftovers.view.remove(&path);
            self.leftovers.written.remove(&path);
            self.jars.insert(path, plan.jar_in_memory("Sheaf's bundle")?);
        }
        Ok(())
    }
}

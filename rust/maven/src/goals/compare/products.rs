//! What the goals would write, in memory. Each sees what the ones before it made, as it does in a build.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use sheaf_archive::{Resource, normalize};
use sheaf_bundle::{Bundle, Files, Platform, manifest_bytes};
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use super::leftovers::Leftovers;
use crate::bnd::{self, Processing, output};
use crate::goals::shared::{self, Job};
use crate::goals::{Goal, bundle, manifest};
use crate::{Build, reduced_pom};

/// By the path that each has in a build.
pub struct Products {
    pub jars: BTreeMap<PathBuf, Resource>,
    /// Those that no jar above repeats.
    pub files: BTreeMap<PathBuf, Resource>,
    leftovers: Leftovers,
}

/// What one goal writes.
#[derive(Default)]
struct Made {
    jar: Option<(PathBuf, Vec<u8>)>,
    files: Vec<(PathBuf, Resource)>,
}

impl Products {
    pub fn new(leftovers: Leftovers) -> Self {
        Self { jars: BTreeMap::new(), files: BTreeMap::new(), leftovers }
    }

    pub fn add(&mut self, goal: &Goal, platform: &dyn Platform) -> Diagnostics {
        let (made, messages) = match goal {
            Goal::Bundle(build) => self.felix(build, true, platform),
            Goal::Manifest(build) => self.felix(build, false, platform),
            Goal::Bnd(goal) => self.bnd(goal, platform),
            _ => Default::default(),
        };
        for (path, resource) in made.files {
            let path = normalize(&path);
            if resource.file().is_some_and(|file| file == path) {
                continue;
            }
            self.leftovers.view.insert(path.clone(), Some(resource.clone()));
            if made.jar.is_some() {
                self.files.remove(&path);
            } else {
                self.files.insert(path, resource);
            }
        }
        if let Some((path, bytes)) = made.jar {
            self.leftovers.view.remove(&normalize(&path));
            self.jars.insert(normalize(&path), Resource::from_bytes(bytes, "Sheaf's bundle"));
        }
        messages
    }

    /// The files that the old plugin copied in and Sheaf did not.
    pub fn missing(&self) -> impl Iterator<Item = &Path> {
        let Leftovers { copies, view } = &self.leftovers;
        copies.iter().filter(|path| matches!(view.get(*path), Some(None))).map(PathBuf::as_path)
    }

    fn felix(&self, build: &Build, packs: bool, platform: &dyn Platform) -> (Made, Diagnostics) {
        let mut made = Made::default();
        let mut step = |job: &mut Job<'_>, out: &mut Diagnostics| {
            let reduced = reduced_pom::of(build, &job.embedding.nested)?;
            let bundle = if !packs {
                job.complete(manifest::described(job, out)?, reduced, out)
            } else if job.inputs.instructions.reader().flag("-nobundles", out) {
                return Ok(Vec::new());
            } else {
                let bundle = job.complete(
                    sheaf_bundle::build(
                        job.inputs,
                        job.embedding.seed(Files::new()),
                        sheaf_bundle::Mode::Build,
                        &sheaf_plugins::JvmHost,
                        out,
                    ),
                    reduced,
                    out,
                );
                made.jar = Some((bundle::file(build), sheaf_bundle::to_bytes(&bundle)?));
                bundle
            };
            made.files = job.loose_files(&bundle, out).into_iter().map(|it| (it.path, it.content)).collect();
            Ok(Vec::new())
        };
        let messages = shared::rehearse(build, &self.leftovers.view, platform, &mut step).messages;
        (made, messages)
    }

    fn bnd(&self, goal: &Processing, platform: &dyn Platform) -> (Made, Diagnostics) {
        let mut out = Diagnostics::new();
        let Some(ledger) = out.ok(goal.places().inspect()) else { return (Made::default(), out) };
        let disk = goal.view(ledger.untouched_disk().with_files(&self.leftovers.view));
        let made = bnd::bundle(goal, &disk, platform, &mut out, |bundle, _, _| self.made_by_bnd(goal, bundle));
        (made.and_then(|made| out.ok(made)).unwrap_or_default(), out)
    }

    fn made_by_bnd(&self, goal: &Processing, mut bundle: Bundle) -> Result<Made, Diagnostic> {
        if let Some(jar) = &goal.parameters.jar {
            output::add_descriptor(goal, &mut bundle);
            return Ok(Made {
                jar: Some((output::jar_file(goal, jar), sheaf_bundle::to_bytes(&bundle)?)),
                ..Made::default()
            });
        }
        let files = output::loose_files(&bundle.files, output::folder(goal));
        let mut files: Vec<_> = files.into_iter().map(|it| (it.path, it.content)).collect();
        let path = normalize(&goal.parameters.manifest_path);
        if goal.parameters.delete_existing_manifest || !self.files.contains_key(&path) {
            files.push((path, Resource::from_bytes(manifest_bytes(&bundle.manifest), "Sheaf's manifest")));
        }
        Ok(Made { jar: None, files })
    }
}

//! What earlier builds left in a project's build folder, and how a goal keeps it out of its bundle.

pub mod leftovers;
pub mod sources;
pub mod steps;

use std::path::{Path, PathBuf};

use sheaf_archive::{Disk, Resource};
use sheaf_build::{Ledger, Sources, generated};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_output::BuildFolder;

use self::sources::ProjectSources;
use crate::{Project, Session};

/// Where one goal reads and writes.
pub struct Places<'a> {
    pub project: &'a Project,
    pub session: &'a Session,
    pub build_directory: &'a Path,
    pub classes: &'a Path,
    /// The manifest's own file, if the goal writes one.
    pub manifest: Option<PathBuf>,
    pub jar: Option<PathBuf>,
    /// The further folders that it writes entries of the bundle to.
    pub folders: Vec<&'a Path>,
}

impl<'a> Places<'a> {
    /// The ledger of a goal that is going to write. What removed steps of `-generate` made is gone afterwards.
    pub fn open(&self, out: &mut Diagnostics) -> Result<Ledger<'a>, Diagnostic> {
        let mut ledger = Ledger::open(self.folder(), self.session.turn(self.project), self.sources())?;
        steps::take_back_unbound(self.project, self.session, ledger.folder(), out)?;
        leftovers::adopt(self, &mut ledger);
        Ok(ledger)
    }

    /// The ledger of a goal that only looks.
    pub fn inspect(&self) -> Result<Ledger<'a>, Diagnostic> {
        let mut ledger = self.existing()?;
        leftovers::adopt(self, &mut ledger);
        Ok(ledger)
    }

    /// For a goal that is skipped, and so changes none of its files.
    pub fn skip(&self) -> Result<(), Diagnostic> {
        // A skipped goal fails no build. The next goal that needs the record reports its fault.
        self.existing().map_or(Ok(()), |mut ledger| ledger.disown())
    }

    /// For a goal that has no bundle to build: takes back what it wrote when it had one.
    pub fn take_back(&self, out: &mut Diagnostics) -> Result<(), Diagnostic> {
        self.existing().map_or(Ok(()), |mut ledger| ledger.write(&[], &[], out))
    }

    /// The folder of the classes, and those that the goal writes to.
    pub fn own_folders(&self) -> Vec<PathBuf> {
        let of_manifest = self.manifest.as_deref().and_then(Path::parent);
        [self.classes].into_iter().chain(of_manifest).chain(self.folders.iter().copied()).map(Path::to_owned).collect()
    }

    /// Leaves the project's jars from earlier runs out of every listing, so that a jar never packs its predecessor.
    pub fn without_earlier_jars(&self, disk: Disk) -> Disk {
        let Some((folder, own)) = self.jar.as_deref().and_then(|jar| jar.parent().zip(jar.file_name())) else {
            return disk;
        };
        let (own, stem, turn) = (own.to_owned(), self.project.artifact_id.clone(), self.session.turn(self.project));
        disk.not_listing(folder, move |name, file: &Resource| {
            let is_a_version = || name.starts_with(&stem) && !name.contains('/') && generated::bundle(file).is_some();
            file.file().is_some_and(|path| turn.is_after(&path)) && (own == name || is_a_version())
        })
    }

    fn existing(&self) -> Result<Ledger<'a>, Diagnostic> {
        Ledger::inspect(self.folder(), self.session.turn(self.project), self.sources())
    }

    fn folder(&self) -> BuildFolder {
        BuildFolder::new(&self.project.basedir, self.build_directory)
    }

    fn sources(&self) -> Box<dyn Sources + 'a> {
        Box::new(ProjectSources(self.project))
    }
}

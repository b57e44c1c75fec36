//! What a front end asks the driver to build and write.

use std::path::{Path, PathBuf};

use sheaf_archive::{Disk, MANIFEST, Resource};
use sheaf_bundle::{Bundle, ChangedJar, Embed, Fact, Files, Inputs, Surroundings};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_dialect::Dialect;
use sheaf_instructions::Instructions;

use crate::generated;

/// What a replaced plugin does to bnd's finished bundle, before the fix-ups apply to the messages.
pub type Amendment<'a> = Box<dyn FnOnce(&mut Bundle, Inputs<'_>, &mut Diagnostics) + 'a>;

pub struct BundleJob<'a> {
    pub dialect: Dialect,
    pub instructions: Instructions,
    /// The class path, each entry with the name that `from:` matches.
    pub libraries: Vec<(String, PathBuf)>,
    /// Whether `from:` knows the project's own classes by the name of their folder, as it does in bnd's own tools.
    pub names_own_folders: bool,
    /// The files that the bundle starts with.
    pub seed: Files,
    /// The dependencies that Embed-Dependency selects.
    pub embedded: Vec<Fact<Embed>>,
    pub stages: Stages,
    pub amendment: Option<Amendment<'a>>,
    pub surroundings: Surroundings,
    pub outputs: Outputs,
}

pub enum Stages {
    /// Adds the content that the instructions ask for, and verifies the result.
    Build,
    /// Analyses the seed as it is.
    Describe,
    /// Analyses and verifies the seed, which is this jar's content, and gives the jar the new manifest.
    Rebundle(ChangedJar),
}

#[derive(Default)]
pub struct Outputs {
    pub jar: Option<JarOutput>,
    pub manifest: Option<ManifestOutput>,
    /// The folder that gets the bundle's entries, and the manifest too if there is a jar.
    pub unpacked: Option<PathBuf>,
    /// The folder that gets the component and Metatype descriptions.
    pub descriptions: Option<PathBuf>,
    /// Whether `-savemanifest` and `-expand` count without a jar.
    pub has_copies: bool,
    /// Files that do not depend on the bundle, and that no build reads.
    pub others: Vec<(PathBuf, Resource)>,
    /// The folders of the job's classes and outputs, where it takes back what no known execution wrote.
    pub own_folders: Vec<PathBuf>,
    /// What no output may replace, beside the files of the instructions.
    pub inputs: Vec<PathBuf>,
}

pub struct JarOutput {
    pub folder: PathBuf,
    /// Without one, the bundle's symbolic name and version give it.
    pub name: Option<PathBuf>,
    /// Entries that only the jar gets, and no unpacked copy.
    pub additions: Files,
}

pub struct ManifestOutput {
    pub file: PathBuf,
    pub form: ManifestForm,
}

pub enum ManifestForm {
    /// As maven-bundle-plugin writes it: merged into the file under Merge-Headers, and if `is_nice` a clause a line.
    Felix { is_nice: bool },
    /// As a jar holds it. Unless `replaces_earlier`, that of an earlier execution stays, and a warning about a
    /// difference has this place.
    Bnd { replaces_earlier: bool, place: Option<Place> },
}

impl<'a> BundleJob<'a> {
    /// A job that builds from nothing, and writes nothing.
    pub fn new(dialect: Dialect, instructions: Instructions, libraries: Vec<(String, PathBuf)>) -> Self {
        Self {
            dialect,
            instructions,
            libraries,
            names_own_folders: false,
            seed: Files::new(),
            embedded: Vec::new(),
            stages: Stages::Build,
            amendment: None,
            surroundings: Surroundings::default(),
            outputs: Outputs::default(),
        }
    }

    /// The job that describes `jar` anew, which this job once made, and writes nothing else.
    pub fn rebundling(mut self, jar: ChangedJar) -> Self {
        // The headers of a hand-written manifest in the seed act as instructions, as they did then.
        let mut seed = jar.files().clone();
        seed.extend(self.seed.remove_entry(MANIFEST).filter(|(_, file)| generated::manifest(file).is_none()));
        Self {
            dialect: jar.dialect(self.dialect),
            instructions: jar.instructions(self.instructions, &self.embedded),
            seed,
            embedded: Vec::new(),
            outputs: Outputs {
                jar: Some(JarOutput::at(jar.path())),
                inputs: self.outputs.inputs,
                ..Outputs::default()
            },
            stages: Stages::Rebundle(jar),
            ..self
        }
    }

    /// Adds to the amendment.
    pub fn then(mut self, later: impl FnOnce(&mut Bundle, Inputs<'_>, &mut Diagnostics) + 'a) -> Self {
        let earlier = self.amendment.take();
        self.amendment = Some(Box::new(move |bundle, inputs, out| {
            if let Some(amend) = earlier {
                amend(bundle, inputs, out);
            }
            later(bundle, inputs, out);
        }));
        self
    }
}

/// Whether `-nobundles` switches the build off, which `out` then says. Only a goal whose purpose is the bundle asks.
pub fn is_switched_off(instructions: &Instructions, out: &mut Diagnostics) -> bool {
    let is_off = instructions.reader().flag("-nobundles", out);
    out.extend(is_off.then(|| Diagnostic::info(Code::Progress, "Skipping: -nobundles is set")));
    is_off
}

impl JarOutput {
    pub fn at(file: &Path) -> Self {
        let folder = file.parent().map(Path::to_owned).unwrap_or_default();
        Self { folder, name: file.file_name().map(PathBuf::from), additions: Files::new() }
    }
}

/// The files of a jar or folder whose names `is_wanted` selects, as a seed.
pub fn files_of(path: &Path, disk: &Disk, is_wanted: impl Fn(&str) -> bool) -> Result<Files, Diagnostic> {
    let archive = disk.open(path)?;
    Ok(archive.files().filter(|(name, _)| is_wanted(name)).map(|(name, file)| (name.to_owned(), file)).collect())
}

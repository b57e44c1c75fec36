//! What a goal remembers of its steps, and what makes one stale. A member that format 1 gained later is optional, so
//! that every release reads every record. While steps run, each [`Amendment`] follows the state in its file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};
use serde_json::Deserializer;
use sheaf_archive::{Archive, ArchiveError, Resource};
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_output::{append_bytes, replace_bytes};

const FORMAT: u32 = 1;

/// The checksum and size of some content.
pub type Checksum = (u32, u64);

#[derive(Default, Deserialize, Serialize)]
pub struct State {
    format: u32,
    /// Modules may share a build folder, and with that a record.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    project: Option<String>,
    /// By [`key`].
    #[serde(default)]
    pub steps: BTreeMap<String, Record>,
    /// The files that were removed, until what the build made of them is removed too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub withdrawn: Vec<Withdrawn>,
}

/// A step's new record, and the files that were withdrawn since the state or the last amendment was written.
#[derive(Deserialize, Serialize)]
struct Amendment<R, W> {
    step: String,
    record: R,
    withdrawn: W,
}

/// A file that a step had made, and that is gone now.
#[derive(Clone, Deserialize, Serialize)]
pub struct Withdrawn {
    /// Relative to the project where it lies inside it.
    pub file: PathBuf,
    /// Its name below the step's output.
    pub name: PathBuf,
    pub(crate) checksum: Checksum,
}

#[derive(Default, Deserialize, Serialize)]
pub struct Record {
    /// What its last run was based on, unless that run failed.
    pub basis: Option<Basis>,
    /// The files in the output folder that it wrote.
    pub written: BTreeSet<String>,
    /// The files that appeared there while it ran, and that it may therefore remove.
    pub made: BTreeMap<String, Checksum>,
    /// The files that JavaGen wrote, in any folder. These and the folders are relative to the project.
    #[serde(default)]
    pub expanded: BTreeMap<PathBuf, Checksum>,
    /// The folders that appeared while it ran. `None` in a record from before they were listed.
    #[serde(default)]
    pub folders: Option<BTreeSet<PathBuf>>,
    /// Whether its files stay when the step goes, as `clear=false` asks.
    #[serde(default)]
    pub keeps: bool,
    /// While it runs, the files and folders that the output held before.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub running: Option<BTreeSet<String>>,
}

#[derive(Deserialize, Serialize)]
pub struct Basis {
    /// By path, relative to the project where it lies inside it.
    pub inputs: BTreeMap<PathBuf, Checksum>,
    pub command: Checksum,
    pub generators: Vec<Checksum>,
    /// The project's properties, if a generator can read them.
    pub properties: Option<Checksum>,
}

/// A step's name in the state: its output relative to the project, and its number among the steps that share that.
pub fn key(output: &Path, number: usize) -> String {
    format!("{}#{number}", output.display())
}

/// The output that a [`key`] names.
pub fn output_of(key: &str) -> &Path {
    key.rsplit_once('#').map_or(key, |(output, _)| output).as_ref()
}

impl State {
    /// The state of `project` in `file`. `None` if there is no file, or another project has written it.
    pub fn read(file: &Path, project: &str) -> Result<Option<Self>, Diagnostic> {
        let Some(stored) = Resource::if_file(file) else { return Ok(None) };
        let state = Self::parse(&stored.read()?).filter(|it| it.format == FORMAT);
        let state = state.ok_or_else(|| {
            let message = format!("{} is damaged, or comes from a later version of Sheaf", file.display());
            Diagnostic::error(Code::UnreadableState, message).remedy("Delete it. Its steps then run again.")
        })?;
        let is_own = state.project.as_ref().is_none_or(|it| it == project);
        Ok(is_own.then(|| Self { project: Some(project.to_owned()), ..state }))
    }

    fn parse(bytes: &[u8]) -> Option<Self> {
        let mut first = Deserializer::from_slice(bytes).into_iter::<Self>();
        let mut state = first.next()?.ok()?;
        for next in Deserializer::from_slice(&bytes[first.byte_offset()..]).into_iter::<Amendment<Record, Vec<_>>>() {
            match next {
                Ok(Amendment { step, record, withdrawn }) => {
                    state.steps.insert(step, record);
                    state.withdrawn.extend(withdrawn);
                }
                // The goal was killed while it wrote this, and so before it acted on it.
                Err(cut) if cut.is_eof() => break,
                Err(_) => return None,
            }
        }
        Some(state)
    }

    pub fn new(project: &str) -> Self {
        Self { format: FORMAT, project: Some(project.to_owned()), ..Self::default() }
    }

    pub fn write(&self, file: &Path) -> Result<(), Diagnostic> {
        let json = serde_json::to_vec(self).map_err(|cause| ArchiveError::unwritable(file)(cause.into()))?;
        replace_bytes(file, json, &[]).map(drop)
    }

    /// Adds a step's record to the file that this state was written to. `withdrawn` starts with those of the state.
    pub fn amend(&mut self, file: &Path, step: &str, withdrawn: &[Withdrawn]) -> Result<(), Diagnostic> {
        let withdrawn = &withdrawn[self.withdrawn.len()..];
        self.withdrawn.extend_from_slice(withdrawn);
        let amendment = Amendment { step: step.to_owned(), record: &self.steps[step], withdrawn };
        let json = serde_json::to_vec(&amendment).map_err(|cause| ArchiveError::unwritable(file)(cause.into()))?;
        append_bytes(file, &json)
    }
}

impl Record {
    /// Why the step must run, if it must.
    pub fn staleness(&self, now: &Basis, output: &Path, base: &Path) -> Option<String> {
        let Some(then) = &self.basis else { return Some("its last run did not finish".to_owned()) };
        let changed = now.inputs.iter().find(|(path, sum)| then.inputs.get(*path) != Some(sum)).map(|(path, _)| {
            format!("{} {}", path.display(), if then.inputs.contains_key(path) { "changed" } else { "is new" })
        });
        let removed = then.inputs.keys().find(|path| !now.inputs.contains_key(*path));
        let lost = || {
            let written = self.written.iter().map(|name| (Path::new(name), output));
            let mut all = written.chain(self.expanded.keys().map(|path| (path.as_path(), base)));
            all.find(|(name, folder)| folder.join(name).symlink_metadata().is_err())
        };
        (now.command != then.command)
            .then(|| "its command changed".to_owned())
            .or_else(|| (now.generators != then.generators).then(|| "its generator changed".to_owned()))
            .or(changed)
            .or_else(|| removed.map(|path| format!("{} is gone", path.display())))
            .or_else(|| (now.properties != then.properties).then(|| "a property changed".to_owned()))
            .or_else(|| lost().map(|(name, _)| format!("its output {} is gone", name.display())))
    }
}

impl Withdrawn {
    /// Whether a file holds what this one held.
    pub fn has_content_of(&self, file: &Path) -> bool {
        checksum_of_output(file) == Some(self.checksum)
    }
}

pub fn checksum(text: &str) -> Checksum {
    (crc32fast::hash(text.as_bytes()), text.len() as u64)
}

/// The checksum of a file, or of all the files in a folder.
pub fn checksum_of(path: &Path) -> Result<Checksum, ArchiveError> {
    let of = |file: Resource| file.copy_to(&mut io::sink(), path);
    if !path.is_dir() {
        return of(Resource::from_file(path)?);
    }
    let folder = Archive::open(path)?;
    let sums = folder.files().map(|(name, file)| of(file).map(|(crc, size)| format!("{name} {crc} {size}\n")));
    Ok(checksum(&sums.collect::<Result<String, _>>()?))
}

/// The checksum of what a step wrote: of a plain file's content, or of the path in a link.
pub fn checksum_of_output(path: &Path) -> Option<Checksum> {
    match fs::read_link(path) {
        Ok(link) => Some(checksum(&link.to_string_lossy())),
        Err(_) => Resource::if_file(path)?.copy_to(&mut io::sink(), path).ok(),
    }
}

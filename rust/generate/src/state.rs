//! What a goal remembers of its steps, and what makes one stale.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};
use sheaf_archive::{Archive, ArchiveError, Resource, replace_file};
use sheaf_diagnostics::Diagnostic;

const FORMAT: u32 = 1;

/// The checksum and size of some content.
pub type Checksum = (u32, u64);

#[derive(Default, Deserialize, Serialize)]
pub struct State {
    format: u32,
    /// By output folder, with a number where steps share one.
    #[serde(default)]
    pub steps: BTreeMap<String, Record>,
}

#[derive(Default, Deserialize, Serialize)]
pub struct Record {
    /// What its last run was based on, unless that run failed.
    pub basis: Option<Basis>,
    /// The files in the output folder that it wrote.
    pub written: BTreeSet<String>,
    /// Those of them that were not there before it, which it may therefore remove.
    pub made: BTreeMap<String, Checksum>,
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

impl State {
    pub fn read(file: &Path) -> Result<Self, Diagnostic> {
        match fs::read(file).map(|bytes| serde_json::from_slice::<Self>(&bytes)) {
            Ok(Ok(state)) if state.format == FORMAT => Ok(state),
            Ok(_) => {
                let message = format!("{} is damaged, or comes from a later version of Sheaf", file.display());
                Err(Diagnostic::error("unreadable-state", message).remedy("Run mvn clean."))
            }
            Err(_) => Ok(Self { format: FORMAT, ..Self::default() }),
        }
    }

    pub fn write(&self, file: &Path) -> Result<(), ArchiveError> {
        let json = serde_json::to_vec(self).map_err(|cause| ArchiveError::unwritable(file)(cause.into()))?;
        replace_file(file, &Resource::from_bytes(json, "the record of steps")).map(|_| ())
    }
}

impl Record {
    /// Why the step must run, if it must.
    pub fn staleness(&self, now: &Basis, output: &Path) -> Option<String> {
        let Some(then) = &self.basis else { return Some("its last run did not finish".to_owned()) };
        let changed = now.inputs.iter().find(|(path, sum)| then.inputs.get(*path) != Some(sum)).map(|(path, _)| {
            format!("{} {}", path.display(), if then.inputs.contains_key(path) { "changed" } else { "is new" })
        });
        let removed = then.inputs.keys().find(|path| !now.inputs.contains_key(*path));
        let lost = || self.written.iter().find(|name| !output.join(name).is_file());
        (now.command != then.command)
            .then(|| "its command changed".to_owned())
            .or_else(|| (now.generators != then.generators).then(|| "its generator changed".to_owned()))
            .or(changed)
            .or_else(|| removed.map(|path| format!("{} is gone", path.display())))
            .or_else(|| (now.properties != then.properties).then(|| "a property changed".to_owned()))
            .or_else(|| lost().map(|name| format!("its output {name} is gone")))
    }

    /// Removes the files that the step made, unless someone has edited them since, and the folders that leaves empty.
    pub fn take_back(&mut self, output: &Path) -> Result<(), ArchiveError> {
        for (name, sum) in std::mem::take(&mut self.made) {
            let path = output.join(&name);
            if sheaf_archive::is_safe_name(&name) && checksum_of(&path).is_ok_and(|found| found == sum) {
                fs::remove_file(&path).map_err(ArchiveError::unwritable(&path))?;
                let mut above = path.ancestors().skip(1).take_while(|folder| *folder != output);
                _ = above.try_for_each(fs::remove_dir);
            }
        }
        Ok(())
    }
}

pub fn checksum(text: &str) -> Checksum {
    (crc32fast::hash(text.as_bytes()), text.len() as u64)
}

/// That of a file, or of all the files in a folder.
pub fn checksum_of(path: &Path) -> Result<Checksum, ArchiveError> {
    let of = |file: Resource| file.copy_to(&mut io::sink(), path);
    if !path.is_dir() {
        return of(Resource::from_file(path)?);
    }
    let folder = Archive::open(path)?;
    let sums = folder.files().map(|(name, file)| of(file).map(|(crc, size)| format!("{name} {crc} {size}\n")));
    Ok(checksum(&sums.collect::<Result<String, _>>()?))
}

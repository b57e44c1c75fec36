//! Which kind of target a file is. The content decides, since `.xml`, `.zip` and `.json` each stand for many things.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use sheaf_archive::{Archive, ArchiveError, refuse_special};
use sheaf_diagnostics::Diagnostic;
use sheaf_text::decode_text;
use sheaf_xml::Document;

use crate::faults::{self, invalid};
use crate::karaf::Distribution;

const KINDS: &str = "Name a jar, a folder, a POM, an OSGi index, a bndrun, a Karaf features file or distribution, or a \
    Sling feature model.";
const BNDRUN_KEYS: [&str; 4] = ["-run", "-distro", "-standalone", "-include"];

pub enum Kind {
    Jar(Archive),
    Folder,
    Pom,
    Index,
    Bndrun,
    Features(Document),
    Distribution(Distribution),
    FeatureModel,
}

impl Kind {
    pub fn of(file: &Path) -> Result<Self, Diagnostic> {
        if file.is_dir() {
            return Ok(Distribution::in_folder(file).map_or(Self::Folder, Self::Distribution));
        }
        let has_ending =
            |endings: &[&str]| endings.iter().any(|it| file.to_string_lossy().to_lowercase().ends_with(it));
        let start = first_bytes(file)?;
        if has_ending(&[".tar.gz", ".tgz", ".kar"]) {
            let remedy =
                "Of a Karaf distribution, name the zip or the unpacked folder. Of a kar, name the features file.";
            Err(invalid(file, None, "Sheaf does not open such an archive").remedy(remedy))
        } else if start == b"PK" || has_ending(&[".jar"]) {
            let jar = Archive::open(file)?;
            Ok(Distribution::in_zip(&jar).map_or(Self::Jar(jar), Self::Distribution))
        } else if start == [0x1F, 0x8B] {
            Ok(Self::Index)
        } else if has_ending(&[".bndrun"]) {
            Ok(Self::Bndrun)
        } else {
            Self::of_text(file, &faults::bytes(file)?)
        }
    }

    fn of_text(file: &Path, bytes: &[u8]) -> Result<Self, Diagnostic> {
        let text = decode_text(bytes);
        match text.trim_start().chars().next() {
            Some('<') => Self::of_xml(file, faults::xml(file, bytes)?),
            // A slash starts a comment.
            Some('{' | '/') => Ok(Self::FeatureModel),
            _ if text.lines().any(|line| BNDRUN_KEYS.iter().any(|it| line.trim().starts_with(it))) => Ok(Self::Bndrun),
            Some(_) => Err(invalid(file, None, "it is of no kind that Sheaf knows").remedy(KINDS)),
            None => Err(invalid(file, None, "it is empty").remedy(KINDS)),
        }
    }

    fn of_xml(file: &Path, document: Document) -> Result<Self, Diagnostic> {
        match document.root().name() {
            "features" => Ok(Self::Features(document)),
            "project" => Ok(Self::Pom),
            "repository" => Ok(Self::Index),
            other => {
                let reason = format!("its root is <{other}>, and not <features>, <project> or <repository>");
                Err(invalid(file, Some(document.root().line()), &reason).remedy(KINDS))
            }
        }
    }
}

fn first_bytes(file: &Path) -> Result<Vec<u8>, ArchiveError> {
    refuse_special(file)?;
    let mut start = Vec::new();
    File::open(file).and_then(|it| it.take(2).read_to_end(&mut start)).map_err(ArchiveError::unreadable(file))?;
    Ok(start)
}

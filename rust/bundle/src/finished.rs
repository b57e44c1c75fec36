//! A finished jar, whoever built it. Its content is analysed as a build would, and its manifest is taken as it is.

use std::path::{Path, PathBuf};

use sheaf_archive::{Archive, Disk, MANIFEST};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_instructions::{Instructions, Properties, Setting};
use sheaf_osgi::{Headers, Manifest, parse_header};
use sheaf_platform::Platform;

use crate::files::beside_manifest;
use crate::plugins::{BLUEPRINT, FELIX_JPA, SCR, SPRING_TYPES};
use crate::{ClassPath, Files, Inputs, manifest_file};

/// The headers that say where the jar's classes and descriptors are, and which of them are shared.
const LOCATING: [&str; 7] = [
    "Bundle-ClassPath",
    "Bundle-Activator",
    "Bundle-Blueprint",
    "Spring-Context",
    "Meta-Persistence",
    "Service-Component",
    "Export-Package",
];
/// The messages that mean a part of the input went unread. The others are about a build that is long over.
const UNREAD: [Code; 10] = [
    Code::DamagedClass,
    Code::DamagedJar,
    Code::EntryTooLarge,
    Code::InvalidManifest,
    Code::LinkLimit,
    Code::MalformedXml,
    Code::MemoryLimit,
    Code::MisplacedClass,
    Code::MissingClassPathEntry,
    Code::UnreadableFile,
];

pub struct FinishedJar {
    /// Every entry but the manifest, whose headers could run commands if they became instructions.
    pub(crate) files: Files,
    pub(crate) manifest: Manifest,
    instructions: Instructions,
    dialect: Dialect,
    class_path: ClassPath,
    disk: Disk,
}

impl FinishedJar {
    /// Opens a jar, or the folder of an unpacked one. The jars or folders of `class_path` may provide its imports.
    pub fn open(jar: &Path, class_path: &[PathBuf]) -> Result<Self, Diagnostic> {
        if jar.is_dir() && !jar.join(MANIFEST).is_file() {
            return Err(Diagnostic::error(
                Code::DamagedJar,
                format!("{} is a folder without a manifest", jar.display()),
            )
            .remedy("Name a jar."));
        }
        let archive = Archive::open(jar)?;
        let (mut out, disk) = (Diagnostics::new(), Disk::default());
        let manifest = archive.manifest().and_then(|file| manifest_file::read(&file, &mut out)).unwrap_or_default();
        let instructions = instructions(&manifest.main, jar);
        let libraries: Vec<_> = class_path.iter().map(|path| (path.display().to_string(), path.clone())).collect();
        let class_path = ClassPath::open(&libraries, &instructions, &disk, &mut out);
        let files = beside_manifest(&archive);
        out.into_iter()
            .next()
            .map_or(Ok(Self { files, manifest, instructions, dialect: Dialect::default(), class_path, disk }), Err)
    }

    pub fn inputs<'a>(&'a self, platform: &'a dyn Platform) -> Inputs<'a> {
        Inputs {
            instructions: &self.instructions,
            dialect: &self.dialect,
            class_path: &self.class_path,
            disk: &self.disk,
            platform,
        }
    }
}

pub(crate) fn unread(messages: Diagnostics) -> impl Iterator<Item = Diagnostic> {
    messages.into_iter().filter(|message| UNREAD.contains(&message.code))
}

fn instructions(headers: &Headers, jar: &Path) -> Instructions {
    let mut properties = Properties::default();
    properties.set("-plugin", [BLUEPRINT, SPRING_TYPES, FELIX_JPA, SCR].join(","), None);
    for header in LOCATING {
        let Some(value) = headers.get(header) else { continue };
        // Only plain names pass, in which no macro can start.
        let is_plain = |name: &String| name.chars().all(|c| c.is_alphanumeric() || "$*+-./_ @~".contains(c));
        let names: Vec<_> = parse_header(value).0.into_iter().map(|clause| clause.name).filter(is_plain).collect();
        properties.set(header, names.join(","), None);
    }
    let base = jar.parent().unwrap_or(Path::new("")).to_owned();
    Instructions::new(properties, Setting { base, ..Setting::default() })
}

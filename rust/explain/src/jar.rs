//! A finished jar, whoever built it. Its content is analysed as a build would, and its manifest is explained from that.

use std::path::{Path, PathBuf};

use sheaf_archive::{Archive, Disk, MANIFEST};
use sheaf_bundle::{ClassPath, Files, Inputs, Platform, read_manifest};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::{Instructions, Properties, Setting};
use sheaf_osgi::{Headers, parse_header};

use crate::subject::{EXPORT, Subject};
use crate::{Explanation, Query};

/// The headers that say where the jar's classes and descriptors are.
const LOCATING: [&str; 6] = [
    "Bundle-ClassPath",
    "Bundle-Activator",
    "Bundle-Blueprint",
    "Spring-Context",
    "Meta-Persistence",
    "Service-Component",
];
const PLUGINS: &str = "org.apache.felix.bundleplugin.BlueprintPlugin,aQute.lib.spring.SpringXMLType,\
    org.apache.felix.bundleplugin.JpaPlugin,org.apache.felix.bundleplugin.ScrPlugin";
/// The messages that mean a part of the input went unread. The others are about a build that is long over.
const UNREAD: [&str; 8] = [
    "damaged-class",
    "damaged-jar",
    "entry-too-large",
    "invalid-manifest",
    "malformed-xml",
    "misplaced-class",
    "missing-class-path-entry",
    "unreadable-file",
];

/// Explains a jar's imports, exports and requirements from its classes and descriptors. With the jars or folders of a
/// `class_path`, it also tells which of them provide the imports.
pub fn explain_jar(
    jar: &Path,
    class_path: &[PathBuf],
    platform: &dyn Platform,
    query: Option<&Query>,
) -> Result<Explanation, Diagnostic> {
    if jar.is_dir() {
        return Err(Diagnostic::error("damaged-jar", format!("{} is a folder", jar.display())).remedy("Name a jar."));
    }
    let archive = Archive::open(jar)?;
    let (mut out, disk) = (Diagnostics::new(), Disk::default());
    let manifest = archive.manifest().and_then(|file| read_manifest(&file, &mut out)).unwrap_or_default();
    let instructions = instructions(&manifest.main, jar);
    let libraries: Vec<_> = class_path.iter().map(|path| (path.display().to_string(), path.clone())).collect();
    let class_path = ClassPath::open(&libraries, &instructions, &disk, &mut out);
    if let Some(error) = out.iter().next() {
        return Err(error.clone());
    }
    let inputs = Inputs { instructions: &instructions, class_path: &class_path, disk: &disk, platform };
    // As instructions, the manifest's headers could run commands.
    let files = archive.files().filter(|(name, _)| !name.eq_ignore_ascii_case(MANIFEST));
    let files: Files = files.map(|(name, resource)| (name.to_owned(), resource)).collect();
    let mut bundle = sheaf_bundle::describe(inputs, files.clone(), &mut out);
    (bundle.files, bundle.manifest) = (files, manifest);
    let messages = out.into_iter().filter(|message| UNREAD.contains(&message.code)).collect();
    let name = jar.file_name().unwrap_or_default().to_string_lossy();
    let mut explanation = crate::assemble(&Subject::new(&bundle, inputs, Some(&name)), &messages, query);
    if explanation.name.is_empty() {
        explanation.name = name.into_owned();
    }
    Ok(explanation)
}

fn instructions(headers: &Headers, jar: &Path) -> Instructions {
    let mut properties = Properties::default();
    properties.set("-plugin", PLUGINS, None);
    for header in LOCATING.into_iter().chain([EXPORT]) {
        let Some(value) = headers.get(header) else { continue };
        // Only plain names pass, in which no macro can start.
        let is_plain = |name: &String| name.chars().all(|c| c.is_alphanumeric() || "$*+-./_ @~".contains(c));
        let names: Vec<_> = parse_header(value).0.into_iter().map(|clause| clause.name).filter(is_plain).collect();
        properties.set(header, names.join(","), None);
    }
    let base = jar.parent().unwrap_or(Path::new("")).to_owned();
    Instructions::new(properties, Setting { base, ..Setting::default() })
}

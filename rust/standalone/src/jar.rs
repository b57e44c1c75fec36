//! Where the jar goes, and which earlier jars lie there.

use std::path::Path;
use std::sync::OnceLock;

use sheaf_archive::{Disk, normalize};
use sheaf_build::{JarOutput, generated};
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Instructions;

/// `wanted`, or else `-output`. Without either, or if that is a folder, the bundle's name and version name the file.
pub fn jar_output(wanted: Option<&Path>, instructions: &Instructions, out: &mut Diagnostics) -> JarOutput {
    let base = &instructions.setting().base;
    let written = || instructions.reader().get("-output", out).map(|name| base.join(name.trim()));
    let path = wanted.map(Path::to_owned).or_else(written).unwrap_or_else(|| base.clone());
    let is_folder = path.is_dir() || path.to_string_lossy().ends_with(['/', '\\']);
    let (path, jar) = (normalize(&path), JarOutput::at(&normalize(&path)));
    if is_folder { JarOutput { folder: path, name: None, ..jar } } else { jar }
}

/// A disk that leaves earlier builds of the bundle out of every listing, so that a jar never packs its predecessor.
pub fn disk_for(jar: &JarOutput, instructions: &Instructions) -> Disk {
    let (instructions, own_file, own_name) = (instructions.clone(), jar.name.clone(), OnceLock::new());
    Disk::default().not_listing(&jar.folder, move |name, file| {
        let is_own_file = own_file.as_deref() == Some(Path::new(name));
        let is_candidate = is_own_file || (name.ends_with(".jar") && !name.contains('/'));
        let Some(headers) = is_candidate.then(|| generated::bundle(file)).flatten() else { return false };
        let expand = || {
            let clauses = instructions.reader().clauses("Bundle-SymbolicName", &mut Diagnostics::new());
            clauses.into_iter().next().map(|clause| clause.name)
        };
        headers.symbolic_name() == *own_name.get_or_init(expand)
            || (is_own_file && headers.get("Tool").is_some_and(|tool| tool.starts_with("Sheaf")))
    })
}

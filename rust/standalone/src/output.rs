//! Where the jar goes, and what it must not replace or hold.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use sheaf_archive::{Archive, Disk, MANIFEST, Resource, is_signature, real_path};
use sheaf_build::generated;
use sheaf_bundle::Bundle;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::Instructions;
use sheaf_osgi::Headers;
use sheaf_output::refuse_input;

use crate::Setup;

/// The jar's file: `wanted`, or else `-output`. Without either, or if that is a folder, the bundle's name and version
/// give the file's name.
pub fn output(wanted: Option<&Path>, instructions: &Instructions, headers: &Headers, out: &mut Diagnostics) -> PathBuf {
    let (folder, name) = place(wanted, instructions, out);
    folder.join(name.unwrap_or_else(|| {
        let name = headers.get("Bundle-SymbolicName").and_then(generated::symbolic_name).unwrap_or_default();
        format!("{name}-{}.jar", headers.get("Bundle-Version").unwrap_or("0")).replace(['/', '\\', ':'], "_").into()
    }))
}

/// The files that a bundle is made from.
pub fn inputs(setup: &Setup, instructions: &Instructions, bundle: &Bundle) -> Vec<PathBuf> {
    let source = |it: &Resource| {
        it.file().or_else(|| it.archive().map(|jar| jar.path().to_owned())).unwrap_or_else(|| it.origin().into())
    };
    let named = instructions.reader().clauses("-classpath", &mut Diagnostics::new());
    let mut files: Vec<_> = bundle.files.values().map(source).collect();
    files.dedup();
    files.extend(named.iter().map(|it| setup.base.join(&it.name)));
    [files, instructions.files(), setup.content.iter().chain(&setup.class_path).cloned().collect()].concat()
}

/// Writes the jar and the copies that the instructions ask for. `wanted` is what the user has named as the output.
pub fn write(
    setup: &Setup,
    instructions: &Instructions,
    bundle: &Bundle,
    jar: &Path,
    wanted: Option<&Path>,
) -> Result<(), Diagnostic> {
    let mut inputs = inputs(setup, instructions, bundle);
    let is_jar = |path: &Path| real_path(path) == real_path(jar);
    let (is_named, is_library) =
        (wanted.is_some_and(is_jar), || setup.content.iter().chain(&setup.class_path).any(|it| is_jar(it)));
    match Resource::if_file(jar).filter(|it| it.size() > 0).map(|_| Archive::open(jar)) {
        // A jar may be wrapped in its own place, if the user names it and the bundle holds all that it held.
        Some(Ok(existing)) if is_named && is_library() && holds_all(bundle, &existing) => {
            inputs.retain(|input| !is_jar(input));
        }
        // Macros and commands read files of which Sheaf keeps no list.
        Some(Err(_)) if jar.extension().is_none_or(|it| !it.eq_ignore_ascii_case("jar")) => {
            let message = format!("The bundle would replace {}, which is no jar", jar.display());
            return Err(Diagnostic::error("output-is-input", message)
                .remedy("Name another file with --output, or delete this one first."));
        }
        _ => {}
    }
    refuse_input(jar, &inputs).map_err(|error| error.remedy("Name another file with --output."))?;
    sheaf_bundle::pack(bundle, jar, &[])?.write(&instructions.files())
}

/// Leaves earlier builds of the bundle out of every listing, so that a jar never packs its predecessor.
pub(crate) fn without_earlier_jars(disk: Disk, wanted: Option<&Path>, instructions: &Instructions) -> Disk {
    // The faults of these instructions are reported where the build reads them.
    let quiet = &mut Diagnostics::new();
    let (folder, own_file) = place(wanted, instructions, quiet);
    let name_in = |header: Option<&str>| header.and_then(generated::symbolic_name);
    let (instructions, own_name) = (instructions.clone(), OnceLock::new());
    disk.not_listing(&folder, move |name, file| {
        let is_own_file = own_file.as_deref() == Some(Path::new(name));
        let is_candidate = is_own_file || (name.ends_with(".jar") && !name.contains('/'));
        let Some(headers) = is_candidate.then(|| generated::bundle(file)).flatten() else { return false };
        let expand = || name_in(instructions.reader().get("Bundle-SymbolicName", &mut Diagnostics::new()).as_deref());
        name_in(headers.get("Bundle-SymbolicName")) == *own_name.get_or_init(expand)
            || (is_own_file && headers.get("Tool").is_some_and(|tool| tool.starts_with("Sheaf")))
    })
}

/// The jar's folder, and its name unless the bundle's is to give that.
fn place(wanted: Option<&Path>, instructions: &Instructions, out: &mut Diagnostics) -> (PathBuf, Option<PathBuf>) {
    let base = &instructions.setting().base;
    let written = || instructions.reader().get("-output", out).map(|name| base.join(name.trim()));
    let path = wanted.map(Path::to_owned).or_else(written).unwrap_or_else(|| base.clone());
    let is_folder = path.is_dir() || path.to_string_lossy().ends_with(['/', '\\']);
    match path.parent().zip(path.file_name()).filter(|_| !is_folder) {
        Some((folder, name)) => (folder.to_owned(), Some(name.into())),
        None => (path, None),
    }
}

fn holds_all(bundle: &Bundle, jar: &Archive) -> bool {
    let mut content =
        jar.files().filter(|(name, _)| !name.eq_ignore_ascii_case(MANIFEST) && !is_signature(name)).peekable();
    content.peek().is_some() && content.all(|(name, _)| bundle.files.contains_key(name))
}

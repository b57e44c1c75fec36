//! The content stage: which files the bundle holds.

mod commands;
mod duplicates;
mod make;
pub mod packages;
pub mod pom;
mod resources;
pub mod sources;
mod templates;
mod unroll;
mod wab;

use sheaf_archive::{Archive, MANIFEST, is_safe_name, is_signature};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};

pub use self::make::Nesting;
pub use self::resources::{DO_NOT_COPY, adding_instruction};
pub use self::templates::expand_templates;
use crate::files::{Content, Files};
use crate::macros::BundleMacros;
use crate::stages::Collected;
use crate::{Embed, Fact, Inputs, Origin, manifest_file};

/// Copies packages from the class path to the files of `seed`, adds resources, and lays the result out as a WAB if that
/// is asked for.
pub fn collect<'a>(
    seed: Collected<'a>,
    embedded: &[Fact<Embed>],
    nesting: Nesting<'_>,
    out: &mut Diagnostics,
) -> Collected<'a> {
    let Collected { sources, instructions, content: Content { files, is_packed, .. }, .. } = seed;
    let gathered = gather(sources.inputs(&instructions), files, embedded, nesting, out);
    let mut content = take_manifest(Content { is_packed, ..gathered }, out);
    // A signature that came in with the content cannot fit the new manifest, and the JVM would refuse the jar for it.
    content.files.retain(|name, _| !is_signature(name));
    let instructions = content.bundle_class_path.iter().fold(instructions, |all, it| all.with("Bundle-ClassPath", it));
    Collected::new(sources, instructions, content)
}

/// Takes files as they are. The headers of a manifest among them act as instructions, unless those are set.
pub fn as_given<'a>(inputs: Inputs<'a>, files: Files, out: &mut Diagnostics) -> Collected<'a> {
    let is_foreign = files.get(MANIFEST).is_some_and(|file| inputs.is_foreign(file));
    let content = take_manifest(Content::of(files), out);
    let unset = content.included_manifest.iter().flat_map(|manifest| manifest.main.iter());
    let unset = unset.filter(|(name, _)| inputs.instructions.properties().get(name).is_none() && *name != "Created-By");
    let unset = unset.filter(|(name, _)| !is_foreign || name.starts_with(char::is_uppercase));
    let place = content.manifest.as_ref().and_then(Origin::place);
    let mut instructions = inputs.instructions.clone();
    for (name, value) in unset {
        if is_foreign {
            instructions.set_foreign(name, value, place.clone());
        } else {
            instructions.set_from(name, value, place.clone());
        }
    }
    Collected::new(inputs.sources(), instructions, content)
}

fn gather(
    inputs: Inputs<'_>,
    seed: Files,
    embedded: &[Fact<Embed>],
    nesting: Nesting<'_>,
    out: &mut Diagnostics,
) -> Content {
    let _span = tracing::debug_span!("content").entered();
    let macros = BundleMacros::new(inputs);
    let reader = macros.reader();
    let mut content = packages::copy(seed, inputs, &reader, out);
    templates::expand_package_notes(inputs, &mut content, out);
    resources::include(inputs, embedded, nesting, &mut content, out);
    packages::copy_exports_if_hollow(inputs.class_path, &reader, &mut content, out);
    wab::lay_out(inputs, nesting, &mut content, out);
    content.files.retain(|name, resource| {
        let is_safe = is_safe_name(name);
        if !is_safe {
            let remedy = "Leave it out with a pattern after `!/` or in `inline`, or give it a name without `..`.";
            let error = unsafe_name(name).at(Place::file(resource.origin())).remedy(remedy);
            out.push(error.on_command_line("Leave it out with a pattern after `!/`, or give it a name without `..`."));
        }
        is_safe
    });
    content
}

/// Takes out a manifest that came in as a file.
fn take_manifest(mut content: Content, out: &mut Diagnostics) -> Content {
    let Some(file) = content.files.remove(MANIFEST) else { return content };
    let manifest = Some(Origin::file(file.origin(), "a manifest among the bundle's files"));
    Content { manifest, included_manifest: manifest_file::read(&file, out), ..content }
}

/// The warning for a jar that gets a new manifest, if it is signed.
pub fn dropped_signature(jar: &Archive) -> Option<Diagnostic> {
    let (name, _) = jar.files().find(|(name, _)| is_signature(name) && name.to_ascii_uppercase().ends_with(".SF"))?;
    let file = jar.path().file_name().unwrap_or_default().to_string_lossy();
    let message = format!("The signature of {file} is left out, because it does not hold for the new manifest");
    let warning = Diagnostic::warning(Code::DroppedSignature, message).culprit(name);
    Some(warning.at(Place::file(jar.path().display().to_string())).remedy("Sign the bundle with jarsigner afterwards."))
}

fn unsafe_name(name: &str) -> Diagnostic {
    Diagnostic::error(Code::UnsafeEntryName, format!("The entry {name} would be unpacked outside its folder"))
}

/// Joins a folder and a name with exactly one slash between them.
fn join(folder: &str, name: &str) -> String {
    let parts = folder.split('/').chain(name.split('/'));
    parts.filter(|part| !part.is_empty() && *part != ".").collect::<Vec<_>>().join("/")
}

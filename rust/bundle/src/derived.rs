//! The files that follow from the wiring and the manifest, and so come last.

use sheaf_archive::MANIFEST;
use sheaf_classfile::Module;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::Manifest;

use crate::content::{self, pom};
use crate::macros::BundleMacros;
use crate::modules::Modules;
use crate::plugins::Plugins;
use crate::releases::{self, Analyse};
use crate::stages::Composed;
use crate::types::Types;
use crate::{Files, Inputs, manifest_file, services};

/// Adds all that a jar gets: expanded templates, module files, service files, sources and the POM. `-manifest` takes
/// effect here.
pub fn add_all<'a>(composed: Composed<'a>, analyse: Analyse, out: &mut Diagnostics) -> Composed<'a> {
    let (inputs, space) = (composed.inputs(), &composed.space);
    let sources = content::sources::files(inputs, &BundleMacros::new(inputs).reader(), space, out);
    // The module descriptor lists the folders that are there before it.
    let (early, late) =
        if inputs.dialect.lists_sources_in_module { (sources, Files::new()) } else { (Files::new(), sources) };
    let composed = Composed { content: composed.content.with_files(early), ..composed };
    let inputs = composed.inputs();
    let types = Types::new(inputs, &composed.space);
    let macros = BundleMacros::new(inputs).with_classes(&composed.content, &types).with_wiring(&composed.wiring);
    let reader = macros.reader();
    let mut added = content::expand_templates(&composed.content, &reader, out);
    added.extend(module_files(&composed, analyse, out));
    let given = given_manifest(inputs, out);
    let headers = &given.as_ref().unwrap_or(&composed.manifest).main;
    // bnd reads the providers from the manifest, so `-removeheaders` reaches them.
    if inputs.dialect.completes_service_files
        && headers.get("Provide-Capability").is_some()
        && Plugins::read(&reader, out).has_defaults()
    {
        added.extend(services::completed(&composed.wiring, &composed.content.files, out));
    }
    added.extend(late);
    let pom = pom::files(&reader, headers, out);
    drop(reader);
    let mut content = composed.content;
    if !pom.is_empty() {
        content.files.retain(|name, _| !pom::is_descriptor(name));
    }
    let manifest = given.unwrap_or(composed.manifest);
    Composed { content: content.with_files(added).with_files(pom), manifest, ..composed }
}

/// Adds only the module descriptor, and the manifest and descriptor of each release.
pub fn add_module_files<'a>(composed: Composed<'a>, analyse: Analyse, out: &mut Diagnostics) -> Composed<'a> {
    let added = module_files(&composed, analyse, out);
    Composed { content: composed.content.with_files(added), ..composed }
}

/// Adds only the manifest of each release. `-manifest` takes effect here too.
pub fn add_supplements<'a>(composed: Composed<'a>, analyse: Analyse, out: &mut Diagnostics) -> Composed<'a> {
    let (added, given) = (releases::files(&composed, None, analyse, out), given_manifest(composed.inputs(), out));
    Composed { content: composed.content.with_files(added), manifest: given.unwrap_or(composed.manifest), ..composed }
}

fn module_files(composed: &Composed<'_>, analyse: Analyse, out: &mut Diagnostics) -> Files {
    let modules = Modules::read(composed.inputs(), out);
    let descriptor = modules.as_ref().and_then(|modules| modules.descriptor(composed, out));
    let mut files = releases::files(composed, modules.as_ref(), analyse, out);
    files.extend(descriptor.map(|descriptor| (Module::FILE.to_owned(), descriptor)));
    files
}

/// `-manifest`: a file that takes the computed manifest's place.
fn given_manifest(inputs: Inputs<'_>, out: &mut Diagnostics) -> Option<Manifest> {
    let reader = inputs.instructions.reader();
    let name = reader.get("-manifest", out)?;
    let Some(file) = inputs.disk.file(&inputs.instructions.setting().base.join(name.trim())) else {
        let remedy = format!("Name a file in the form of {MANIFEST}, relative to the project's folder.");
        out.push(
            Diagnostic::error(Code::MissingResource, format!("-manifest: no such file {name}"))
                .at(reader.place("-manifest"))
                .remedy(remedy),
        );
        return None;
    };
    manifest_file::read(&file, out)
}

//! The stages in their order.

use sheaf_archive::{MANIFEST, is_signature};
use sheaf_classfile::Module;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::Instructions;
use sheaf_osgi::Manifest;

use crate::content::{self, Content};
use crate::contributors::{self, Context, Contribution};
use crate::macros::Knowledge;
use crate::modules::Modules;
use crate::pack::Packing;
use crate::plugins::Plugins;
use crate::scan::{self, ClassSpace};
use crate::types::Types;
use crate::{Files, Inputs, Record, Wiring, manifest, releases, verify, wiring};

/// A bundle in memory. Its files are read when it is packed.
pub struct Bundle {
    /// Without the manifest.
    pub files: Files,
    pub manifest: Manifest,
    pub wiring: Wiring,
    pub record: Record,
    pub(crate) packing: Packing,
}

/// The results of the stages from scan to wiring.
pub(crate) struct Analysis {
    pub content: Content,
    pub space: ClassSpace,
    pub contribution: Contribution,
    pub wiring: Wiring,
}

/// Adds the content that the instructions ask for to `seed`, analyses it, and verifies the result.
pub fn build(inputs: Inputs<'_>, seed: Files, out: &mut Diagnostics) -> Bundle {
    build_nested(inputs, seed, 0, out)
}

/// Analyses files as they are. Nothing is copied in, and as in bnd the verifier does not run.
pub fn describe(inputs: Inputs<'_>, files: Files, out: &mut Diagnostics) -> Bundle {
    let mut content = Content { files, ..Content::default() };
    let included = content.take_manifest(out);
    // The headers of a manifest in the folder act as instructions, unless those are set.
    let unset = included.iter().flat_map(|manifest| manifest.main.iter());
    let unset = unset.filter(|(name, _)| inputs.instructions.properties().get(name).is_none() && *name != "Created-By");
    let instructions = unset.fold(inputs.instructions.clone(), |all, (name, value)| all.with(name, value));
    let inputs = Inputs { instructions: &instructions, ..inputs };
    let space = scan::scan(&content, &Knowledge::new(inputs).reader(), None, out);
    let mut analysis = analyse(inputs, content, space, out);
    let manifest = compose(inputs, &analysis, included.as_ref(), out);
    let added = module_files(inputs, &analysis, &manifest, out);
    analysis.content.files.extend(added);
    verify::advise(inputs, &analysis, out);
    finish(inputs, analysis, manifest, out)
}

pub(crate) fn build_nested(inputs: Inputs<'_>, seed: Files, depth: usize, out: &mut Diagnostics) -> Bundle {
    let mut content = tracing::debug_span!("content").in_scope(|| content::collect(inputs, seed, depth, out));
    let included = content.take_manifest(out);
    // A signature that came in with the content cannot fit the new manifest, and the JVM would refuse the jar for it.
    content.files.retain(|name, _| !is_signature(name));
    let class_path = content.bundle_class_path.iter();
    let instructions = class_path.fold(inputs.instructions.clone(), |all, value| all.with("Bundle-ClassPath", value));
    let inputs = Inputs { instructions: &instructions, ..inputs };
    let space = scan_and_complete(inputs, &mut content, out);
    let mut analysis = analyse(inputs, content, space, out);
    let computed = compose(inputs, &analysis, included.as_ref(), out);
    let types = Types::new(inputs, &analysis.space);
    let knowledge = Knowledge::new(inputs).with_classes(&analysis.content, &types).with_wiring(&analysis.wiring);
    let reader = knowledge.reader();
    let mut added = content::expand_templates(&analysis.content, &reader, out);
    added.extend(module_files(inputs, &analysis, &computed, out));
    let manifest = given_manifest(inputs, out).unwrap_or(computed);
    // bnd reads the providers from the manifest, so `-removeheaders` reaches them.
    if manifest.main.get("Provide-Capability").is_some() && Plugins::read(&reader, out).has_defaults() {
        added.extend(crate::services::completed(&analysis.wiring, &analysis.content.files, out));
    }
    added.extend(content::sources::files(inputs, &reader, &analysis.space, out));
    let pom = content::pom::files(&reader, &manifest.main, out);
    drop(reader);
    if !pom.is_empty() {
        analysis.content.files.retain(|name, _| !content::pom::is_descriptor(name));
    }
    added.extend(pom);
    analysis.content.files.extend(added);
    tracing::debug_span!("verify").in_scope(|| verify::verify(inputs, &analysis, &manifest, out));
    verify::advise(inputs, &analysis, out);
    finish(inputs, analysis, manifest, out)
}

/// Scans, and again each time `-conditionalpackage` copies in a package that the classes so far refer to.
fn scan_and_complete(inputs: Inputs<'_>, content: &mut Content, out: &mut Diagnostics) -> ClassSpace {
    let knowledge = Knowledge::new(inputs);
    let reader = knowledge.reader();
    let mut space = scan::scan(content, &reader, None, out);
    loop {
        let described = |content: &Content| {
            let (plugins, types) = (Plugins::read(&reader, &mut Diagnostics::new()), Types::new(inputs, &space));
            let reader = reader.clone();
            contributors::described_packages(&Context { inputs, reader, plugins: &plugins, content, types: &types })
        };
        if !content::packages::copy_conditional(&space, described, inputs.class_path, &reader, content, out) {
            return space;
        }
        space = scan::scan(content, &reader, Some(&space), out);
    }
}

/// The module descriptor, and the manifest and descriptor of each release.
fn module_files(inputs: Inputs<'_>, analysis: &Analysis, manifest: &Manifest, out: &mut Diagnostics) -> Files {
    let modules = Modules::read(inputs, out);
    let descriptor = modules.as_ref().and_then(|modules| modules.descriptor(analysis, &manifest.main, out));
    let mut files = releases::files(inputs, analysis, manifest, modules.as_ref(), out);
    files.extend(descriptor.map(|descriptor| (Module::FILE.to_owned(), descriptor)));
    files
}

pub(crate) fn analyse(inputs: Inputs<'_>, mut content: Content, space: ClassSpace, out: &mut Diagnostics) -> Analysis {
    let _span = tracing::debug_span!("wiring").entered();
    let types = Types::new(inputs, &space);
    let knowledge = Knowledge::new(inputs).with_classes(&content, &types);
    let plugins = Plugins::read(&knowledge.reader(), out);
    let view = Context { inputs, reader: knowledge.reader(), plugins: &plugins, content: &content, types: &types };
    let contribution = contributors::contribute(&view, out);
    let wiring = wiring::wire(&view, &contribution, out);
    drop(view);
    content.files.extend(contribution.files.clone());
    Analysis { content, space, contribution, wiring }
}

pub(crate) fn compose(
    inputs: Inputs<'_>,
    analysis: &Analysis,
    included: Option<&Manifest>,
    out: &mut Diagnostics,
) -> Manifest {
    let is_multi_release = !releases::numbers(inputs, &analysis.content.files, out).is_empty();
    let instructions = with_derived_headers(inputs, &analysis.contribution, is_multi_release, out);
    let inputs = Inputs { instructions: &instructions, ..inputs };
    let types = Types::new(inputs, &analysis.space);
    let knowledge = Knowledge::new(inputs).with_classes(&analysis.content, &types).with_wiring(&analysis.wiring);
    let Analysis { content, contribution, wiring, .. } = analysis;
    let mut manifest = manifest::compose(
        &knowledge.reader(),
        &manifest::Parts {
            properties: instructions.properties(),
            files: &content.files,
            wiring,
            contribution,
            included,
        },
        out,
    );
    // As in bnd, `-removeheaders` does not reach it.
    if is_multi_release {
        manifest.main.set("Multi-Release", "true");
    }
    manifest
}

/// Macros in other headers see these as the manifest has them.
fn with_derived_headers(
    inputs: Inputs<'_>,
    contribution: &Contribution,
    is_multi_release: bool,
    out: &mut Diagnostics,
) -> Instructions {
    let knowledge = Knowledge::new(inputs);
    let reader = knowledge.reader();
    let version = manifest::bundle_version(&reader, out).map(|version| ("Bundle-Version", version));
    let derived = version.into_iter().chain(is_multi_release.then(|| ("Multi-Release", "true".to_owned())));
    let kept = contribution.superseded.iter().fold(inputs.instructions.clone(), |all, key| all.without(key));
    derived.fold(kept, |all, (key, value)| all.with(key, value))
}

/// `-manifest`: a file that takes the computed manifest's place.
fn given_manifest(inputs: Inputs<'_>, out: &mut Diagnostics) -> Option<Manifest> {
    let reader = inputs.instructions.reader();
    let name = reader.get("-manifest", out)?;
    let Some(file) = inputs.disk.file(&inputs.instructions.setting().base.join(name.trim())) else {
        let remedy = format!("Name a file in the form of {MANIFEST}, relative to the project's folder.");
        out.push(
            Diagnostic::error("missing-resource", format!("-manifest: no such file {name}"))
                .at(reader.place("-manifest"))
                .remedy(remedy),
        );
        return None;
    };
    manifest::read(&file, out)
}

fn finish(inputs: Inputs<'_>, analysis: Analysis, manifest: Manifest, out: &mut Diagnostics) -> Bundle {
    let packing = Packing::read(inputs.instructions, out);
    let Analysis { mut content, space, contribution, wiring } = analysis;
    let files = std::mem::take(&mut content.files);
    Bundle { files, manifest, wiring, record: Record::new(content, space, contribution), packing }
}

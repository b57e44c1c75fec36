//! The stages in their order.

use sheaf_archive::{MANIFEST, is_signature};
use sheaf_classfile::Module;
use sheaf_diagnostics::{Diagnostic, Diagnostics, Place};
use sheaf_instructions::{Instructions, without_macros};
use sheaf_osgi::Manifest;

use crate::content::{self, Content};
use crate::contributors::{self, Context, Contribution};
use crate::macros::Knowledge;
use crate::modules::Modules;
use crate::pack::Packing;
use crate::plugins::{Edits, JavaPlugins, Plugins};
use crate::scan::{self, ClassSpace};
use crate::types::Types;
use crate::{Fact, Files, Inputs, Record, Wiring, manifest, releases, verify, wiring};

/// A bundle in memory. Its files are read when it is packed.
pub struct Bundle {
    /// Without the manifest.
    pub files: Files,
    pub manifest: Manifest,
    pub wiring: Wiring,
    pub record: Record,
    pub(crate) packing: Packing,
}

/// The results of the stages from content to wiring. A part is empty until its stage has run.
pub(crate) struct Analysis {
    /// With what the content and Java plugins changed in them.
    pub instructions: Instructions,
    pub content: Content,
    pub space: ClassSpace,
    pub edits: Edits,
    pub contribution: Contribution,
    pub wiring: Wiring,
}

/// Adds the content that the instructions ask for to `seed`, analyses it, and verifies the result.
pub fn build(inputs: Inputs<'_>, seed: Files, out: &mut Diagnostics) -> Bundle {
    build_nested(inputs, Content { files: seed, ..Content::default() }, 0, out)
}

/// The same for a caller that goes on to [`pack`](crate::pack), which then need not read the classes again.
pub fn build_to_pack(inputs: Inputs<'_>, seed: Files, out: &mut Diagnostics) -> Bundle {
    build_nested(inputs, Content { files: seed, is_packed: true, ..Content::default() }, 0, out)
}

/// Analyses files as they are. As in bnd, only conditional packages are copied in, and the verifier does not run.
pub fn describe(inputs: Inputs<'_>, files: Files, out: &mut Diagnostics) -> Bundle {
    let mut content = Content { files, ..Content::default() };
    let is_foreign = content.files.get(MANIFEST).is_some_and(|file| inputs.is_foreign(file));
    let included = content.take_manifest(out);
    // The headers of a manifest in the folder act as instructions, unless those are set.
    let unset = included.iter().flat_map(|manifest| manifest.main.iter());
    let unset = unset.filter(|(name, _)| inputs.instructions.properties().get(name).is_none() && *name != "Created-By");
    let unset = unset.filter(|(name, _)| !is_foreign || name.starts_with(char::is_uppercase));
    let unset = unset.map(|(name, value)| (name, if is_foreign { without_macros(value) } else { value.to_owned() }));
    let place = content.manifest.as_ref().and_then(crate::Origin::place);
    let mut instructions = inputs.instructions.clone();
    unset.for_each(|(name, value)| instructions.set_from(name, value, place.clone()));
    let mut analysis = Analysis::new(instructions.clone(), content);
    let java = JavaPlugins::start(inputs.with(&instructions), false, &mut analysis, out);
    let analysis = scanned(inputs, &java, analysis, out);
    let mut analysis = analyse(inputs, with_conditional_packages(inputs, analysis, out), out);
    let mut manifest = computed_manifest(inputs, &java, &mut analysis, included.as_ref(), out);
    let added = module_files(inputs.with(&analysis.instructions), &analysis, &manifest, out);
    analysis.content.files.extend(added);
    verify::advise(inputs.with(&analysis.instructions), &analysis, out);
    java.after_build(false, &mut analysis, &mut manifest, out);
    finish(analysis, manifest, out)
}

/// The stages up to the wiring, on files as they are and without Java plugins.
pub(crate) fn analysed(inputs: Inputs<'_>, files: Files, out: &mut Diagnostics) -> Analysis {
    let mut analysis = Analysis::new(inputs.instructions.clone(), Content { files, ..Content::default() });
    analysis.space = scan::scan(&analysis.content, &Knowledge::new(inputs).reader(), None, out);
    analyse(inputs, analysis, out)
}

pub(crate) fn build_nested(inputs: Inputs<'_>, seed: Content, depth: usize, out: &mut Diagnostics) -> Bundle {
    let mut analysis = Analysis::new(inputs.instructions.clone(), seed);
    let java = JavaPlugins::start(inputs, depth > 0, &mut analysis, out);
    let Analysis { instructions, content: Content { files: seed, is_packed, .. }, .. } = analysis;
    let collect = || content::collect(inputs.with(&instructions), seed, depth, out);
    let mut content = Content { is_packed, ..tracing::debug_span!("content").in_scope(collect) };
    let included = content.take_manifest(out);
    // A signature that came in with the content cannot fit the new manifest, and the JVM would refuse the jar for it.
    content.files.retain(|name, _| !is_signature(name));
    let instructions = content.bundle_class_path.iter().fold(instructions, |all, it| all.with("Bundle-ClassPath", it));
    let analysis = scanned(inputs, &java, Analysis::new(instructions, content), out);
    let mut analysis = analyse(inputs, with_conditional_packages(inputs, analysis, out), out);
    let computed = computed_manifest(inputs, &java, &mut analysis, included.as_ref(), out);
    let mut manifest = add_last_files(inputs, &mut analysis, computed, out);
    let checked = inputs.with(&analysis.instructions);
    tracing::debug_span!("verify").in_scope(|| verify::verify(checked, &analysis, &manifest, out));
    verify::advise(checked, &analysis, out);
    java.after_build(true, &mut analysis, &mut manifest, out);
    finish(analysis, manifest, out)
}

impl Analysis {
    pub fn new(instructions: Instructions, content: Content) -> Self {
        let (space, edits, contribution, wiring) = Default::default();
        Self { instructions, content, space, edits, contribution, wiring }
    }

    /// Gives `work` what a contributor may read.
    pub fn in_context<T>(
        &self,
        inputs: Inputs<'_>,
        out: &mut Diagnostics,
        work: impl FnOnce(&Context<'_>, &mut Diagnostics) -> T,
    ) -> T {
        let inputs = inputs.with(&self.instructions);
        let types = Types::new(inputs, &self.space);
        let knowledge = Knowledge::new(inputs).with_classes(&self.content, &types);
        let (reader, content) = (knowledge.reader(), &self.content);
        let plugins = Plugins::read(&reader, out);
        work(&Context { inputs, reader, plugins: &plugins, content, types: &types }, out)
    }
}

fn scanned(inputs: Inputs<'_>, java: &JavaPlugins<'_>, mut analysis: Analysis, out: &mut Diagnostics) -> Analysis {
    java.before_scan(&mut analysis, out);
    let knowledge = Knowledge::new(inputs.with(&analysis.instructions));
    analysis.space = scan::scan(&analysis.content, &knowledge.reader(), None, out);
    java.after_scan(&mut analysis, out);
    analysis
}

/// Scans again each time `-conditionalpackage` copies in a package that the classes so far refer to.
fn with_conditional_packages(inputs: Inputs<'_>, mut analysis: Analysis, out: &mut Diagnostics) -> Analysis {
    let Analysis { instructions, content, space, edits, .. } = &mut analysis;
    let inputs = inputs.with(instructions);
    let knowledge = Knowledge::new(inputs);
    let reader = knowledge.reader();
    loop {
        let described = |content: &Content| {
            let (plugins, types) = (Plugins::read(&reader, &mut Diagnostics::new()), Types::new(inputs, space));
            let context = Context { inputs, reader: reader.clone(), plugins: &plugins, content, types: &types };
            let mut packages = contributors::described_packages(&context);
            packages.extend(edits.contribution().references.into_iter().map(|fact| fact.value));
            packages
        };
        if !content::packages::copy_conditional(space, described, inputs.class_path, &reader, content, out) {
            return analysis;
        }
        *space = scan::scan(content, &reader, Some(space), out);
    }
}

fn computed_manifest(
    inputs: Inputs<'_>,
    java: &JavaPlugins<'_>,
    analysis: &mut Analysis,
    included: Option<&Manifest>,
    out: &mut Diagnostics,
) -> Manifest {
    java.after_wiring(analysis, out);
    let mut manifest = compose(inputs.with(&analysis.instructions), analysis, included, out);
    java.after_manifest(analysis, &mut manifest, out);
    manifest
}

/// Adds the files that follow from the analysis and the manifest. Returns the manifest that the jar gets.
fn add_last_files(inputs: Inputs<'_>, analysis: &mut Analysis, computed: Manifest, out: &mut Diagnostics) -> Manifest {
    let inputs = inputs.with(&analysis.instructions);
    let types = Types::new(inputs, &analysis.space);
    let knowledge = Knowledge::new(inputs).with_classes(&analysis.content, &types).with_wiring(&analysis.wiring);
    let reader = knowledge.reader();
    let mut added = content::expand_templates(&analysis.content, &reader, out);
    added.extend(module_files(inputs, analysis, &computed, out));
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
    manifest
}

/// The module descriptor, and the manifest and descriptor of each release.
fn module_files(inputs: Inputs<'_>, analysis: &Analysis, manifest: &Manifest, out: &mut Diagnostics) -> Files {
    let modules = Modules::read(inputs, out);
    let descriptor = modules.as_ref().and_then(|modules| modules.descriptor(analysis, &manifest.main, out));
    let mut files = releases::files(inputs, analysis, manifest, modules.as_ref(), out);
    files.extend(descriptor.map(|descriptor| (Module::FILE.to_owned(), descriptor)));
    files
}

/// Runs the contributors and the wiring on scanned content.
pub(crate) fn analyse(inputs: Inputs<'_>, mut analysis: Analysis, out: &mut Diagnostics) -> Analysis {
    let _span = tracing::debug_span!("wiring").entered();
    analysis.edits.apply(&mut analysis.space);
    analysis.contribution =
        analysis.in_context(inputs, out, |context, out| contributors::contribute(context, &analysis.edits, out));
    for Fact { value: (key, value), origin } in &analysis.contribution.defaults {
        if analysis.instructions.properties().get(key).is_none() {
            let place = origin.class().map(|class| Place::file(class.resource.origin()));
            analysis.instructions.set_from(key, without_macros(value), place);
        }
    }
    analysis.wiring =
        analysis.in_context(inputs, out, |context, out| wiring::wire(context, &analysis.contribution, out));
    analysis.content.files.extend(analysis.contribution.files.clone());
    analysis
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

fn finish(analysis: Analysis, mut manifest: Manifest, out: &mut Diagnostics) -> Bundle {
    manifest.map_values(sheaf_archive::unaliased);
    let packing = Packing::read(&analysis.instructions, out);
    let Analysis { mut content, space, contribution, wiring, .. } = analysis;
    let files = std::mem::take(&mut content.files);
    Bundle { files, manifest, wiring, record: Record::new(content, space, contribution), packing }
}

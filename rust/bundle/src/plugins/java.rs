//! The user's Java plugins, and the points of a build at which they run.

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Instructions, without_macros};
use sheaf_osgi::Manifest;

use super::edits::Edits;
use super::link::{Hook, Link, Plugin};
use super::{Plugins, load};
use crate::macros::Knowledge;
use crate::pipeline::Analysis;
use crate::wiring::Policy;
use crate::{Inputs, contributors, manifest, scan};

/// A build that names no Java class has no link, and never calls the JVM.
pub struct JavaPlugins<'a>(Option<Link<'a>>);

impl<'a> JavaPlugins<'a> {
    /// Loads the plugins, and runs those that come before the content.
    pub fn start(inputs: Inputs<'a>, is_nested: bool, analysis: &mut Analysis, out: &mut Diagnostics) -> Self {
        let knowledge = Knowledge::new(inputs);
        let reader = knowledge.reader();
        let named = Plugins::read(&reader, out).into_java();
        let is_program = inputs.platform.is_program() && !is_nested;
        if named.is_empty() && !is_program {
            return Self(None);
        }
        let _span = tracing::debug_span!("plugins").entered();
        let path = load::plugin_path(&reader, &inputs.instructions.setting().base, out);
        let plugins = Self(out.ok(Link::open(inputs, is_program, &path)));
        if let Some(link) = &plugins.0 {
            load::all(link, &named, &reader, analysis, out);
        }
        plugins.run(&[Hook::PreBuild], analysis, None, out);
        plugins
    }

    pub fn before_scan(&self, analysis: &mut Analysis, out: &mut Diagnostics) {
        self.run(&[Hook::Generate, Hook::Build], analysis, None, out);
    }

    /// As in bnd, an analyzer sees the component descriptions unless its ordering is below zero.
    pub fn after_scan(&self, analysis: &mut Analysis, out: &mut Diagnostics) {
        let Some(link) = &self.0 else { return };
        link.note_scan();
        for plugin in link.plugins(Hook::Analyze, out) {
            if plugin.ordering >= 0 && analysis.edits.described.is_none() {
                describe_components(link.inputs, analysis, out);
            }
            if link.run(&plugin, &[], analysis, None, out) {
                let inputs = link.inputs.with(&analysis.instructions);
                analysis.space = scan::scan(&analysis.content, &Knowledge::new(inputs).reader(), None, out);
                analysis.edits = Edits { described: analysis.edits.described.take(), ..Edits::default() };
                link.note_scan();
            }
        }
    }

    pub fn after_wiring(&self, analysis: &mut Analysis, out: &mut Diagnostics) {
        let Some(link) = &self.0 else { return };
        // Only `-conditionalpackage` has scanned since the analyzers ran.
        if !analysis.content.conditional.is_empty() {
            link.note_scan();
        }
        let listeners: Vec<Plugin> = link.plugins(Hook::ImportVersion, out);
        for import in listeners.first().map(|_| analysis.wiring.imports.clone()).unwrap_or_default() {
            let Some((range, version)) = import.range.as_ref().zip(import.clause.params.get("version")) else {
                continue;
            };
            for plugin in &listeners {
                link.run(plugin, &[&import.clause.name, version, &reason(&range.role)], analysis, None, out);
            }
        }
    }

    pub fn after_manifest(&self, analysis: &mut Analysis, manifest: &mut Manifest, out: &mut Diagnostics) {
        self.run(&[Hook::MainSet, Hook::NameSet], analysis, Some(manifest), out);
    }

    /// bnd runs its verifiers only where it builds the jar.
    pub fn after_build(&self, is_built: bool, analysis: &mut Analysis, manifest: &mut Manifest, out: &mut Diagnostics) {
        let Some(link) = &self.0 else { return };
        // A plugin that asks for a header must not find it missing because an annotation wrote it.
        let contributed = analysis.contribution.headers.iter().map(|fact| fact.value.0.as_str());
        for key in contributed.chain(["Bundle-Version"]) {
            if let Some(value) = manifest.main.get(key) {
                analysis.instructions.set(key, without_macros(value));
            }
        }
        let verify = [Hook::VerifyBuilt, Hook::Verify];
        self.run(&verify[usize::from(!is_built)..], analysis, Some(manifest), out);
        self.run(&[Hook::PostBuild, Hook::PostProcess], analysis, Some(manifest), out);
        link.finish(analysis, manifest, out);
    }

    fn run(&self, hooks: &[Hook], analysis: &mut Analysis, mut manifest: Option<&mut Manifest>, out: &mut Diagnostics) {
        let Some(link) = &self.0 else { return };
        for hook in hooks {
            for plugin in link.plugins(*hook, out) {
                link.run(&plugin, &[], analysis, manifest.as_deref_mut(), out);
            }
        }
    }
}

/// Runs the contributors of components early, and moves their files and headers to where a plugin can edit them.
fn describe_components(inputs: Inputs<'_>, analysis: &mut Analysis, out: &mut Diagnostics) {
    let mut described = analysis.in_context(inputs, out, contributors::components_and_beans);
    analysis.content.files.append(&mut described.files);
    let kept = described.superseded.drain(..).fold(analysis.instructions.clone(), Instructions::without);
    analysis.instructions = kept.clone();
    for (key, _) in described.headers.iter().map(|fact| &fact.value) {
        analysis.instructions.set(key, without_macros(&manifest::value(&kept.reader(), key, &described, out)));
    }
    described.headers.clear();
    analysis.edits.described = Some(described);
}

/// In bnd's words, which listeners match on.
fn reason(policy: &Policy) -> String {
    match policy {
        Policy::Written | Policy::Consumer => "consumer type (default)".to_owned(),
        Policy::Provider(_) => "provider type detected".to_owned(),
        Policy::Directive { provides, is_on_export: false } => format!("explicit provide directive: {provides}"),
        Policy::Directive { provides, is_on_export: true } => format!("export provide directive: {provides}"),
    }
}

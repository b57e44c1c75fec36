//! The user's Java plugins, and the points of a build at which they run.

use sheaf_bundle::hooks::{
    self, Collected, Composed, Editable, JavaPlugins, NoPlugins, PluginHost, Scanned, Verified, Wired,
};
use sheaf_bundle::{BundleMacros, Policy, java_plugins};
use sheaf_diagnostics::{Audience, Diagnostics};
use sheaf_instructions::without_macros;

use crate::hook::Hook;
use crate::link::{Link, Plugin};
use crate::load;

/// Runs plugins in the JVM that the build's platform reaches. A build that names no Java class never calls the JVM.
pub struct JvmHost;

impl PluginHost for JvmHost {
    fn start<'a>(
        &self,
        mut seed: Collected<'a>,
        is_nested: bool,
        out: &mut Diagnostics,
    ) -> (Collected<'a>, Box<dyn JavaPlugins + 'a>) {
        let named = java_plugins(&BundleMacros::new(seed.inputs()).reader(), out);
        let is_program = seed.sources.platform.audience() == Audience::Program && !is_nested;
        if named.is_empty() && !is_program {
            return NoPlugins.start(seed, is_nested, out);
        }
        let _span = tracing::debug_span!("plugins").entered();
        // A plugin may edit the instructions as it is loaded, which has no say in how the others are loaded.
        let (sources, written) = (seed.sources, seed.instructions.clone());
        let macros = BundleMacros::new(sources.inputs(&written));
        let path = load::plugin_path(&macros.reader(), &written.setting().base, out);
        let Some(link) = out.ok(Link::open(sources.platform, &written, is_program, &path)) else {
            return NoPlugins.start(seed, is_nested, out);
        };
        load::all(&link, &named, &macros.reader(), &mut seed, out);
        link.run_all(&[Hook::PreBuild], &mut seed, out);
        (seed, Box::new(link))
    }
}

impl JavaPlugins for Link<'_> {
    fn before_scan<'a>(&self, mut collected: Collected<'a>, out: &mut Diagnostics) -> Collected<'a> {
        self.run_all(&[Hook::Generate, Hook::Build], &mut collected, out);
        collected
    }

    /// As in bnd, an analyzer sees the component descriptions unless its ordering is below zero.
    fn after_scan<'a>(&self, mut scanned: Scanned<'a>, out: &mut Diagnostics) -> Scanned<'a> {
        self.note_scan();
        for plugin in self.plugins(Hook::Analyze, out) {
            if plugin.ordering >= 0 {
                scanned = hooks::with_components(scanned, out);
            }
            if self.run(&plugin, &[], scanned.draft(), out) {
                scanned = hooks::rescanned(scanned, out);
                self.note_scan();
            }
        }
        scanned
    }

    fn after_wiring<'a>(&self, mut wired: Wired<'a>, out: &mut Diagnostics) -> Wired<'a> {
        // Only `-conditionalpackage` has scanned since the analyzers ran.
        if !wired.content.conditional.is_empty() {
            self.note_scan();
        }
        let listeners: Vec<Plugin> = self.plugins(Hook::ImportVersion, out);
        for import in listeners.first().map(|_| wired.wiring.imports.to_vec()).unwrap_or_default() {
            let Some((range, version)) = import.range.as_ref().zip(import.clause.params.get("version")) else {
                continue;
            };
            for plugin in &listeners {
                self.run(plugin, &[&import.clause.name, version, &reason(&range.role)], wired.draft(), out);
            }
        }
        wired
    }

    fn after_manifest<'a>(&self, mut composed: Composed<'a>, out: &mut Diagnostics) -> Composed<'a> {
        self.run_all(&[Hook::MainSet, Hook::NameSet], &mut composed, out);
        composed
    }

    /// bnd runs its verifiers only where it builds the jar.
    fn after_build<'a>(&self, verified: Verified<'a>, is_built: bool, out: &mut Diagnostics) -> Verified<'a> {
        let Verified(mut composed) = verified;
        // A plugin that asks for a header must not find it missing because an annotation wrote it.
        let contributed = composed.contribution.headers.iter().map(|fact| fact.value.0.as_str());
        for key in contributed.chain(["Bundle-Version"]) {
            if let Some(value) = composed.manifest.main.get(key) {
                composed.instructions.set(key, without_macros(value));
            }
        }
        let verify = [Hook::VerifyBuilt, Hook::Verify];
        self.run_all(&verify[usize::from(!is_built)..], &mut composed, out);
        self.run_all(&[Hook::PostBuild, Hook::PostProcess], &mut composed, out);
        self.finish(composed.draft(), out);
        Verified(composed)
    }
}

/// Why an import has its range, in bnd's words, which listeners match on.
fn reason(policy: &Policy) -> String {
    match policy {
        Policy::Written | Policy::Consumer => "consumer type (default)".to_owned(),
        Policy::Provider(_) => "provider type detected".to_owned(),
        Policy::Directive { provides, is_on_export: false } => format!("explicit provide directive: {provides}"),
        Policy::Directive { provides, is_on_export: true } => format!("export provide directive: {provides}"),
    }
}

//! The stages in their order. No other module imports this one: a stage that needs a build of its own is handed one.

use sheaf_diagnostics::Diagnostics;
use sheaf_platform::Platform;

use crate::bundle::to_bytes;
use crate::class_space::ClassSpace;
use crate::content::Nesting;
use crate::files::Content;
use crate::finished::unread;
use crate::hooks::{JavaPlugins, NoPlugins, PluginHost};
use crate::stages::{Collected, Composed, Scanned, Wired};
use crate::{Bundle, FinishedJar, Inputs, Seed, conditional, content, derived, manifest, scan, verify, wire};

/// How much a build does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Analyses the files as they are. As in bnd, only conditional packages are copied in, and the verifier does not run.
    Describe,
    /// Adds the content that the instructions ask for, analyses it, and verifies the result.
    Build,
    /// Like `Build`, and keeps the compressed classes for [`pack`](crate::pack()).
    BuildToPack,
    /// Analyses and verifies the files of a [`ChangedJar`](crate::ChangedJar), and copies nothing in.
    Rebundle,
}

/// Which files are analysed.
#[derive(Clone, Copy)]
enum Scope<'a> {
    Bundle(&'a dyn JavaPlugins),
    /// A bundle that has all of its classes.
    Complete(&'a dyn JavaPlugins),
    /// One release of a multi-release jar, with the class space of the release before it.
    Release(&'a ClassSpace),
}

/// Makes a bundle from the files of `seed` and from what the instructions add to them.
pub fn build(inputs: Inputs<'_>, seed: Seed, mode: Mode, host: &dyn PluginHost, out: &mut Diagnostics) -> Bundle {
    build_nested(inputs, seed, mode, host, 0, out)
}

/// `depth` counts the recipes of `-make` that led to this bundle.
fn build_nested(
    inputs: Inputs<'_>,
    seed: Seed,
    mode: Mode,
    host: &dyn PluginHost,
    depth: usize,
    out: &mut Diagnostics,
) -> Bundle {
    let is_built = matches!(mode, Mode::Build | Mode::BuildToPack);
    let make = |inputs: Inputs<'_>, out: &mut Diagnostics| {
        to_bytes(&build_nested(inputs, Seed::default(), Mode::BuildToPack, host, depth + 1, out))
    };
    let Seed { files, embedded } = seed;
    let seed = if is_built {
        let content = Content { is_packed: mode == Mode::BuildToPack, ..Content::of(files) };
        Collected::new(inputs.sources(), inputs.instructions.clone(), content)
    } else {
        content::as_given(inputs, files, out)
    };
    let (seed, java) = host.start(seed, depth > 0, out);
    let collected =
        if is_built { content::collect(seed, &embedded, Nesting { depth, build: &make }, out) } else { seed };
    let scope = if mode == Mode::Rebundle { Scope::Complete(&*java) } else { Scope::Bundle(&*java) };
    let wired = java.after_wiring(wired(collected, scope, out), out);
    let composed = java.after_manifest(manifest::compose(wired, out), out);
    let verified = match mode {
        Mode::Describe => verify::advise(derived::add_module_files(composed, release, out), out),
        Mode::Build | Mode::BuildToPack => verify::verify(derived::add_all(composed, release, out), out),
        Mode::Rebundle => verify::verify(derived::add_supplements(composed, release, out), out),
    };
    Bundle::new(java.after_build(verified, is_built, out), out)
}

fn wired<'a>(collected: Collected<'a>, scope: Scope<'_>, out: &mut Diagnostics) -> Wired<'a> {
    let scanned = match scope {
        Scope::Bundle(java) => conditional::add_packages(scanned(collected, java, out), out),
        Scope::Complete(java) => scanned(collected, java, out),
        Scope::Release(earlier) => scan::scan(collected, Some(earlier), out),
    };
    wire::wire(scanned, out)
}

fn scanned<'a>(collected: Collected<'a>, java: &dyn JavaPlugins, out: &mut Diagnostics) -> Scanned<'a> {
    let scanned = scan::scan(java.before_scan(collected, out), None, out);
    java.after_scan(scanned, out)
}

/// The annotations in a release's own classes give no defaults: its manifest follows the bundle's instructions.
fn release<'a>(collected: Collected<'a>, earlier: &ClassSpace, out: &mut Diagnostics) -> Composed<'a> {
    let instructions = collected.instructions.clone();
    manifest::compose(Wired { instructions, ..wired(collected, Scope::Release(earlier), out) }, out)
}

impl FinishedJar {
    /// The jar's own entries and manifest, with the wiring that its content asks for.
    pub fn describe(&self, platform: &dyn Platform, out: &mut Diagnostics) -> Bundle {
        let mut found = Diagnostics::new();
        let bundle = build(self.inputs(platform), Seed::of(self.files.clone()), Mode::Describe, &NoPlugins, &mut found);
        out.extend(unread(found));
        Bundle { files: self.files.clone(), manifest: self.manifest.clone(), ..bundle }
    }

    /// Runs a build's checks, and holds the manifest against the content.
    pub fn verify(&self, platform: &dyn Platform, out: &mut Diagnostics) {
        let (inputs, mut found) = (self.inputs(platform), Diagnostics::new());
        let collected = content::as_given(inputs, self.files.clone(), &mut found);
        let wired = wired(collected, Scope::Bundle(&NoPlugins), &mut found);
        out.extend(unread(found));
        verify::verify_finished(inputs, &wired, &self.files, &self.manifest, out);
    }
}

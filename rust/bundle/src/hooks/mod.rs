//! The points of a build at which Java plugins run. The caller of a build passes in what runs them.

mod analyzers;
mod draft;

use sheaf_diagnostics::Diagnostics;

pub use self::analyzers::{rescanned, with_components};
pub use self::draft::{Draft, Editable, Table};
pub use crate::stages::{Collected, Composed, Scanned, Verified, Wired};

/// Loads the Java classes that `-plugin` names.
pub trait PluginHost {
    /// Loads the plugins of one build, and runs those that come before the content. `is_nested` holds for the bundle
    /// of a `-make` recipe.
    fn start<'a>(
        &self,
        seed: Collected<'a>,
        is_nested: bool,
        out: &mut Diagnostics,
    ) -> (Collected<'a>, Box<dyn JavaPlugins + 'a>);
}

/// The plugins of one build. Each method takes a stage's value, and returns it as the plugins leave it.
pub trait JavaPlugins {
    fn before_scan<'a>(&self, collected: Collected<'a>, _: &mut Diagnostics) -> Collected<'a> {
        collected
    }

    fn after_scan<'a>(&self, scanned: Scanned<'a>, _: &mut Diagnostics) -> Scanned<'a> {
        scanned
    }

    fn after_wiring<'a>(&self, wired: Wired<'a>, _: &mut Diagnostics) -> Wired<'a> {
        wired
    }

    fn after_manifest<'a>(&self, composed: Composed<'a>, _: &mut Diagnostics) -> Composed<'a> {
        composed
    }

    /// The flag is false where the files are only described.
    fn after_build<'a>(&self, verified: Verified<'a>, _is_built: bool, _: &mut Diagnostics) -> Verified<'a> {
        verified
    }
}

/// Runs no Java class, whatever `-plugin` names.
pub struct NoPlugins;

impl PluginHost for NoPlugins {
    fn start<'a>(
        &self,
        seed: Collected<'a>,
        _: bool,
        _: &mut Diagnostics,
    ) -> (Collected<'a>, Box<dyn JavaPlugins + 'a>) {
        (seed, Box::new(Self))
    }
}

impl JavaPlugins for NoPlugins {}

//! Which versions a bundle and its packages need, given an earlier release.
//!
//! ```text
//! two jars ─▶ a tree of elements each ─▶ their difference ─▶ a verdict for each package and the bundle ─▶ report
//! ```
//!
//! Nothing here knows Maven or the JVM.

mod diff;
mod element;
mod findings;
mod report;
mod tree;
mod verdict;

use sheaf_archive::Archive;
use sheaf_diagnostics::Diagnostic;
use sheaf_dialect::Dialect;

pub use diff::Diff;
pub use element::{Delta, Kind};
pub use verdict::{BundleVerdict, Filters, PackageVerdict};

/// Gives the bytes of a class, by its dotted name.
pub type ClassFiles<'a> = &'a (dyn Fn(&str) -> Option<Vec<u8>> + Sync);

/// Where the supertypes are that a jar does not hold.
#[derive(Clone, Copy)]
pub struct Outside<'a> {
    pub jdk: ClassFiles<'a>,
    /// The newer release's dependencies. It is called at most once, and only if a type seems to have lost something.
    pub class_path: &'a (dyn Fn() -> Vec<Archive> + Sync),
}

#[derive(Default)]
pub struct Options {
    pub dialect: Dialect,
    pub filters: Filters,
    /// Patterns of the headers and the entries that are not compared.
    pub ignored: Vec<String>,
    /// Whether only the exported packages are compared. The verdict on the bundle then misses other changes.
    pub is_api_only: bool,
}

pub struct Baseline {
    /// Everything that differs.
    pub diff: Diff,
    pub bundle: BundleVerdict,
    /// By name.
    pub packages: Vec<PackageVerdict>,
}

pub fn baseline(
    older: &Archive,
    newer: &Archive,
    options: &Options,
    outside: Outside<'_>,
) -> Result<Baseline, Diagnostic> {
    let [older, newer] = tracing::debug_span!("elements").in_scope(|| tree::of_both(older, newer, options, outside))?;
    let diff = tracing::debug_span!("difference").in_scope(|| Diff::between(&older.root, &newer.root));
    let packages = verdict::packages(&diff, &older, &newer, options);
    let bundle = verdict::bundle(&diff, &older, &newer, &packages);
    Ok(Baseline { diff, bundle, packages })
}

impl Baseline {
    /// Whether some version is too low.
    pub fn has_mismatch(&self) -> bool {
        self.bundle.is_mismatch || self.packages.iter().any(|package| package.is_mismatch)
    }
}

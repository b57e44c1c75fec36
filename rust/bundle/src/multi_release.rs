//! The layout of a multi-release jar: the folders `META-INF/versions/N`.

use std::collections::BTreeSet;

use sheaf_archive::Resource;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::is_true;

use crate::macros::BundleMacros;
use crate::plugins::Plugins;
use crate::{Files, Inputs};

pub const INSTRUCTION: &str = "-jpms-multi-release";
/// A release's own manifest, whose headers a framework prefers to the main one's.
pub const SUPPLEMENT: &str = "OSGI-INF/MANIFEST.MF";
const VERSIONS: &str = "META-INF/versions/";

/// The releases that have a file, unless `-jpms-multi-release` is off.
pub fn numbers(inputs: Inputs<'_>, files: &Files, out: &mut Diagnostics) -> BTreeSet<u32> {
    let numbers: BTreeSet<_> = versioned(files).map(|(release, ..)| release).collect();
    if numbers.is_empty() || !inputs.dialect.reads_releases {
        return BTreeSet::new();
    }
    let macros = BundleMacros::new(inputs);
    let reader = macros.reader();
    let is_on = reader.get(INSTRUCTION, out).is_none_or(|value| is_true(&value));
    if is_on && Plugins::read(&reader, out).has_defaults() { numbers } else { BTreeSet::new() }
}

/// The release whose own folder this is.
pub fn number_of(folder: &str) -> Option<u32> {
    number(folder.strip_prefix(VERSIONS)?)
}

/// The entry that stands in for `name` from that release on.
pub fn entry(release: u32, name: &str) -> String {
    format!("{VERSIONS}{release}/{name}")
}

/// Each file of a release, with the name that it stands in for.
pub fn versioned(files: &Files) -> impl Iterator<Item = (u32, &str, &Resource)> {
    let below =
        files.range(VERSIONS.to_owned()..).map_while(|(name, resource)| Some((name.strip_prefix(VERSIONS)?, resource)));
    below.filter_map(|(name, resource)| {
        let (release, name) = name.split_once('/')?;
        Some((number(release)?, name, resource))
    })
}

/// The JVM looks in no folder below 9, nor in one with a sign or a leading zero.
fn number(text: &str) -> Option<u32> {
    text.parse().ok().filter(|release| *release >= 9 && !text.starts_with(['0', '+']))
}

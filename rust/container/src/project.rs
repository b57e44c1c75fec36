//! What a target may take from the project whose bundle is checked.

use std::collections::BTreeMap;
use std::path::PathBuf;

#[derive(Debug, Default)]
pub struct Project {
    /// The jars on offer to a bndrun: the project's own, and its dependencies.
    pub bundles: Vec<PathBuf>,
    /// The POM's properties, for the macros of a bndrun and the placeholders of a features file.
    pub properties: BTreeMap<String, String>,
    /// The JVM's system properties.
    pub system: BTreeMap<String, String>,
}

impl Project {
    /// The running Java's release. The command may run without any.
    pub(crate) fn java(&self) -> u32 {
        self.system.get("java.specification.version").and_then(|it| release(it)).unwrap_or(17)
    }
}

/// Reads such as `1.8`, `11` or `17.0.2`.
pub(crate) fn release(version: &str) -> Option<u32> {
    version.strip_prefix("1.").unwrap_or(version).split('.').next()?.parse().ok()
}

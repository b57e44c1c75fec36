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

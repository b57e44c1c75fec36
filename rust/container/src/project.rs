//! What a target may take from the project whose bundle is checked.

use std::collections::BTreeMap;
use std::path::PathBuf;

use sheaf_diagnostics::{Code, Diagnostic};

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
    /// The release that the user names, or else the running one.
    pub fn java(&self, named: Option<&str>) -> Result<u32, Diagnostic> {
        let Some(named) = named else { return Ok(self.running_java()) };
        release(named.trim()).filter(|it| sheaf_resolve::environment_name(&it.to_string()).is_some()).ok_or_else(|| {
            Diagnostic::error(Code::InvalidQuestion, format!("{named} is no Java release")).remedy("Write 8, 17 or 21.")
        })
    }

    /// The running Java's release. The command may run without any.
    pub(crate) fn running_java(&self) -> u32 {
        self.system.get("java.specification.version").and_then(|it| release(it)).unwrap_or(17)
    }
}

/// Reads such as `1.8`, `11` or `17.0.2`.
pub(crate) fn release(version: &str) -> Option<u32> {
    version.strip_prefix("1.").unwrap_or(version).split('.').next()?.parse().ok()
}

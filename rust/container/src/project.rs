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
    /// The release that the user checks for. It counts where the target names none.
    pub release: Option<u32>,
    /// The folder for the remote indexes of a bndrun.
    pub downloads: Option<PathBuf>,
}

impl Project {
    /// Takes the release that the user names, if any.
    pub fn on_java(self, named: Option<&str>) -> Result<Self, Diagnostic> {
        let Some(named) = named else { return Ok(self) };
        let known = release(named.trim()).filter(|it| sheaf_resolve::environment_name(&it.to_string()).is_some());
        known.map(|it| Self { release: Some(it), ..self }).ok_or_else(|| {
            Diagnostic::error(Code::InvalidQuestion, format!("{named} is no Java release")).remedy("Write 8, 17 or 21.")
        })
    }

    /// The release that the user names, or else the running one. The command may run without any Java.
    pub fn java(&self) -> u32 {
        self.release.or_else(|| release(self.system.get("java.specification.version")?)).unwrap_or(17)
    }
}

/// Reads such as `1.8`, `11` or `17.0.2`.
pub(crate) fn release(version: &str) -> Option<u32> {
    version.strip_prefix("1.").unwrap_or(version).split('.').next()?.parse().ok()
}

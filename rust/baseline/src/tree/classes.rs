//! The classes of a jar: those on its `Bundle-ClassPath`.

use std::collections::BTreeMap;
use std::sync::Arc;

use sheaf_archive::{Archive, Resource};
use sheaf_classfile::Surface;
use sheaf_diagnostics::{Code, Diagnostic, Place};
use sheaf_osgi::Headers;
use sheaf_workers::spread;

use super::REBUILD;

/// By name.
pub struct Classes(pub BTreeMap<String, Arc<Surface>>);

impl Classes {
    /// Of two classes with one name, the first counts. One in another folder than its package's is on no class path.
    pub fn read(jar: &Archive, headers: &Headers) -> Result<Self, Diagnostic> {
        let mut entries: Vec<_> = headers.clauses("Bundle-ClassPath").iter().map(|it| it.name.clone()).collect();
        entries.extend(entries.is_empty().then(|| ".".to_owned()));
        let mut files = Vec::new();
        for entry in entries.iter().map(|entry| entry.trim_start_matches("./").trim_matches('/')) {
            files.extend(match jar.get(entry) {
                _ if entry.is_empty() || entry == "." => class_files(jar, ""),
                // bnd passes over a file that is no jar.
                Some(file) => Archive::nested(&file).map(|nested| class_files(&nested, "")).unwrap_or_default(),
                None => class_files(jar, &format!("{entry}/")),
            });
        }
        let mut classes = BTreeMap::new();
        for class in spread(&files, 8, |(path, file)| class_at(path, file)) {
            if let Some(class) = class? {
                classes.entry(class.name.clone()).or_insert_with(|| Arc::new(class));
            }
        }
        Ok(Self(classes))
    }

    /// The name of the file that an entry was compiled from, if it is a class.
    pub fn source_of(&self, entry: &str) -> Option<&str> {
        self.0.get(&entry.strip_suffix(".class")?.replace('/', "."))?.source.as_deref()
    }
}

/// Each with its path from `folder`, without the extension.
fn class_files(jar: &Archive, folder: &str) -> Vec<(String, Resource)> {
    let path = |name: &str| Some(name.strip_prefix(folder)?.strip_suffix(".class")?.to_owned());
    jar.files().filter_map(|(name, file)| Some((path(name)?, file))).collect()
}

fn class_at(path: &str, file: &Resource) -> Result<Option<Surface>, Diagnostic> {
    let class = Surface::read(&file.read()?).map_err(|cause| {
        Diagnostic::error(Code::BaselineUnreadable, format!("Invalid class file {path}.class ({cause})"))
            .at(Place::file(file.origin()))
            .remedy(REBUILD)
    })?;
    Ok(Some(class).filter(|class| class.name.replace('.', "/") == path && !class.access.is_module()))
}

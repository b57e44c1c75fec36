//! The files of a bundle, and how they came in.

use std::collections::{BTreeMap, BTreeSet};

use sheaf_archive::{Archive, MANIFEST, Resource};
use sheaf_osgi::Manifest;

use crate::{Fact, Origin};

/// Where component and Metatype descriptions lie.
pub const DESCRIPTION_FOLDERS: [&str; 2] = ["OSGI-INF", "OSGI-INF/metatype"];

/// The entries of a jar by name.
pub type Files = BTreeMap<String, Resource>;

/// Every entry of a jar but its manifest.
pub fn beside_manifest(jar: &Archive) -> Files {
    let files = jar.files().filter(|(name, _)| !name.eq_ignore_ascii_case(MANIFEST));
    files.map(|(name, content)| (name.to_owned(), content)).collect()
}

#[derive(Clone, Default)]
pub struct Content {
    pub files: Files,
    /// The packages copied from the class path, in the order of the clauses that asked for them.
    pub copied: Vec<Fact<String>>,
    /// The packages that `-conditionalpackage` copied. They serve the bundle's classes, and give no components.
    pub conditional: BTreeSet<String>,
    /// The project's own packages that a negation kept out.
    pub refused: Vec<Fact<String>>,
    /// What resource clauses brought in: each jar, and one class of each folder.
    pub included: Vec<Fact<(String, Resource)>>,
    /// The manifest that came in as a file.
    pub manifest: Option<Origin>,
    /// The headers and sections of the manifest that came in, which fill the gaps in the computed one.
    pub included_manifest: Option<Manifest>,
    /// The value of Bundle-ClassPath, if `lib:` or `-wab` changed it.
    pub bundle_class_path: Option<String>,
    /// The unexpanded text of files whose macros must wait for the analysis.
    pub templates: Files,
    /// Whether the files are known to be on their way into a jar.
    pub is_packed: bool,
}

impl Content {
    pub fn of(files: Files) -> Self {
        Self { files, ..Self::default() }
    }

    /// An added file takes the place of one with its name.
    pub fn with_files(mut self, added: Files) -> Self {
        self.files.extend(added);
        self
    }
}

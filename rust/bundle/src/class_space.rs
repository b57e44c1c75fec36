//! The classes and packages on a bundle's own class path.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, OnceLock};

use indexmap::IndexMap;
use sheaf_archive::{Reservation, Resource, folder_of};
use sheaf_osgi::ByName;

use crate::Files;
use crate::class::ScannedClass;
use crate::package::Declared;

/// By dotted name.
pub type Classes = BTreeMap<String, Arc<ScannedClass>>;

#[derive(Clone, Default)]
pub struct ClassSpace {
    pub classes: Classes,
    /// The packages that hold a file: first those that were copied or that an earlier scan had, then the others as they
    /// are found.
    pub packages: IndexMap<String, Declared>,
    /// The `module-info.class` of each root, in a dialect that counts them for `osgi.ee`.
    pub descriptors: Vec<Arc<ScannedClass>>,
    pub roots: Vec<Root>,
    /// Each folder of each root with that root's number, from the first time that it is asked for.
    pub(crate) folders: OnceLock<ByName<(String, usize)>>,
    /// The memory that the classes take.
    pub(crate) _reservation: Arc<Reservation>,
}

/// An entry of Bundle-ClassPath.
#[derive(Clone)]
pub struct Root {
    pub entry: String,
    /// The files by their names within the entry.
    pub files: Files,
    /// The entry's own manifest, if it is a jar.
    pub manifest: Option<Resource>,
    /// Whether its folders are all packages. Then a class in the wrong one is an error.
    pub is_checked: bool,
}

impl ClassSpace {
    /// The roots that have a file directly in a folder, with their numbers.
    pub fn roots_with(&self, folder: &str) -> impl Iterator<Item = (usize, &Root)> + use<'_> {
        let folders = self.folders.get_or_init(|| {
            let roots = self.roots.iter().enumerate();
            let mut all: Vec<_> =
                roots.flat_map(|(at, it)| it.files.keys().map(move |name| (folder_of(name), at))).collect();
            all.dedup();
            BTreeSet::from_iter(all).into_iter().map(|(folder, at)| (folder.to_owned(), at)).collect()
        });
        folders.all_named(folder).map(|(_, at)| (*at, &self.roots[*at]))
    }

    pub fn package_info(&self, package: &str) -> Option<&Arc<ScannedClass>> {
        self.classes.get(&format!("{package}.package-info"))
    }
}

//! The classes and packages on a bundle's own class path.

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::IndexMap;
use sheaf_archive::{Reservation, Resource};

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
    pub fn package_info(&self, package: &str) -> Option<&Arc<ScannedClass>> {
        self.classes.get(&format!("{package}.package-info"))
    }
}

//! What a bundle is made from.

use sheaf_archive::{Disk, Resource};
use sheaf_dialect::Dialect;
use sheaf_instructions::Instructions;
use sheaf_platform::Platform;

use crate::ClassPath;

#[derive(Clone, Copy)]
pub struct Inputs<'a> {
    pub instructions: &'a Instructions,
    pub dialect: &'a Dialect,
    pub class_path: &'a ClassPath,
    pub disk: &'a Disk,
    pub platform: &'a dyn Platform,
}

/// The inputs that no stage changes. The instructions are not among them: each stage's value has its own.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub dialect: &'a Dialect,
    pub class_path: &'a ClassPath,
    pub disk: &'a Disk,
    pub platform: &'a dyn Platform,
}

impl<'a> Inputs<'a> {
    pub(crate) fn sources(self) -> Sources<'a> {
        Sources { dialect: self.dialect, class_path: self.class_path, disk: self.disk, platform: self.platform }
    }

    /// Whether a dependency may have written a file: it lies in a jar or in another project's folder, or was unpacked.
    pub(crate) fn is_foreign(&self, resource: &Resource) -> bool {
        if self.class_path.is_own_entry(resource) {
            return false;
        }
        let is_dependency = |folder| self.class_path.library_at(folder).is_some_and(|library| !library.is_own());
        self.disk.is_unpacked(resource)
            || resource.archive().is_some_and(|it| !it.is_folder() || is_dependency(it.path()))
    }
}

impl<'a> Sources<'a> {
    pub fn inputs(self, instructions: &'a Instructions) -> Inputs<'a> {
        Inputs {
            instructions,
            dialect: self.dialect,
            class_path: self.class_path,
            disk: self.disk,
            platform: self.platform,
        }
    }
}

//! The names that jars have side by side, in an executable jar or a folder.

use std::collections::BTreeSet;
use std::path::Path;

use sheaf_archive::{Archive, ArchiveError, as_jar};
use sheaf_resolve::Resource;

/// The names that are taken, in lower case, since a disk may ignore case.
#[derive(Default)]
pub struct FileNames(BTreeSet<String>);

impl FileNames {
    /// A jar with its own file's name, and a number if that is taken. A folder is packed, and named for its bundle.
    pub fn add(&mut self, jar: &Resource) -> Result<(String, sheaf_archive::Resource), ArchiveError> {
        let path = Path::new(&jar.location);
        if path.is_dir() {
            let name = format!("{}-{}.jar", jar.name.replace(['/', '\\', ':'], "_"), jar.version);
            return Ok((self.free(&name), as_jar(&Archive::open(path)?)?));
        }
        let name = self.free(&path.file_name().unwrap_or_default().to_string_lossy());
        Ok((name, sheaf_archive::Resource::from_file(path)?))
    }

    pub fn free(&mut self, wanted: &str) -> String {
        let (stem, extension) = wanted.split_at(wanted.rfind('.').unwrap_or(wanted.len()));
        let (mut name, mut number) = (wanted.to_owned(), 1);
        while !self.0.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{stem}-{number}{extension}");
        }
        name
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains(&name.to_lowercase())
    }
}

//! Paths as a reader wants them: a dependency by its name, a file relative to the project.

use std::path::{MAIN_SEPARATOR, Path};

use sheaf_archive::Resource;
use sheaf_bundle::{ClassPath, Inputs, Library};

/// How many folders above the project a parent POM may lie before its whole path is easier to read.
const MAX_PARENTS: usize = 3;

pub struct Places<'a> {
    base: &'a Path,
    class_path: &'a ClassPath,
}

impl<'a> Places<'a> {
    pub fn new(inputs: Inputs<'a>) -> Self {
        Self { base: &inputs.instructions.setting().base, class_path: inputs.class_path }
    }

    /// A jar by its file's name. Every module's folder is called `classes`, so that goes by the module's.
    pub fn library(&self, library: &Library) -> String {
        match library.archive.is_folder() {
            true if library.name == ClassPath::OWN => self.relative(library.archive.path()),
            true => library.name.clone(),
            false => library.file_name(),
        }
    }

    /// A path, which may go on inside a jar.
    pub fn file(&self, path: &str) -> String {
        let mut ends = path.match_indices(['!', '/']).map(|(end, _)| end).chain([path.len()]);
        let inside = ends
            .find_map(|end| Some(self.library(self.class_path.library_at(Path::new(&path[..end]))?) + &path[end..]));
        inside.unwrap_or_else(|| self.relative(Path::new(path)))
    }

    /// The jar or module that a file of the bundle comes from, unless it is the project's own.
    pub fn source_jar(&self, resource: &Resource) -> Option<String> {
        let archive = resource.archive()?;
        match self.class_path.library_at(archive.path()) {
            Some(library) => (library.name != ClassPath::OWN).then(|| self.library(library)),
            None if archive.is_folder() => None,
            None => Some(archive.path().file_name()?.to_string_lossy().into_owned()),
        }
    }

    /// Text without the project's folder in front of its paths.
    pub fn within(&self, text: &str) -> String {
        if self.base.parent().is_none() {
            return text.to_owned();
        }
        text.replace(&format!("{}{MAIN_SEPARATOR}", self.base.display()), "")
    }

    fn relative(&self, path: &Path) -> String {
        // A folder that the file merely shares with the project, such as the root, says nothing.
        let folders = self.base.ancestors().take(MAX_PARENTS + 1).enumerate();
        let mut folders = folders.filter(|(up, folder)| *up == 0 || folder.components().count() > 2);
        let below = folders.find_map(|(up, folder)| {
            let rest = path.strip_prefix(folder).ok()?;
            Some(format!("{}{}", "../".repeat(up), rest.display()))
        });
        below.unwrap_or_else(|| path.display().to_string()).replace(MAIN_SEPARATOR, "/")
    }
}

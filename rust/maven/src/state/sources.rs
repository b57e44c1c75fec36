//! Which files in the output directories come from the compiler and from Maven's copying of resources.

use std::path::{Path, PathBuf};

use sheaf_archive::normalize;
use sheaf_build::{Source, Sources};

use crate::derive::slashed;
use crate::{Project, ResourceFolder, ant};

pub struct ProjectSources<'a>(pub &'a Project);

/// A resource folder, with the folders that it is copied from and to.
struct Copying<'a> {
    folder: &'a ResourceFolder,
    from: PathBuf,
    to: PathBuf,
}

impl ProjectSources<'_> {
    /// Each source root, with the folder that it is compiled to.
    pub fn roots(&self) -> impl Iterator<Item = (PathBuf, &Path)> {
        let project = self.0;
        let main = project.source_roots.iter().zip(std::iter::repeat(&project.output_directory));
        let tests = project.test_source_roots.iter().zip(std::iter::repeat(&project.test_output_directory));
        main.chain(tests)
            .filter_map(|(root, output)| Some((normalize(&project.basedir.join(root)), output.as_deref()?)))
    }

    /// Of two that give one file, the one that Maven copies last comes first.
    fn copyings(&self) -> impl Iterator<Item = Copying<'_>> {
        let project = self.0;
        let main = project.resources.iter().rev().zip(std::iter::repeat(&project.output_directory));
        let tests = project.test_resources.iter().rev().zip(std::iter::repeat(&project.test_output_directory));
        main.chain(tests).filter_map(|(folder, output)| {
            let to = normalize(&output.as_ref()?.join(folder.target_path.as_deref().unwrap_or_default()));
            Some(Copying { folder, from: normalize(&project.basedir.join(&folder.directory)), to })
        })
    }
}

impl Sources for ProjectSources<'_> {
    fn source_of(&self, output: &Path) -> Option<Source> {
        let output = normalize(output);
        let mut resources = self.copyings().filter_map(|it| it.selected(&output, &it.to, &it.from));
        let has_java = |(root, classes): (PathBuf, &Path)| {
            let name = output.strip_prefix(normalize(classes)).ok()?;
            let outer = name.file_name()?.to_str()?.strip_suffix(".class")?.split('$').next()?;
            root.join(name).with_file_name(format!("{outer}.java")).is_file().then_some(Source::Java)
        };
        resources.find(|file| file.is_file()).map(Source::Resource).or_else(|| self.roots().find_map(has_java))
    }

    fn copies_of(&self, source: &Path) -> Vec<PathBuf> {
        self.copyings().filter_map(|it| it.selected(&normalize(source), &it.from, &it.to)).collect()
    }
}

impl Copying<'_> {
    /// The twin below `other` of a file below `own`, if the folder's patterns select it.
    fn selected(&self, file: &Path, own: &Path, other: &Path) -> Option<PathBuf> {
        let name = file.strip_prefix(own).ok()?;
        ant::is_selected(&slashed(name), &self.folder.includes, &self.folder.excludes).then(|| other.join(name))
    }
}

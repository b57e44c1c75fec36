//! What `local-index` lists: the jars in a folder.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_resolve::Indexed;

use crate::goals::file_set;
use crate::{Project, Xml};

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Folder {
    input_dir: PathBuf,
    /// For `indexFiles`.
    configuration: Xml,
    base_file: Option<PathBuf>,
    absolute: bool,
}

impl Folder {
    pub fn jars(&self, project: &Project, index: &Path, out: &mut Diagnostics) -> Vec<Indexed> {
        let folder = &self.input_dir;
        if !folder.is_dir() {
            let error = Diagnostic::error(Code::InvalidIndexing, format!("inputDir {} is no folder", folder.display()));
            out.push(
                error.at(project.place()).remedy("Name the folder of the bundles, and fill it in an earlier phase."),
            );
        }
        let files =
            file_set::files(self.configuration.items("indexFiles"), ("file", folder), (folder, Some("**/*.jar")), out);
        let base = self.base_file.as_deref().or(index.parent()).filter(|_| !self.absolute);
        files.into_iter().map(|file| Indexed::local(file, base)).collect()
    }
}

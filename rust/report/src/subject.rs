//! What a report is about.

use std::path::{Path, PathBuf};

use crate::Info;

#[derive(Clone, Copy)]
pub enum Subject<'a> {
    /// A jar.
    Bundle(&'a Path),
    Project(&'a Project),
}

#[derive(Debug, Default)]
pub struct Project {
    pub folder: PathBuf,
    /// What `excludes` may call it, beside the name of its folder.
    pub names: Vec<String>,
    pub info: Info,
    /// The bundles that it builds.
    pub jars: Vec<PathBuf>,
    /// Where `codeSnippets` looks by default.
    pub examples: PathBuf,
    /// The projects that it aggregates. With these it is an aggregator, and has no bundles or snippets.
    pub modules: Option<Vec<Project>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Bundle,
    Project,
    Aggregator,
}

impl Subject<'_> {
    pub(crate) fn level(self) -> Level {
        match self {
            Self::Bundle(_) => Level::Bundle,
            Self::Project(Project { modules: None, .. }) => Level::Project,
            Self::Project(_) => Level::Aggregator,
        }
    }
}

impl Project {
    pub(crate) fn folder_name(&self) -> String {
        let folder = sheaf_archive::normalize(&self.folder);
        folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

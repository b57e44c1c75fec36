//! What a build starts from, beside its instructions.

use std::path::{MAIN_SEPARATOR, PathBuf};

use crate::{Fact, Files};

#[derive(Default)]
pub struct Seed {
    /// The entries that the bundle has from the start.
    pub files: Files,
    /// The dependencies to embed, each with the clause that selects it.
    pub embedded: Vec<Fact<Embed>>,
}

/// A dependency that goes into the bundle. It is added where Include-Resource has its [clause](Embed::clause), since
/// the order of that header decides between files of one name, and a Java plugin may take the clause out.
#[derive(Clone)]
pub struct Embed {
    /// The dependency's jar, or its folder of classes.
    pub file: PathBuf,
    pub placement: Placement,
}

#[derive(Clone)]
pub enum Placement {
    /// The dependency stays whole, as the entry of this name.
    Nested(String),
    /// The dependency's entries become the bundle's: all of them, or those that a pattern selects.
    Inline(Option<String>),
}

impl Seed {
    pub fn of(files: Files) -> Self {
        Self { files, embedded: Vec::new() }
    }
}

impl Embed {
    /// The clause that stands for the dependency in Include-Resource, before any quoting.
    pub fn clause(&self) -> String {
        let file = self.file.to_string_lossy().replace(MAIN_SEPARATOR, "/");
        match &self.placement {
            Placement::Nested(entry) => format!("{entry}={file}"),
            Placement::Inline(None) => format!("@{file}"),
            Placement::Inline(Some(pattern)) => format!("@{file}!/{pattern}"),
        }
    }
}

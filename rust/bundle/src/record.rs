//! What the stages before the wiring noted about their own work. A build moves it here and never looks at it again.

use std::sync::Arc;

use sheaf_archive::{Resource, folder_of};

use crate::class_space::{ClassSpace, Root};
use crate::contribution::Contribution;
use crate::files::Content;
use crate::{Fact, Origin, ScannedClass, package};

pub struct Record {
    pub(crate) space: ClassSpace,
    copied: Vec<Fact<String>>,
    /// The project's own packages that a negation kept out.
    pub refused: Vec<Fact<String>>,
    /// What resource clauses brought in: each jar, and one class of each folder.
    pub included: Vec<Fact<(String, Resource)>>,
    /// Text that contributors added to a header, by the header's name.
    pub headers: Vec<Fact<(String, String)>>,
    /// The manifest that came in as a file, whose headers fill the gaps in the computed one.
    pub manifest: Option<Origin>,
    /// The headers that a front end changed after the build.
    pub overrides: Vec<Fact<String>>,
}

/// The files of a package that come from one jar or folder.
pub struct Holding<'a> {
    /// The entry of Bundle-ClassPath that the files lie in.
    pub entry: &'a str,
    /// One of the files.
    pub file: &'a Resource,
    /// The clause that brought the files in. `None` for files that were there from the start.
    pub origin: Option<&'a Origin>,
}

impl Record {
    pub(crate) fn new(content: Content, space: ClassSpace, contribution: Contribution) -> Self {
        let Content { copied, refused, included, manifest, .. } = content;
        Self { space, copied, refused, included, headers: contribution.headers, manifest, overrides: Vec::new() }
    }

    pub fn classes(&self) -> impl Iterator<Item = &Arc<ScannedClass>> {
        self.space.classes.values()
    }

    /// Where the bundle's files in a package come from. Other files count only if the package has no class.
    pub fn holdings(&self, name: &str) -> Vec<Holding<'_>> {
        let folder = package::folder(name);
        let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
        let files = self.space.roots.iter().flat_map(|root| {
            let below = root.files.range(prefix.clone()..).take_while(|(name, _)| name.starts_with(&prefix));
            below.filter(|(name, _)| folder_of(name) == folder).map(move |(name, file)| (root, name, file))
        });
        let (classes, others): (Vec<_>, Vec<_>) = files.partition(|(_, name, _)| name.ends_with(".class"));
        let mut holdings: Vec<Holding<'_>> = Vec::new();
        for (root, _, file) in if classes.is_empty() { others } else { classes } {
            if !holdings.iter().any(|known| known.entry == root.entry && have_one_source(known.file, file)) {
                holdings.push(Holding { entry: &root.entry, file, origin: self.origin(root, name, file) });
            }
        }
        holdings
    }

    /// The clause that brought in a jar, by its entry's name.
    pub fn jar_origin(&self, entry: &str) -> Option<&Origin> {
        self.included.iter().rfind(|it| it.value.0 == entry.trim_start_matches('/')).map(|it| &it.origin)
    }

    fn origin(&self, root: &Root, name: &str, file: &Resource) -> Option<&Origin> {
        let folder = package::folder(name);
        let brought = |Fact { value: (entry, it), .. }: &&Fact<(String, Resource)>| {
            entry.ends_with(".class") && folder_of(entry).ends_with(&folder) && have_one_source(it, file)
        };
        self.jar_origin(&root.entry)
            .or_else(|| self.included.iter().rfind(brought).map(|it| &it.origin))
            .or_else(|| self.copied.iter().find(|it| it.value == name).map(|it| &it.origin))
    }
}

fn have_one_source(one: &Resource, other: &Resource) -> bool {
    one.archive().map(sheaf_archive::Archive::path) == other.archive().map(sheaf_archive::Archive::path)
}

//! What the stages before the wiring noted about their own work. A build moves it here and never looks at it again.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;
use sheaf_archive::{Archive, Resource, folder_of};
use sheaf_osgi::ByName;

use crate::class_space::{ClassSpace, Root};
use crate::contribution::Contribution;
use crate::files::Content;
use crate::{Fact, Origin, ScannedClass, package};

pub struct Record {
    pub(crate) space: ClassSpace,
    copied: ByName<Fact<String>>,
    /// The project's own packages that a negation kept out.
    pub refused: ByName<Fact<String>>,
    /// What resource clauses brought in: each jar, and one class of each folder.
    pub included: ByName<Fact<(String, Resource)>>,
    /// Text that contributors added to a header, by the header's name.
    pub headers: Vec<Fact<(String, String)>>,
    /// The manifest that came in as a file, whose headers fill the gaps in the computed one.
    pub manifest: Option<Origin>,
    /// The headers that a front end changed after the build.
    pub overrides: Vec<Fact<String>>,
    /// The number of each class in `included`, under its folder and under each end of that.
    included_classes: OnceLock<ByName<(String, usize)>>,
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
        Self {
            space,
            copied: copied.into(),
            refused: refused.into(),
            included: included.into(),
            headers: contribution.headers,
            manifest,
            overrides: Vec::new(),
            included_classes: OnceLock::new(),
        }
    }

    pub fn classes(&self) -> impl Iterator<Item = &Arc<ScannedClass>> {
        self.space.classes.values()
    }

    /// Where the bundle's files in a package come from. Other files count only if the package has no class.
    pub fn holdings(&self, name: &str) -> Vec<Holding<'_>> {
        let folder = package::folder(name);
        let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
        let files = self.space.roots_with(&folder).flat_map(|(_, root)| {
            let below = root.files.range(prefix.clone()..).take_while(|(name, _)| name.starts_with(&prefix));
            below.filter(|(name, _)| folder_of(name) == folder).map(move |(name, file)| (root, name, file))
        });
        let (classes, others): (Vec<_>, Vec<_>) = files.partition(|(_, name, _)| name.ends_with(".class"));
        let mut holdings: Vec<Holding<'_>> = Vec::new();
        let mut seen = FxHashSet::default();
        for (root, _, file) in if classes.is_empty() { others } else { classes } {
            if seen.insert((&root.entry, source(file))) {
                holdings.push(Holding { entry: &root.entry, file, origin: self.origin(root, name, file) });
            }
        }
        holdings
    }

    /// The clause that brought in a jar, by its entry's name.
    pub fn jar_origin(&self, entry: &str) -> Option<&Origin> {
        self.included.all_named(entry.trim_start_matches('/')).next_back().map(|it| &it.origin)
    }

    fn origin(&self, root: &Root, name: &str, file: &Resource) -> Option<&Origin> {
        let brought = || {
            let classes = self.included_classes.get_or_init(|| included_classes(&self.included));
            let mut facts = classes.all_named(&package::folder(name)).map(|(_, at)| &self.included[*at]);
            facts.rfind(|it| source(&it.value.1) == source(file)).map(|it| &it.origin)
        };
        self.jar_origin(&root.entry).or_else(brought).or_else(|| self.copied.named(name).map(|it| &it.origin))
    }
}

fn included_classes(included: &[Fact<(String, Resource)>]) -> ByName<(String, usize)> {
    let mut ends = ByName::default();
    for (at, fact) in included.iter().enumerate().filter(|(_, it)| it.value.0.ends_with(".class")) {
        let folder = folder_of(&fact.value.0);
        let starts = folder.match_indices('/').map(|(slash, _)| slash + 1).chain([0, folder.len()]);
        ends.extend(starts.map(|start| (folder[start..].to_owned(), at)));
    }
    ends
}

fn source(file: &Resource) -> Option<&Path> {
    file.archive().map(Archive::path)
}

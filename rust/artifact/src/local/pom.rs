//! The dependencies of an effective POM, without Maven: parents, properties and imports count, and profiles do not.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sheaf_xml::{Document, Element};

use super::xml::{self, all, text};
use crate::coordinates::Coordinates;
use crate::interpolation::interpolated;
use crate::wire::Dependency;

const MAX_PARENTS: usize = 50;
const MANAGED: &str = "dependencyManagement/dependencies/dependency";

type Find<'a> = &'a dyn Fn(&Coordinates) -> Result<PathBuf, String>;

/// A POM, and then its parents.
struct Lineage(Vec<Document>);

/// The managed ones come first. Of several entries for one artifact, the first counts.
pub fn dependencies(file: &Path, find: Find<'_>) -> Result<Vec<Dependency>, String> {
    let own = Lineage::read(file, find)?;
    let (mut managed, mut imported) = (Vec::new(), BTreeSet::new());
    let mut pending = vec![own.entries(MANAGED)];
    // An import brings only entries that no earlier one has, so each list is read whole before its imports.
    while let Some(entries) = pending.pop() {
        let (imports, others): (Vec<_>, _) = entries.into_iter().partition(|it| it.scope == "import");
        managed.extend(others);
        for bom in imports.iter().rev().map(|it| &it.coordinates).filter(|it| imported.insert(it.to_string())) {
            let file = find(bom).map_err(|cause| format!("it imports {bom}: {cause}"))?;
            pending.push(Lineage::read(&file, find)?.entries(MANAGED));
        }
    }
    Ok([distinct(managed), distinct(own.entries("dependencies/dependency"))].concat())
}

fn distinct(mut entries: Vec<Dependency>) -> Vec<Dependency> {
    let mut seen = BTreeSet::new();
    entries.retain(|it| seen.insert(Coordinates { version: String::new(), ..it.coordinates.clone() }.to_string()));
    entries
}

impl Lineage {
    fn read(file: &Path, find: Find<'_>) -> Result<Self, String> {
        let (mut poms, mut next) = (Vec::new(), Some(file.to_owned()));
        while let Some(file) = next {
            if poms.len() > MAX_PARENTS {
                return Err(format!("its parents form a cycle through {}", file.display()));
            }
            let pom = xml::read(&file)?;
            next = all(pom.root(), "parent").first().map(|it| parent_file(*it, &file, find)).transpose()?;
            poms.push(pom);
        }
        Ok(Self(poms))
    }

    /// An entry without a version is left out, since it has that of a managed one.
    fn entries(&self, path: &str) -> Vec<Dependency> {
        let entry = |element: Element<'_>| {
            let part = |name| interpolated(text(element, name).unwrap_or_default(), &|key| self.property(key));
            let [group, artifact, kind, classifier, version] =
                ["groupId", "artifactId", "type", "classifier", "version"].map(part);
            let coordinates = Coordinates::new(&group, &artifact, &kind, &classifier, &version)?;
            Some(Dependency { coordinates, scope: part("scope") })
        };
        self.0.iter().flat_map(|pom| all(pom.root(), path)).filter_map(entry).collect()
    }

    fn property(&self, key: &str) -> Option<String> {
        let inherited = |path: &str| self.0.iter().find_map(|pom| text(pom.root(), path));
        let of_model = key.strip_prefix("project.").and_then(|path| inherited(&path.replace('.', "/")));
        of_model.or_else(|| inherited(&format!("properties/{key}"))).map(str::to_owned)
    }
}

/// The file at `relativePath` if that is the parent, or else the repository's.
fn parent_file(parent: Element<'_>, child: &Path, find: Find<'_>) -> Result<PathBuf, String> {
    let [group, artifact, version] =
        ["groupId", "artifactId", "version"].map(|it| text(parent, it).unwrap_or_default());
    let near = child.with_file_name(text(parent, "relativePath").unwrap_or(".."));
    let near = if near.is_dir() { near.join("pom.xml") } else { near };
    let is_parent = |pom: Document| {
        text(pom.root(), "artifactId") == Some(artifact)
            && text(pom.root(), "version").is_none_or(|it| it == version || it.contains("${"))
    };
    if xml::read(&near).is_ok_and(is_parent) {
        return Ok(near);
    }
    let incomplete = || format!("the parent of {} lacks a part of its coordinates", child.display());
    let parent = Coordinates::new(group, artifact, "pom", "", version).ok_or_else(incomplete)?;
    find(&parent).map_err(|cause| format!("it inherits from {parent}: {cause}"))
}

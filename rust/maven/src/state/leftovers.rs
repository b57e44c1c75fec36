//! What a replaced plugin left where a build reads, or Sheaf with a record that is gone. Such files are known by their
//! traits, and only where a generated manifest shows that a bundle was built, or a resource may hide that.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sheaf_archive::{Archive, Disk, MANIFEST, Resource, folder_of, normalize};
use sheaf_build::{Kind, Ledger, Source, generated};
use sheaf_osgi::{Headers, Manifest, parse_header};

use super::Places;
use super::sources::ProjectSources;
use crate::Project;

/// A bundle's files are written within this many milliseconds of its manifest.
const SAME_BUILD_MILLIS: u64 = 10_000;

/// Enters the leftovers in the ledger, which then hides them and takes them back like any of its own files.
pub fn adopt(places: &Places<'_>, ledger: &mut Ledger<'_>) {
    let candidates: BTreeSet<_> =
        places.manifest.iter().chain([&places.classes.join(MANIFEST)]).map(|it| normalize(it)).collect();
    let mut witness = None;
    for path in candidates {
        let Some((file, headers)) = unexplained_manifest(&path, ledger) else { continue };
        if ledger.turn().is_after(&path) {
            ledger.adopt(&path, Kind::Manifest);
            witness = Some((file, headers));
        } else if places.session.runs_replaced_plugin() {
            ledger.adopt(&path, Kind::Manifest);
        } else {
            ledger.note_supplied(&path);
        }
    }
    // Maven may have copied the user's own manifest over the generated one.
    let may_be_overwritten = || {
        let source = ledger.sources().source_of(&places.classes.join(MANIFEST));
        places.session.follows_lifecycle && ledger.is_new() && source.is_some()
    };
    if witness.is_none() && !may_be_overwritten() {
        return;
    }
    let (manifest, headers) = witness.unzip();
    let (libraries, headers) = (Libraries::new(places.project), headers.unwrap_or_default());
    let nested = parse_header(headers.get("Bundle-ClassPath").unwrap_or_default()).0;
    let left_over = select(places.classes, |name, file| {
        let path = places.classes.join(name);
        let is_beside_manifest = || {
            manifest
                .as_ref()
                .is_some_and(|it| file.modified_millis().abs_diff(it.modified_millis()) <= SAME_BUILD_MILLIS)
        };
        let has_a_trait = || {
            is_generated(name, file)
                || nested.iter().any(|clause| clause.name == name)
                || libraries.have_copied(name, file)
                || (is_beside_manifest() && libraries.own_folder(folder_of(name)))
        };
        ledger.turn().is_after(&path)
            && ledger.sources().source_of(&path).is_none()
            && has_a_trait()
            && ledger.folder().holds(&path)
    });
    ledger.recover();
    for file in left_over {
        ledger.adopt(&file, Kind::Unpacked);
    }
}

/// The files among the classes that were copied from dependencies.
pub fn copies(project: &Project, classes: &Path) -> Vec<PathBuf> {
    let libraries = Libraries::new(project);
    select(classes, |name, file| libraries.have_copied(name, file))
}

/// A generated manifest in the build folder that is neither in the record nor the copy of a resource.
fn unexplained_manifest(path: &Path, ledger: &Ledger<'_>) -> Option<(Resource, Headers)> {
    let file = Resource::if_file(path).filter(|_| !ledger.knows(path) && ledger.folder().holds(path))?;
    let headers = generated::manifest(&file)?;
    // Filtering changes a resource's values, and never its names.
    let names = |headers: &Headers| headers.iter().map(|(name, _)| name.to_owned()).collect::<Vec<_>>();
    let is_copy = |source: &Path| {
        let source = Resource::if_file(source).and_then(|it| Manifest::parse_main(&it.read().ok()?).ok());
        source.is_some_and(|source| names(&source) == names(&headers))
    };
    match ledger.sources().source_of(path) {
        Some(Source::Resource(source)) if is_copy(&source) => None,
        _ => Some((file, headers)),
    }
}

/// Whether a file is one that bnd makes, beside the manifest.
fn is_generated(name: &str, file: &Resource) -> bool {
    let holds = |text: &str| file.read().is_ok_and(|bytes| bytes.windows(text.len()).any(|it| it == text.as_bytes()));
    match (folder_of(name), name.rsplit('/').next().unwrap_or(name)) {
        ("OSGI-INF" | "OSGI-INF/metatype", _) => name.ends_with(".xml") && generated::is_description(file),
        ("META-INF/services", _) => holds(sheaf_bundle::SERVICES_HEADING),
        // The compiler names its source.
        (_, "module-info.class") => !holds("module-info.java"),
        (folder, "MANIFEST.MF") => folder.starts_with("META-INF/versions/") && folder.ends_with("/OSGI-INF"),
        _ => false,
    }
}

/// A project's dependencies, which are opened only if a file is in doubt.
struct Libraries<'a> {
    project: &'a Project,
    /// Each with the time of its file.
    opened: OnceCell<Vec<(Archive, i64)>>,
}

impl<'a> Libraries<'a> {
    fn new(project: &'a Project) -> Self {
        Self { project, opened: OnceCell::new() }
    }

    /// Whether a dependency has the same file, which was written after it. A plugin that unpacks dependencies keeps an
    /// entry's time. Licences and notices are alike in many jars, and other plugins put them in `META-INF`.
    fn have_copied(&self, name: &str, own: &Resource) -> bool {
        let mut earlier = self.all().iter().filter(|(_, time)| *time <= own.modified_millis());
        !name.starts_with("META-INF/")
            && earlier.any(|(library, _)| library.get(name).is_some_and(|it| it.same_content(own).unwrap_or(false)))
    }

    /// Whether a dependency has classes in a folder, and the project has sources but none there. A file in it may be the
    /// copy from an earlier version of that dependency.
    fn own_folder(&self, folder: &str) -> bool {
        let sources = ProjectSources(self.project);
        let holds_classes =
            |(library, _): &(Archive, _)| library.files_in(folder).any(|(name, _)| name.ends_with(".class"));
        !folder.starts_with("META-INF")
            && self.all().iter().any(holds_classes)
            && sources.roots().any(|(root, _)| root.is_dir())
            && !sources.roots().any(|(root, _)| root.join(folder).is_dir())
    }

    fn all(&self) -> &[(Archive, i64)] {
        let open = |file| Some((Archive::open(file).ok()?, Resource::from_file(file).ok()?.modified_millis()));
        self.opened
            .get_or_init(|| self.project.dependencies.iter().filter_map(|it| open(it.file.as_deref()?)).collect())
    }
}

fn select(classes: &Path, is_selected: impl Fn(&str, &Resource) -> bool) -> Vec<PathBuf> {
    let listing = Disk::default().open(classes).ok();
    let files = listing.iter().flat_map(Archive::files).filter(|(name, file)| is_selected(name, file));
    files.map(|(name, _)| normalize(&classes.join(name))).collect()
}

//! The jars and folders that a bundle is built against. Only their listings and manifests are read at the start.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, Hash};
use std::path::{Path, PathBuf};

use once_cell::sync::OnceCell;
use rustc_hash::{FxBuildHasher, FxHashMap};
use sheaf_archive::{Archive, Disk, Reservation, Resource, folder_of};
use sheaf_classfile::{Class, Options};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_dialect::Dialect;
use sheaf_instructions::Instructions;
use sheaf_osgi::{Clause, Headers, Manifest, Params, Version, clean_version, parse_header};
use sheaf_workers::spread;

use crate::{Origin, package};

#[derive(Default)]
pub struct ClassPath {
    libraries: Vec<Library>,
    /// A jar that holds the project's own classes among others.
    own_jar: Option<PathBuf>,
    folders: OnceCell<Index>,
    /// The words of each Export-Package. Most libraries have no package that is asked for, and are spared the parsing.
    export_words: OnceCell<Index>,
    paths: OnceCell<Index>,
}

/// The hash of each name with the number of a library that has it, sorted.
struct Index(Vec<(u64, usize)>);

/// One jar or folder of the class path.
pub struct Library {
    pub archive: Archive,
    /// What messages show.
    pub name: String,
    /// What `from:` matches.
    pub(crate) label: String,
    /// The main section of its manifest.
    pub headers: Option<Headers>,
    exports: OnceCell<FxHashMap<String, Params>>,
    /// The memory that the headers take.
    _reservation: Option<Reservation>,
}

/// What the class path says about a package.
pub struct Offer<'a> {
    pub library: &'a Library,
    pub params: Params,
    pub origin: Origin,
    /// Whether a manifest exports it. Otherwise it is a folder of a library that has no manifest.
    pub is_exported: bool,
}

impl ClassPath {
    /// The name of the library that holds the project's own classes.
    pub const OWN: &str = ".";

    /// Opens the named libraries, then those of `-classpath`.
    pub fn open(
        libraries: &[(String, PathBuf)],
        instructions: &Instructions,
        disk: &Disk,
        out: &mut Diagnostics,
    ) -> Self {
        let mut libraries = libraries.to_vec();
        let reader = instructions.reader();
        for clause in reader.clauses("-classpath", out) {
            let path = instructions.setting().base.join(&clause.name);
            if path.exists() {
                libraries.push((path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), path));
            } else {
                let message = format!("Cannot find entry on -classpath: {}", clause.name);
                let remedy = "Name a jar or folder, relative to the project's folder.";
                out.push(
                    Diagnostic::warning(Code::MissingClassPath, message).at(reader.place("-classpath")).remedy(remedy),
                );
            }
        }
        let list = |(name, path): &(String, PathBuf)| {
            let library = Library::new(name, disk.open(path)?);
            let is_large = library.archive.manifest().is_some_and(|manifest| manifest.is_large());
            Ok::<_, Diagnostic>((if is_large { library } else { library.with_headers()? }, is_large))
        };
        let finish = |(library, is_unread): (Library, bool)| {
            // A worker has parsed a small manifest, which is too little to count.
            let manifest = is_unread.then(|| library.archive.manifest()).flatten();
            let Some(manifest) = manifest else { return Ok(library) };
            Library { _reservation: Some(manifest.reserve()?), ..library }.with_headers()
        };
        let libraries = spread(&libraries, 4, list).into_iter().filter_map(|listed| out.ok(listed.and_then(finish)));
        Self { libraries: libraries.collect(), ..Self::default() }
    }

    /// Lets `from:` know the project's own classes by the name of their folder, as it does in bnd-maven-plugin.
    pub fn with_folder_names(mut self) -> Self {
        for library in self.libraries.iter_mut().filter(|library| library.is_own()) {
            library.label = library.file_name();
        }
        self
    }

    /// Lets the entries of a jar count as the project's own where its classes have a file of the same name.
    pub fn with_own_jar(self, own_jar: Option<PathBuf>) -> Self {
        Self { own_jar, ..self }
    }

    pub(crate) fn is_own_entry(&self, resource: &Resource) -> bool {
        let name = self.own_jar.as_ref().and_then(|jar| resource.name_in(jar));
        name.is_some_and(|name| self.libraries.iter().any(|it| it.is_own() && it.archive.get(name).is_some()))
    }

    pub fn libraries(&self) -> &[Library] {
        &self.libraries
    }

    /// The library that is this file or folder.
    pub fn library_at(&self, path: &Path) -> Option<&Library> {
        let index = self.paths.get_or_init(|| Index::of(&self.libraries, |it| [it.archive.path()].into_iter()));
        index.numbers(path).map(|at| &self.libraries[at]).find(|it| it.archive.path() == path)
    }

    /// The libraries that have a file directly in a folder, in their order.
    pub fn holders(&self, folder: &str) -> impl Iterator<Item = &Library> {
        self.holding(folder).map(|at| &self.libraries[at])
    }

    /// The libraries whose manifests export a package, in their order.
    pub fn exporters(&self, package: &str) -> impl Iterator<Item = &Library> {
        self.exporting(package).map(|at| &self.libraries[at])
    }

    /// The libraries that hold or export a package, in their order.
    pub fn providers(&self, package: &str) -> impl Iterator<Item = &Library> + use<'_> {
        let folder = package::folder(package);
        let numbers: BTreeSet<_> = self.holding(&folder).chain(self.exporting(package)).collect();
        numbers.into_iter().map(|at| &self.libraries[at])
    }

    fn holding(&self, folder: &str) -> impl Iterator<Item = usize> {
        let index = self.folders.get_or_init(|| Index::of(&self.libraries, |it| it.archive.folders()));
        index.numbers(folder).filter(move |at| self.libraries[*at].archive.has_folder(folder))
    }

    fn exporting(&self, package: &str) -> impl Iterator<Item = usize> {
        let index = self.export_words.get_or_init(|| Index::of(&self.libraries, Library::export_words));
        index.numbers(package).filter(move |at| self.libraries[*at].export(package).is_some())
    }

    /// The first entry of that name.
    pub fn resource(&self, name: &str) -> Option<Resource> {
        self.holders(folder_of(name)).find_map(|library| library.archive.get(name))
    }

    /// The first library whose manifest exports a package.
    pub fn export(&self, package: &str) -> Option<Offer<'_>> {
        self.exporting(package).find_map(|at| self.libraries[at].exported(package))
    }

    /// The first library that exports a package, or that holds it and has no manifest. As in bnd, an export without
    /// parameters gives way to a later library of the second kind.
    pub(crate) fn offer(&self, package: &str, dialect: &Dialect, out: &mut Diagnostics) -> Option<Offer<'_>> {
        let folder = package::folder(package);
        let mut libraries = self.providers(package);
        let first = libraries.find_map(|library| library.offer(package, &folder, dialect, out))?;
        let mut others = libraries.filter(|it| first.is_exported && first.params.is_empty() && it.headers.is_none());
        let later = others.find_map(|library| library.offer(package, &folder, dialect, out));
        later.or(Some(first))
    }
}

impl Index {
    fn of<'a, K: Hash, I: Iterator<Item = K>>(libraries: &'a [Library], names: impl Fn(&'a Library) -> I) -> Self {
        let rows = |(at, library)| names(library).map(move |name| (FxBuildHasher.hash_one(name), at));
        let mut rows: Vec<_> = libraries.iter().enumerate().flat_map(rows).collect();
        rows.sort_unstable();
        rows.dedup();
        Self(rows)
    }

    /// The libraries that may have the name.
    fn numbers<K: Hash>(&self, name: K) -> impl Iterator<Item = usize> {
        let hash = FxBuildHasher.hash_one(name);
        let rest = &self.0[self.0.partition_point(|row| row.0 < hash)..];
        rest.iter().take_while(move |row| row.0 == hash).map(|row| row.1)
    }
}

impl Library {
    fn new(name: &str, archive: Archive) -> Self {
        Self {
            archive,
            name: name.to_owned(),
            label: name.to_owned(),
            headers: None,
            exports: OnceCell::new(),
            _reservation: None,
        }
    }

    fn with_headers(self) -> Result<Self, Diagnostic> {
        let path = self.archive.path();
        let headers = self.archive.manifest().map(|manifest| {
            Manifest::parse_main(&sheaf_osgi::decode_manifest(&manifest.read()?)).map_err(|error| {
                Diagnostic::error(
                    Code::InvalidManifest,
                    format!("Invalid manifest in {}: {}", path.display(), error.reason),
                )
                .at(Place::line(manifest.origin(), error.line))
                .remedy("Mend the manifest, or remove or exclude the dependency.")
                .on_command_line("Mend the manifest, or take the jar off the class path.")
            })
        });
        Ok(Self { headers: headers.transpose()?, ..self })
    }

    /// Whether it holds the project's own classes.
    pub(crate) fn is_own(&self) -> bool {
        self.name == ClassPath::OWN
    }

    pub(crate) fn has_classes(&self, folder: &str) -> bool {
        self.archive.files_in(folder).any(|(name, _)| name.ends_with(".class"))
    }

    pub fn file_name(&self) -> String {
        self.archive.path().file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The file's name, or for another module's folder that of the jar that it stands for.
    pub(crate) fn jar_name(&self) -> String {
        if self.archive.is_folder() && !self.is_own() { format!("{}.jar", self.name) } else { self.file_name() }
    }

    pub fn clauses(&self, header: &str) -> Vec<Clause> {
        self.header(header).map(|value| parse_header(value).0).unwrap_or_default()
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.as_ref()?.get(name)
    }

    pub fn symbolic_name(&self) -> Option<String> {
        self.headers.as_ref()?.symbolic_name()
    }

    pub fn version(&self) -> Version {
        self.header("Bundle-Version").and_then(|text| Version::parse(&clean_version(text))).unwrap_or_default()
    }

    /// The parameters of its manifest's first export of a package.
    pub fn export(&self, package: &str) -> Option<&Params> {
        let parse = || self.clauses("Export-Package").into_iter().rev().map(|it| (it.name, it.params)).collect();
        self.exports.get_or_init(parse).get(package)
    }

    /// Every package that it exports, among other words.
    fn export_words(&self) -> impl Iterator<Item = &str> {
        self.header("Export-Package").unwrap_or_default().split([',', ';', '"', '\'']).map(str::trim)
    }

    fn exported(&self, package: &str) -> Option<Offer<'_>> {
        let mut params = self.export(package)?.clone();
        if let Some(version) = params.remove("specification-version").filter(|_| !params.has("version")) {
            params.set("version", version);
        }
        let origin = Origin::file(self.archive.path().display().to_string(), "Export-Package");
        Some(Offer { library: self, params, origin, is_exported: true })
    }

    fn offer(&self, package: &str, folder: &str, dialect: &Dialect, out: &mut Diagnostics) -> Option<Offer<'_>> {
        let path = || self.archive.path().display().to_string();
        if self.headers.is_some() {
            return self.exported(package);
        }
        if package::is_metadata(package) || !self.archive.has_folder(folder) {
            return None;
        }
        let resource = self.archive.get(&format!("{folder}/package-info.class"));
        let class = resource.as_ref().and_then(|it| Class::read(&it.read().ok()?, Options::default()).ok());
        let file = self.archive.get(&format!("{folder}/packageinfo"));
        let mut declared = package::declared(class.as_ref().zip(resource.as_ref()), file.as_ref(), dialect, out);
        // Only the library's own build knew what such a macro stands for.
        declared.params.retain(|param| !param.value.contains('$'));
        let origin = declared.version_origin.unwrap_or_else(|| Origin::file(path(), folder));
        Some(Offer { library: self, params: declared.params, origin, is_exported: false })
    }
}

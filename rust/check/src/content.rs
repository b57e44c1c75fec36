//! A bundle's own class path: the entries of `Bundle-ClassPath`, and the releases of a multi-release jar.

use std::path::Path;

use sheaf_archive::{Archive, ArchiveError, Resource, folder_of};
use sheaf_osgi::{ByName, Headers, Manifest};

const VERSIONS: &str = "META-INF/versions/";

#[derive(Clone)]
pub struct Content {
    pub jar: Archive,
    pub headers: Headers,
    /// In the order of the search: each a jar, and a folder in it with its slash.
    roots: Vec<(Archive, String)>,
    /// Each package's folder, with the number of a root that has it.
    packages: ByName<(String, usize)>,
}

impl Content {
    /// `fragments` may hold the entries that the bundle itself lacks.
    pub fn open(file: &Path, java: u32, fragments: &[Self]) -> Result<Self, ArchiveError> {
        let jar = Archive::open(file)?;
        let headers = headers(&jar)?;
        let mut entries: Vec<_> = headers.clauses("Bundle-ClassPath").iter().map(|it| it.name.clone()).collect();
        entries.extend(entries.is_empty().then(String::new));
        let mut roots = Vec::new();
        for entry in entries.iter().map(|entry| entry.trim_start_matches("./").trim_matches('/')) {
            let holders = || [&jar].into_iter().chain(fragments.iter().map(|it| &it.jar));
            if entry.is_empty() || entry == "." {
                roots.extend(with_releases(&jar, &headers, java));
            } else if let Some(nested) = holders().find_map(|holder| holder.get(entry)) {
                let nested = Archive::nested(&nested)?;
                roots.extend(with_releases(&nested, &self::headers(&nested)?, java));
            } else {
                let folder = format!("{entry}/");
                let holder = holders().find(|jar| jar.folders().any(|it| it == entry || it.starts_with(&folder)));
                roots.extend(holder.map(|holder| (holder.clone(), folder)));
            }
        }
        let mut packages = ByName::default();
        for (at, (jar, start)) in roots.iter().enumerate() {
            let within =
                |folder: &str| Some(format!("{folder}/").strip_prefix(start)?.trim_end_matches('/').to_owned());
            packages.extend(jar.folders().filter_map(within).map(|package| (package, at)));
        }
        Ok(Self { jar, headers, roots, packages })
    }

    fn roots_with(&self, package: &str) -> impl Iterator<Item = &(Archive, String)> {
        self.packages.all_named(package).map(|(_, at)| &self.roots[*at])
    }

    /// A class by its binary name.
    pub fn class(&self, name: &str) -> Option<Resource> {
        self.roots_with(folder_of(name)).find_map(|(jar, folder)| jar.get(&format!("{folder}{name}.class")))
    }

    /// Whether it has a class in a package, which is written with slashes.
    pub fn holds(&self, package: &str) -> bool {
        let has_class = |(jar, folder): &(Archive, String)| {
            jar.files_in(format!("{folder}{package}").trim_end_matches('/')).any(|(name, _)| name.ends_with(".class"))
        };
        self.roots_with(package).any(has_class)
    }

    /// Each class file with the name that it would be loaded by, in the order of the search.
    pub fn classes(&self) -> impl Iterator<Item = (&str, Resource)> {
        self.roots.iter().flat_map(|(jar, folder)| {
            jar.files().filter_map(move |(entry, resource)| {
                let name = entry.strip_prefix(folder.as_str())?.strip_suffix(".class")?;
                (!name.starts_with("META-INF/") && !name.ends_with("-info")).then_some((name, resource))
            })
        })
    }
}

/// A manifest that cannot be parsed counts as none here. Reading the jar as a resource reports it.
fn headers(jar: &Archive) -> Result<Headers, ArchiveError> {
    let bytes = jar.manifest().map(|manifest| manifest.read()).transpose()?;
    Ok(bytes.and_then(|bytes| Manifest::parse_main(&bytes).ok()).unwrap_or_default())
}

fn with_releases(jar: &Archive, headers: &Headers, java: u32) -> Vec<(Archive, String)> {
    let mut releases = Vec::new();
    if headers.get("Multi-Release").is_some_and(|it| it.trim().eq_ignore_ascii_case("true")) {
        let release = |folder: &str| folder.strip_prefix(VERSIONS)?.split('/').next()?.parse::<u32>().ok();
        releases.extend(jar.folders().filter_map(release).filter(|it| (9..=java).contains(it)));
        releases.sort_unstable();
        releases.dedup();
    }
    let folders = releases.iter().rev().map(|release| format!("{VERSIONS}{release}/"));
    folders.chain([String::new()]).map(|folder| (jar.clone(), folder)).collect()
}

//! The names by which a step can mean a library.

use std::path::{Path, PathBuf};

use sheaf_archive::Archive;
use sheaf_classfile::Module;
use sheaf_osgi::{Headers, Version, VersionRange, parse_manifest_file};
use sheaf_xml::Document;

/// The first library with this artifactId, symbolic name, module name, or `group:artifact` in a POM that it holds.
pub fn find<'a>(libraries: &'a [(String, PathBuf)], name: &str) -> Option<&'a Path> {
    let declares = |file: &Path| {
        Archive::open(file).is_ok_and(|jar| {
            let mut names = manifest_names(&jar).into_iter().flatten().chain(module(&jar)).chain(coordinates(&jar));
            names.any(|it| it == name)
        })
    };
    libraries.iter().find(|(artifact, file)| artifact == name || declares(file)).map(|(_, file)| file.as_path())
}

/// False only for a bundle whose version lies outside the range.
pub fn has_version(file: &Path, range: Option<&str>) -> bool {
    let version = || Version::parse(headers(&Archive::open(file).ok()?)?.get("Bundle-Version")?.trim());
    range.and_then(VersionRange::parse).is_none_or(|range| version().is_none_or(|version| range.contains(&version)))
}

fn headers(jar: &Archive) -> Option<Headers> {
    let file = jar.manifest()?;
    Some(parse_manifest_file(&file.read().ok()?, &file.origin()).ok()?.main)
}

fn manifest_names(jar: &Archive) -> Option<Vec<String>> {
    let headers = headers(jar)?;
    let automatic = headers.get("Automatic-Module-Name").map(|name| name.trim().to_owned());
    Some(headers.symbolic_name().into_iter().chain(automatic).collect())
}

fn module(jar: &Archive) -> Option<String> {
    Some(Module::read(&jar.get(Module::FILE)?.read().ok()?).ok()??.name)
}

fn coordinates(jar: &Archive) -> impl Iterator<Item = String> {
    let is_pom = |name: &str| name == "pom.xml" || (name.starts_with("META-INF/maven/") && name.ends_with("/pom.xml"));
    jar.files().filter(move |(name, _)| is_pom(name)).filter_map(|(_, file)| {
        let pom = Document::parse(&file.read().ok()?).ok()?;
        let text = |path: &str| Some(pom.root().find(pom.root().namespace(), path).first()?.text().trim());
        Some(format!("{}:{}", text("groupId").or_else(|| text("parent/groupId"))?, text("artifactId")?))
    })
}

//! Finding bndlib in Maven's local repository. Nothing is downloaded.

use std::path::PathBuf;

use sheaf_artifact::{Coordinates, LocalRepository};
use sheaf_platform::Platform;

/// The jars of `wanted`, the release that Sheaf's Maven plugin runs, and then bnd's own jar. Either will do alone.
pub fn installed(
    wanted: &str,
    java_release: u32,
    repository: &LocalRepository,
    platform: &dyn Platform,
) -> Result<Vec<PathBuf>, String> {
    // It holds an earlier bndlib with all that this needs. From 7 on it needs Java 17.
    let command = format!("biz.aQute.bnd:biz.aQute.bnd:{}", if java_release >= 17 { "7.1.0" } else { "6.4.0" });
    let mut jars = with_dependencies(wanted, repository, platform).unwrap_or_default();
    jars.extend(Coordinates::parse(&command).and_then(|it| repository.file(&it).ok()));
    if jars.is_empty() {
        return Err(format!("name its jars with --bndlib, or run mvn dependency:get -Dartifact={wanted}"));
    }
    Ok(jars)
}

/// bndlib's POM lists all that it needs.
fn with_dependencies(id: &str, repository: &LocalRepository, platform: &dyn Platform) -> Option<Vec<PathBuf>> {
    let jar = repository.file(&Coordinates::parse(id)?).ok()?;
    let listed = sheaf_artifact::dependencies(&jar.with_extension("pom"), platform).ok()?;
    let needed = listed.iter().filter(|it| ["", "compile", "runtime"].contains(&it.scope.as_str()));
    std::iter::once(Some(jar)).chain(needed.map(|it| repository.file(&it.coordinates).ok())).collect()
}

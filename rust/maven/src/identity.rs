//! A project's coordinates as a symbolic name and an OSGi version.

use sheaf_archive::{Archive, Disk};
use sheaf_osgi::Manifest;
pub use sheaf_osgi::osgi_version;

use crate::Project;

pub fn symbolic_name(project: &Project, disk: &Disk) -> String {
    let jar =
        project.artifact_file.as_ref().filter(|file| disk.file(file).is_some()).and_then(|file| disk.open(file).ok());
    let of_packages = |jar: &Archive| common_package(jar).filter(|_| !project.group_id.contains('.'));
    let of_jar = jar.and_then(|jar| declared_name(&jar).or_else(|| of_packages(&jar)));
    of_jar.unwrap_or_else(|| of_coordinates(&project.group_id, &project.artifact_id))
}

fn of_coordinates(group: &str, artifact: &str) -> String {
    let last = group.rsplit('.').next().unwrap_or(group);
    if artifact == last {
        group.to_owned()
    } else if artifact.strip_prefix(group).is_some_and(|rest| rest.is_empty() || rest.starts_with('.')) {
        artifact.to_owned()
    } else {
        let rest =
            artifact.strip_prefix(last).map(|rest| rest.strip_prefix(|c: char| !c.is_alphanumeric()).unwrap_or(rest));
        format!("{group}.{}", rest.unwrap_or(artifact))
    }
}

fn declared_name(jar: &Archive) -> Option<String> {
    Manifest::parse_main(&jar.manifest()?.read().ok()?).ok()?.symbolic_name()
}

/// The start that the packages of all classes share, if it has two parts or more.
fn common_package(jar: &Archive) -> Option<String> {
    let with_classes = jar.folders().filter(|folder| jar.files_in(folder).any(|(name, _)| name.ends_with(".class")));
    let packages = with_classes.filter(|folder| !folder.is_empty()).map(|folder| folder.split('/').collect::<Vec<_>>());
    let common = packages.reduce(|a, b| a.into_iter().zip(b).map_while(|(a, b)| (a == b).then_some(a)).collect())?;
    (common.len() > 1).then(|| common.join("."))
}

#[cfg(test)]
mod tests {
    #[test]
    fn coordinates_give_the_symbolic_name() {
        for (group, artifact, expected) in [
            ("com.acme", "shop", "com.acme.shop"),
            ("com.acme.till", "till", "com.acme.till"),
            ("com.acme", "com.acme.stock.api", "com.acme.stock.api"),
            ("com.acme.store", "store-front-end", "com.acme.store.front-end"),
            ("com.acme.store", "storekeeper", "com.acme.store.keeper"),
            ("acme", "acme-tools", "acme.tools"),
        ] {
            assert_eq!(super::of_coordinates(group, artifact), expected);
        }
    }

    #[test]
    fn maven_versions_become_osgi_versions() {
        for (version, expected) in [
            ("7", "7.0.0"),
            ("1.2-SNAPSHOT", "1.2.0.SNAPSHOT"),
            ("1.2.3.4.5", "1.2.3.4_5"),
            ("1.0b2", "1.0.0.0b2"),
            ("1.2.3-a+b.c", "1.2.3.a_b_c"),
            ("01.02.03", "01.02.03"),
            ("trunk", "0.0.0.trunk"),
        ] {
            assert_eq!(super::osgi_version(version), expected);
        }
    }
}

//! `META-INF/maven`: the POM and its coordinates inside the bundle.

use sheaf_archive::{Disk, Resource};
use sheaf_bundle::Files;

use crate::{Project, dump};

pub fn of(project: &Project, reduced_pom: Option<Resource>, disk: &Disk) -> Files {
    let folder = format!("META-INF/maven/{}/{}", project.group_id, project.artifact_id);
    let coordinates =
        [("artifactId", &project.artifact_id), ("groupId", &project.group_id), ("version", &project.version)];
    let properties = dump::java_properties(coordinates.into_iter().map(|(key, value)| (key, value.as_str())));
    let pom =
        reduced_pom.or_else(|| disk.file(project.pom_file.as_ref()?)).map(|pom| (format!("{folder}/pom.xml"), pom));
    let properties = (
        format!("{folder}/pom.properties"),
        Resource::from_bytes(properties.into_bytes(), "the project's coordinates"),
    );
    pom.into_iter().chain([properties]).collect()
}

//! Coordinates as the rows of `Service::Artifact`. `Artifacts.java` reads and writes the same cells.

use sheaf_platform::row;

use crate::coordinates::Coordinates;

/// An entry of a POM's `dependencyManagement` or `dependencies`.
#[derive(Clone, Debug)]
pub struct Dependency {
    pub coordinates: Coordinates,
    /// Empty if the POM gives none.
    pub scope: String,
}

pub fn to_row(Coordinates { group_id, artifact_id, extension, classifier, version }: &Coordinates) -> Vec<String> {
    row(&[group_id, artifact_id, classifier, extension, version])
}

pub fn from_row(row: &[String]) -> Option<Coordinates> {
    let [group, artifact, classifier, packaging, version, ..] = row else { return None };
    Coordinates::new(group, artifact, packaging, classifier, version)
}

impl Dependency {
    pub(crate) fn to_row(&self) -> Vec<String> {
        [to_row(&self.coordinates), vec![self.scope.clone()]].concat()
    }

    pub(crate) fn from_row(row: &[String]) -> Option<Self> {
        Some(Self { coordinates: from_row(row)?, scope: row.get(5)?.clone() })
    }
}

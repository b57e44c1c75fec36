//! An artifact's coordinates, and their notations.

use std::fmt;

use serde::Deserialize;

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Coordinates {
    pub group_id: String,
    pub artifact_id: String,
    pub extension: String,
    pub classifier: String,
    /// For `versions`, a range.
    pub version: String,
}

/// The extension of the file that a packaging makes.
pub fn extension_of(packaging: &str) -> &str {
    if ["", "bundle", "ejb", "maven-plugin"].contains(&packaging) { "jar" } else { packaging }
}

impl Coordinates {
    /// Reads `group:artifact[:extension[:classifier]]:version`.
    pub fn parse(text: &str) -> Option<Self> {
        let parts: Vec<_> = text.trim().split(':').collect();
        let [group, artifact, middle @ .., version] = parts.as_slice() else { return None };
        let part = |index: usize| middle.get(index).copied().unwrap_or_default();
        Self::new(group, artifact, part(0), part(1), version).filter(|_| middle.len() <= 2)
    }

    /// Reads Pax URL's `mvn:[repository!]group/artifact[/version[/type[/classifier]]]`. Only Maven's own repositories are
    /// ever asked, so the URL's is dropped.
    pub fn from_url(url: &str) -> Option<Self> {
        let parts: Vec<_> = url.trim().strip_prefix("mvn:")?.rsplit('!').next()?.split('/').map(str::trim).collect();
        let part = |index: usize| parts.get(index).copied().unwrap_or_default();
        let version = if part(2).is_empty() { "LATEST" } else { part(2) };
        Self::new(part(0), part(1), part(3), part(4), version).filter(|_| parts.len() <= 5)
    }

    /// `None` if a part is missing, or could lead out of a repository's folder.
    pub fn new(group: &str, artifact: &str, packaging: &str, classifier: &str, version: &str) -> Option<Self> {
        let is_name = |part: &&str| !part.contains(['/', '\\', ':']);
        let is_folder = |part: &&str| !part.is_empty() && !part.starts_with('.') && is_name(part);
        ([group, artifact, version].iter().all(is_folder) && [packaging, classifier].iter().all(is_name)).then(|| {
            Self {
                group_id: group.to_owned(),
                artifact_id: artifact.to_owned(),
                extension: extension_of(packaging).to_owned(),
                classifier: classifier.to_owned(),
                version: version.to_owned(),
            }
        })
    }

    /// Where a repository has it, unless it is a deployed snapshot.
    pub fn path(&self) -> String {
        format!("{}/{}", self.folder(), self.file_name(&self.version))
    }

    /// The folder of this version in a repository.
    pub fn folder(&self) -> String {
        format!("{}/{}/{}", self.group_id.replace('.', "/"), self.artifact_id, self.version)
    }

    /// The file's name. A deployed snapshot has a time in its `version`.
    pub fn file_name(&self, version: &str) -> String {
        let dash = if self.classifier.is_empty() { "" } else { "-" };
        format!("{}-{version}{dash}{}.{}", self.artifact_id, self.classifier, self.extension)
    }
}

impl fmt::Display for Coordinates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let colon = if self.classifier.is_empty() { "" } else { ":" };
        write!(
            f,
            "{}:{}:{}{colon}{}:{}",
            self.group_id, self.artifact_id, self.extension, self.classifier, self.version
        )
    }
}

//! An artifact's coordinates, and what Maven knows of them.

use std::fmt;
use std::path::PathBuf;

use serde::Deserialize;
use sheaf_platform::{Platform, Service, row};

#[derive(Clone, Debug, Default, Deserialize)]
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
        (middle.len() <= 2 && ![group, artifact, version].iter().any(|it| it.is_empty())).then(|| Self {
            group_id: (*group).to_owned(),
            artifact_id: (*artifact).to_owned(),
            extension: extension_of(part(0)).to_owned(),
            classifier: part(1).to_owned(),
            version: (*version).to_owned(),
        })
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

    /// The versions in the range, lowest first. `also_deployed` adds the repository that releases are deployed to.
    pub fn versions(&self, also_deployed: bool, platform: &dyn Platform) -> Result<Vec<String>, String> {
        self.ask("versions", also_deployed, platform)
    }

    /// The file, which Maven downloads if need be.
    pub fn fetch(&self, also_deployed: bool, platform: &dyn Platform) -> Result<PathBuf, String> {
        Ok(self.ask("fetch", also_deployed, platform)?.into_iter().collect())
    }

    /// Where `mvn install` puts it.
    pub fn installed(&self, platform: &dyn Platform) -> Result<PathBuf, String> {
        Ok(self.ask("installed", false, platform)?.into_iter().collect())
    }

    fn ask(&self, question: &str, also_deployed: bool, platform: &dyn Platform) -> Result<Vec<String>, String> {
        let Self { group_id, artifact_id, extension, classifier, version } = self;
        let request = vec![
            Service::Artifact.request(&[question, &also_deployed.to_string()]),
            row(&[group_id, artifact_id, classifier, extension, version]),
        ];
        Ok(platform.call(request)?.concat())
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

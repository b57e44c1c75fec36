//! What Sheaf asks Maven about artifacts. An error is the cause as a user can read it.

use std::path::{Path, PathBuf};

use sheaf_platform::{Platform, Service};

use crate::coordinates::Coordinates;
use crate::wire::{self, Dependency};

impl Coordinates {
    /// The versions in the range, lowest first. `also_deployed` adds the repository that releases are deployed to.
    pub fn versions(&self, also_deployed: bool, platform: &dyn Platform) -> Result<Vec<String>, String> {
        self.ask("versions", also_deployed, platform)
    }

    /// Like [`Self::versions`], without those that only a project of the running build has.
    pub fn published_versions(&self, platform: &dyn Platform) -> Result<Vec<String>, String> {
        self.ask("published", false, platform)
    }

    /// These coordinates with the highest version of their range. One version stays as it is.
    pub fn pinned(&self, platform: &dyn Platform) -> Result<Self, String> {
        let range = match self.version.as_str() {
            "LATEST" | "RELEASE" => "[0,)",
            range if range.starts_with(['[', '(']) => range,
            _ => return Ok(self.clone()),
        };
        let mut versions = Self { version: range.to_owned(), ..self.clone() }.versions(false, platform)?;
        versions.retain(|it| self.version != "RELEASE" || !it.ends_with("-SNAPSHOT"));
        let version = versions.pop().ok_or_else(|| format!("no repository has a version in {range}"))?;
        Ok(Self { version, ..self.clone() })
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
        let request = vec![Service::Artifact.request(&[question, &also_deployed.to_string()]), wire::to_row(self)];
        Ok(platform.call(request)?.concat())
    }
}

/// The file of each artifact, in one call, so that Maven downloads side by side. One that is missing fails alone.
pub fn fetch_all(artifacts: &[&Coordinates], platform: &dyn Platform) -> Vec<Result<PathBuf, String>> {
    if artifacts.is_empty() {
        return Vec::new();
    }
    let rows = artifacts.iter().copied().map(wire::to_row);
    let answer = platform.call([Service::Artifact.request(&["files"])].into_iter().chain(rows).collect());
    let file = |at: usize| match answer.as_ref()?.get(at).map(Vec::as_slice) {
        Some([file]) => Ok(PathBuf::from(file)),
        cells => Err(cells.unwrap_or_default().concat()),
    };
    (0..artifacts.len()).map(file).collect()
}

/// The `dependencyManagement` of the effective POM, and then its `dependencies`.
pub fn dependencies(pom: &Path, platform: &dyn Platform) -> Result<Vec<Dependency>, String> {
    let rows = platform.call(vec![Service::Artifact.request(&["dependencies", &pom.display().to_string()])])?;
    Ok(rows.iter().filter_map(|row| Dependency::from_row(row)).collect())
}

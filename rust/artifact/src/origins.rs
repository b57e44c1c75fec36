//! Where others can download an artifact. `Origins.java` answers.

use std::path::{Path, PathBuf};

use sheaf_platform::{Platform, Service, row};

use crate::coordinates::Coordinates;
use crate::wire;

#[derive(Debug, PartialEq, Eq)]
pub struct RemoteRepository<'a> {
    pub id: &'a str,
    pub url: &'a str,
}

impl<'a> RemoteRepository<'a> {
    /// Reads maven-deploy-plugin's `ID::URL`, or its older `ID::LAYOUT::URL`.
    pub fn parse(text: &'a str) -> Option<Self> {
        let (id, rest) = text.trim().split_once("::")?;
        Some(Self { id, url: rest.strip_prefix("default::").unwrap_or(rest) })
    }
}

/// The URL from which Maven has downloaded each artifact. One that was built or installed here has none.
pub fn origins(artifacts: &[&Coordinates], platform: &dyn Platform) -> Vec<Option<String>> {
    let rows = artifacts.iter().copied().map(wire::to_row);
    let answer =
        platform.call([Service::Origin.request(&["downloaded"])].into_iter().chain(rows).collect()).unwrap_or_default();
    artifacts.iter().enumerate().map(|(at, artifact)| Some(artifact.located(answer.get(at)?)?.0)).collect()
}

impl Coordinates {
    /// Looks only in remote repositories: in `further` ones, and then in the project's. Returns the URL, and the file,
    /// which is downloaded below `folder`.
    pub fn deployed(
        &self,
        further: &[RemoteRepository<'_>],
        folder: &Path,
        platform: &dyn Platform,
    ) -> Result<(String, PathBuf), String> {
        let head = [Service::Origin.request(&["deployed", &folder.to_string_lossy()]), wire::to_row(self)];
        let answer = platform.call(head.into_iter().chain(further.iter().map(|it| row(&[it.id, it.url]))).collect())?;
        answer.first().and_then(|row| self.located(row)).ok_or_else(|| answer.concat().concat())
    }

    /// The row has the repository's URL, the versions in the names of the folder and of the file, and the local file.
    fn located(&self, row: &[String]) -> Option<(String, PathBuf)> {
        let [repository, base_version, version, file] = row else { return None };
        let folder = Self { version: base_version.clone(), ..self.clone() }.folder();
        Some((
            format!("{}/{folder}/{}", without_login(repository).trim_end_matches('/'), self.file_name(version)),
            file.into(),
        ))
    }
}

/// An index is published, so a password in a repository's URL must not get there.
fn without_login(url: &str) -> String {
    let Some((scheme, rest)) = url.split_once("://") else { return url.to_owned() };
    let host_start = rest.split('/').next().and_then(|authority| authority.rfind('@')).map_or(0, |at| at + 1);
    format!("{scheme}://{}", &rest[host_start..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_snapshots_url_has_its_time_and_no_password() {
        let artifact = Coordinates::parse("com.acme:shop:jar:all:1-SNAPSHOT").unwrap();
        let found =
            artifact.located(&row(&["https://me:p@ss@repo.example/a@b/", "1-SNAPSHOT", "1-20240131.120000-3", "x"]));
        assert_eq!(
            found.unwrap().0,
            "https://repo.example/a@b/com/acme/shop/1-SNAPSHOT/shop-1-20240131.120000-3-all.jar"
        );
    }

    #[test]
    fn a_deployment_repository_has_two_notations() {
        for text in ["depot::https://[::1]/a", "depot::default::https://[::1]/a"] {
            assert_eq!(RemoteRepository::parse(text), Some(RemoteRepository { id: "depot", url: "https://[::1]/a" }));
        }
    }
}

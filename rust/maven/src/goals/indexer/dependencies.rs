//! What `bnd-index` lists: the project's dependencies, each at the URL where its repository has it.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_artifact::{Coordinates, RemoteRepository};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_platform::Platform;
use sheaf_resolve::Indexed;

use crate::Project;
use crate::goals::resolve::inputs;
use crate::model::Dependency;

/// The extensions of the artifacts that can be bundles.
const ARCHIVES: [&str; 3] = ["jar", "war", "zip"];

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Dependencies {
    scopes: Vec<String>,
    include_transitive: bool,
    include_jar: bool,
    local_urls: String,
    add_mvn_urls: bool,
    pub attach: bool,
    /// Those of `altDeploymentRepository` and its like, and of `distributionManagement`, each as `ID::URL`.
    deployment_repositories: Vec<String>,
    build_directory: PathBuf,
    final_name: String,
}

/// The values of `localURLs`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LocalUrls {
    Forbidden,
    Allowed,
    Required,
}

impl Dependencies {
    pub fn jars(&self, project: &Project, platform: &dyn Platform, out: &mut Diagnostics) -> Vec<Indexed> {
        let scopes = inputs::scopes(&self.scopes, project, out);
        let Some(policy) = out.ok(self.policy(project)) else { return Vec::new() };
        let is_listed = |it: &&Dependency| {
            scopes.contains(&it.scope.as_str())
                && ARCHIVES.contains(&it.extension.as_str())
                && (self.include_transitive || it.trail.len() <= 2)
        };
        let listed: Vec<_> = project
            .dependencies
            .iter()
            .filter(is_listed)
            .filter_map(|it| Some((coordinates(it), it.file.as_deref()?)))
            .collect();
        let artifacts: Vec<_> = listed.iter().map(|(artifact, _)| artifact).collect();
        let origins =
            if policy == LocalUrls::Required { Vec::new() } else { sheaf_artifact::origins(&artifacts, platform) };

        let mut jars = Vec::new();
        for (at, (artifact, file)) in listed.iter().enumerate() {
            let jar = match origins.get(at) {
                Some(Some(url)) => Ok(Indexed { file: file.into(), url: url.clone(), maven_url: None }),
                _ if policy == LocalUrls::Required => Ok(Indexed::local(file.into(), None)),
                _ => self.deployed(artifact, platform).or_else(|cause| local(artifact, file, policy, &cause)),
            };
            let maven_url = self.add_mvn_urls.then(|| maven_url(artifact));
            jars.extend(
                out.ok(jar.and_then(packed).map_err(|error| error.at(project.place())))
                    .map(|jar| Indexed { maven_url, ..jar }),
            );
        }
        jars.extend(self.own_jar(project, out));
        jars
    }

    fn policy(&self, project: &Project) -> Result<LocalUrls, Diagnostic> {
        match self.local_urls.trim().to_ascii_uppercase().as_str() {
            "FORBIDDEN" => Ok(LocalUrls::Forbidden),
            "ALLOWED" => Ok(LocalUrls::Allowed),
            "REQUIRED" => Ok(LocalUrls::Required),
            other => Err(Diagnostic::error(Code::InvalidIndexing, format!("localURLs cannot be {other}"))
                .at(project.place())
                .remedy("Use FORBIDDEN, ALLOWED or REQUIRED.")),
        }
    }

    /// A module of this build, or an installed jar, may have been deployed too. The index then describes the deployed
    /// file, since that is what its readers get.
    fn deployed(&self, artifact: &Coordinates, platform: &dyn Platform) -> Result<Indexed, String> {
        let further: Vec<_> =
            self.deployment_repositories.iter().filter_map(|it| RemoteRepository::parse(it)).collect();
        let (url, file) = artifact.deployed(&further, &self.build_directory.join("sheaf/remote/deployed"), platform)?;
        Ok(Indexed { file, url, maven_url: None })
    }

    /// As in bnd, it has a local URL whatever `localURLs` says.
    fn own_jar(&self, project: &Project, out: &mut Diagnostics) -> Option<Indexed> {
        if !self.include_jar || project.packaging == "pom" {
            return None;
        }
        let last = self.build_directory.join(format!("{}.jar", self.final_name));
        let jar =
            project.artifact_file.clone().into_iter().chain([last]).find(|file| file.is_file()).ok_or_else(|| {
                Diagnostic::error(Code::NoArtifact, "includeJar is set, and the project has no jar")
                    .remedy("Run the package phase first.")
            });
        out.ok(jar).map(|file| Indexed::local(file, None))
    }
}

fn local(artifact: &Coordinates, file: &Path, policy: LocalUrls, cause: &str) -> Result<Indexed, Diagnostic> {
    if policy == LocalUrls::Allowed {
        return Ok(Indexed::local(file.into(), None));
    }
    Err(Diagnostic::error(
        Code::NoRemoteUrl,
        format!("{artifact} is in no remote repository, so the index has no URL for it\n{cause}"),
    )
    .remedy("Deploy it, or set localURLs to ALLOWED for an index that is used only on this machine."))
}

/// Before the phase `package`, Maven gives a module's folder of classes in the place of its jar.
fn packed(jar: Indexed) -> Result<Indexed, Diagnostic> {
    if jar.file.is_dir() {
        let message = format!("{} is a folder, which an index cannot list", jar.file.display());
        return Err(Diagnostic::error(Code::NoArtifact, message).remedy("Run the package phase first."));
    }
    Ok(jar)
}

fn coordinates(it: &Dependency) -> Coordinates {
    let [group_id, artifact_id, extension, classifier, version] =
        [&it.group_id, &it.artifact_id, &it.extension, &it.classifier, &it.version].map(String::clone);
    Coordinates { group_id, artifact_id, extension, classifier, version }
}

/// In bnd's spelling.
fn maven_url(Coordinates { group_id, artifact_id, extension, classifier, version }: &Coordinates) -> String {
    format!("mvn://{group_id}/{artifact_id}/{version}/{extension}/{classifier}")
}

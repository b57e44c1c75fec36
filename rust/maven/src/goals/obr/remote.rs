//! `deploy`, `deploy-file` and `remote-clean`: the OBR in a repository that Maven deploys to.

use serde::Deserialize;
use sheaf_artifact::Coordinates;
use sheaf_bundle::xml::Document;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::uri::has_scheme;
use sheaf_obr::{Remote, Repository, Transport};

use super::bundles::{Bundles, Jar, unnamed};
use super::{FILE_NAME, Update, named, removal};

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Parameters {
    #[serde(rename = "remoteOBR")]
    pub remote_obr: Option<String>,
    alt_deployment_repository: Option<String>,
    obr_deployment_repository: Option<String>,
    /// From `distributionManagement`, or the parameters of `deploy-file`.
    repository_id: String,
    url: Option<String>,
    prefix_url: Option<String>,
    bundle_url: Option<String>,
    ignore_lock: bool,
}

pub fn deploy(
    update: &Update,
    bundles: &Bundles,
    transport: &dyn Transport,
    out: &mut Diagnostics,
) -> Result<(), Diagnostic> {
    let (parameters, obr) = (&update.remote, obr_server(update, transport)?);
    let store = server(update, parameters.alt_deployment_repository.as_deref(), transport).unwrap_or(obr);
    let locate = |jar: &Jar| {
        if let Some(url) = &parameters.bundle_url {
            return Ok(url.clone());
        }
        let coordinates =
            jar.coordinates.as_ref().ok_or_else(|| unnamed("Without bundleUrl the file needs coordinates"))?;
        let prefix = parameters.prefix_url.as_ref().map_or_else(String::new, |it| format!("{it}/"));
        Ok(format!(
            "{prefix}{}/{}",
            coordinates.folder(),
            coordinates.file_name(&deployed_version(coordinates, &store)?)
        ))
    };
    let records = bundles.records(locate, out)?;
    let change = |repository: &mut Repository, out: &mut Diagnostics| {
        for (record, uri) in &records {
            out.push(Diagnostic::info(Code::Progress, format!("Deploying {uri}")));
            repository.put(record, uri);
        }
        Ok(())
    };
    obr.edit(obr_name(update), parameters.ignore_lock, &update.local_repository, change, out)
}

pub fn clean(update: &Update, transport: &dyn Transport, out: &mut Diagnostics) -> Result<(), Diagnostic> {
    let (parameters, obr) = (&update.remote, obr_server(update, transport)?);
    let public = parameters.prefix_url.as_deref().map_or(obr, |url| Remote { url, ..obr });
    // The credentials are for the repository's own URLs. A scheme such as `mvn:` leads to no server that could tell.
    let is_there = |uri: &str| match below(uri, obr.url) {
        Some(path) => obr.has(path),
        None if !has_scheme(uri) && public.url == obr.url => obr.has(uri),
        None if !has_scheme(uri) => Remote { id: "", ..public }.has(uri),
        None => {
            match uri.rsplit_once('/').filter(|_| ["file:", "http:", "https:"].iter().any(|it| uri.starts_with(it))) {
                Some((url, name)) => Remote { id: "", url, ..obr }.has(name),
                None => Ok(true),
            }
        }
    };
    let change = |repository: &mut Repository, out: &mut Diagnostics| {
        repository.retain(|entry| match is_there(&entry.uri) {
            Ok(is_there) => {
                out.extend((!is_there).then(|| removal(&entry.name, &entry.version)));
                is_there
            }
            Err(doubt) => {
                let message = format!("The bundle {} - {} stays, though it may be gone", entry.name, entry.version);
                out.push(Diagnostic::warning(Code::ObrTransfer, message).culprit(doubt.message));
                true
            }
        });
        Ok(())
    };
    obr.edit(obr_name(update), parameters.ignore_lock, &update.local_repository, change, out)
}

fn below<'a>(uri: &'a str, url: &str) -> Option<&'a str> {
    uri.strip_prefix(url.trim_end_matches('/'))?.strip_prefix('/')
}

/// Only the last part of `remoteOBR` counts. Without a name there, that of the local OBR applies.
fn obr_name(update: &Update) -> &str {
    let path = named(update.remote.remote_obr.as_deref()).or_else(|| named(update.obr_repository.as_deref()));
    let name = path.and_then(|path| path.rsplit(['/', '\\']).next());
    name.filter(|name| name.to_ascii_lowercase().ends_with(".xml")).unwrap_or(FILE_NAME)
}

fn obr_server<'a>(update: &'a Update, transport: &'a dyn Transport) -> Result<Remote<'a>, Diagnostic> {
    let Parameters { obr_deployment_repository, alt_deployment_repository, .. } = &update.remote;
    server(update, obr_deployment_repository.as_deref().or(alt_deployment_repository.as_deref()), transport)
}

/// The repository that `written` names as `id::layout::url` or `id::url`, or else the project's.
fn server<'a>(
    update: &'a Update,
    written: Option<&'a str>,
    transport: &'a dyn Transport,
) -> Result<Remote<'a>, Diagnostic> {
    let found = match written {
        Some(text) => text.split_once("::").map(|(id, rest)| {
            let url = rest.split_once("::").filter(|(layout, _)| !layout.contains(':')).map_or(rest, |(_, url)| url);
            (id.trim(), url.trim())
        }),
        None => update.remote.url.as_deref().map(|url| (update.remote.repository_id.as_str(), url)),
    };
    let (id, url) = found.ok_or_else(|| {
        let message = written.map_or_else(
            || "Deployment failed: repository element was not specified in the pom".to_owned(),
            |text| format!("Invalid syntax for alternative repository: {text}"),
        );
        Diagnostic::error(Code::ObrNoRepository, message)
            .remedy("Name a repository in distributionManagement, or set altDeploymentRepository to id::layout::url.")
    })?;
    Ok(Remote { id, url, working_directory: &update.working_directory, transport })
}

/// A snapshot's file is named for the time at which it was deployed.
fn deployed_version(coordinates: &Coordinates, store: &Remote<'_>) -> Result<String, Diagnostic> {
    let Some(stem) = coordinates.version.strip_suffix("SNAPSHOT") else { return Ok(coordinates.version.clone()) };
    let metadata = store.get(&format!("{}/maven-metadata.xml", coordinates.folder()))?;
    let stamped = metadata.and_then(|bytes| Document::parse(&bytes).ok()).and_then(|metadata| {
        let text = |name: &str| metadata.elements().find(|it| it.name() == name).map(|it| it.text().trim());
        Some(format!("{stem}{}-{}", text("timestamp")?, text("buildNumber")?))
    });
    Ok(stamped.unwrap_or_else(|| coordinates.version.clone()))
}

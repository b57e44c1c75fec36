//! A jar, or a folder of classes, as a resource.

use std::path::Path;

use sheaf_archive::{Archive, ArchiveError};
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_osgi::{Headers, Manifest};

use crate::manifest;
use crate::resource::Resource;

pub fn headers(file: &Path) -> Result<Headers, Diagnostic> {
    parsed(Archive::open(file)?.manifest(), file)
}

/// `None` for a jar that is no bundle. An error, of the level warning, says why no framework would install it.
pub fn bundle(file: &Path) -> Result<Option<Resource>, Diagnostic> {
    let jar = Archive::open(file).map_err(|fault| match fault {
        ArchiveError::Damaged { .. } => unusable(file, "it is damaged, or no jar"),
        fault => fault.into(),
    })?;
    let main = parsed(jar.manifest(), file)?;
    let read =
        |headers: &Headers| manifest::resource(headers, file.display().to_string()).map_err(|it| unusable(file, &it));
    let Some(mut bundle) = read(&main)? else { return Ok(None) };
    let is_multi_release = main.get("Multi-Release").is_some_and(|it| it.trim().eq_ignore_ascii_case("true"));
    let release = |folder: &str| folder.strip_prefix("META-INF/versions/")?.strip_suffix("/OSGI-INF")?.parse().ok();
    for (release, folder) in jar.folders().filter(|_| is_multi_release).filter_map(|it| Some((release(it)?, it))) {
        let (own, mut merged) = (parsed(jar.get(&format!("{folder}/MANIFEST.MF")), file)?, main.clone());
        for (name, value) in
            ["Import-Package", "Require-Capability"].into_iter().filter_map(|it| Some((it, own.get(it)?)))
        {
            merged.set(name, value);
        }
        bundle.releases.extend(read(&merged)?.map(|it| (release, it.requirements)));
    }
    bundle.releases.sort_by_key(|(release, _)| *release);
    Ok(Some(bundle))
}

fn parsed(manifest: Option<sheaf_archive::Resource>, file: &Path) -> Result<Headers, Diagnostic> {
    let Some(manifest) = manifest else { return Ok(Headers::default()) };
    Manifest::parse_main(&manifest.read()?).map_err(|fault| unusable(file, &format!("in its manifest, {fault}")))
}

fn unusable(file: &Path, fault: &str) -> Diagnostic {
    Diagnostic::warning(Code::UnusableBundle, format!("{} is left out: {fault}", file.display()))
        .remedy("No framework would install it. Use another version, or leave it out.")
}

//! `index`: records every bundle of a folder that is laid out as a Maven repository.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use sheaf_archive::ArchiveError;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_obr::{Record, edit_file};
use sheaf_workers::spread;

use super::{Update, named, reference};

/// As in Felix, an archive is known by the end of its name: `jar`, `war`, `kar` and so on.
const ARCHIVE: &[u8] = b"ar";

pub fn run(update: &Update, out: &mut Diagnostics) -> Result<(), Diagnostic> {
    let root =
        named(update.maven_repository.as_deref()).map_or_else(|| update.local_repository.clone(), |it| update.path(it));
    let (file, jars, dialect) = (update.obr_file(&root), files(&root)?, update.dialect()?);
    out.push(Diagnostic::info(Code::Progress, format!("Indexing {} in {}", root.display(), file.display())));
    // The lock is held from before the jars are read, so that no install in between is lost.
    edit_file(&file, |repository| {
        let read = spread(&jars, 1, |jar| Record::of(jar, None, dialect));
        let mut found = BTreeMap::new();
        for (jar, result) in jars.iter().zip(read) {
            match result {
                Ok(Some(record)) => _ = found.insert((record.name.clone(), record.version.clone()), (record, jar)),
                Ok(None) => {}
                Err(error) => out.push(Diagnostic { severity: Severity::Warning, ..error }),
            }
        }
        for (record, jar) in found.values() {
            repository.put(record, &location(update.url_template.as_deref(), &reference(jar, &root), record));
        }
        out.push(Diagnostic::info(Code::Progress, format!("Indexed {} bundle(s)", found.len())));
        Ok(())
    })
}

/// Sorted, and through links, but each folder once.
fn files(root: &Path) -> Result<Vec<PathBuf>, ArchiveError> {
    let (mut found, mut seen, mut pending) = (Vec::new(), BTreeSet::new(), vec![root.to_owned()]);
    while let Some(folder) = pending.pop() {
        if !seen.insert(folder.canonicalize().map_err(ArchiveError::unreadable(&folder))?) {
            continue;
        }
        for entry in fs::read_dir(&folder).map_err(ArchiveError::unreadable(&folder))? {
            let path = entry.map_err(ArchiveError::unreadable(&folder))?.path();
            if path.is_dir() {
                pending.push(path);
            } else if path.is_file() && path.as_os_str().as_encoded_bytes().ends_with(ARCHIVE) {
                found.push(path);
            }
        }
    }
    found.sort();
    Ok(found)
}

fn location(template: Option<&str>, path: &str, record: &Record) -> String {
    let (folder, file) = path.rsplit_once('/').unwrap_or(("", path));
    match template {
        None => path.to_owned(),
        Some("maven") => maven_url(folder, file).unwrap_or_else(|| path.to_owned()),
        Some(template) => {
            let values = [("s", record.name.as_str()), ("v", &record.version.to_string()), ("f", file), ("p", folder)];
            let mut pieces = template.split('%');
            let start = pieces.next().unwrap_or_default().to_owned();
            pieces.fold(start, |url, piece| {
                let filled =
                    values.iter().find_map(|(key, value)| Some(format!("{value}{}", piece.strip_prefix(key)?)));
                url + &filled.unwrap_or_else(|| format!("%{piece}"))
            })
        }
    }
}

/// `mvn:group/artifact/version[/type[/classifier]]`, in which the type `jar` is left out.
fn maven_url(folder: &str, file: &str) -> Option<String> {
    let (rest, version) = folder.rsplit_once('/')?;
    let (group, artifact) = rest.rsplit_once('/')?;
    let (classifier, extension) = file.strip_prefix(&format!("{artifact}-{version}"))?.rsplit_once('.')?;
    let kind = if extension == "jar" { "" } else { extension };
    let url =
        format!("mvn:{}/{artifact}/{version}/{kind}/{}", group.replace('/', "."), classifier.trim_start_matches('-'));
    Some(url.trim_end_matches('/').to_owned())
}

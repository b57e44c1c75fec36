//! `install`, `install-file` and `clean`: the OBR on this machine.

use std::path::Path;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::uri;
use sheaf_obr::edit_file;

use super::bundles::Bundles;
use super::{Update, reference, removal};

pub fn install(update: &Update, bundles: &Bundles, out: &mut Diagnostics) -> Result<(), Diagnostic> {
    let file = update.obr_file(&update.local_repository);
    let folder = file.parent().unwrap_or(&file);
    let records = bundles.records(|jar| Ok(reference(&jar.home, folder)), out)?;
    edit_file(&file, |repository| {
        for (record, uri) in &records {
            out.push(Diagnostic::info(Code::Progress, format!("Installing {uri} in {}", file.display())));
            repository.put(record, uri);
        }
        Ok(())
    })
}

pub fn clean(update: &Update, out: &mut Diagnostics) -> Result<(), Diagnostic> {
    let file = update.obr_file(&update.local_repository);
    if !file.exists() {
        out.push(Diagnostic::info(Code::Progress, format!("There is no OBR to clean in {}", file.display())));
        return Ok(());
    }
    let folders = [file.parent().unwrap_or(&file), &update.local_repository];
    edit_file(&file, |repository| {
        repository.retain(|entry| {
            let is_gone = is_gone(&entry.uri, &folders);
            out.extend(is_gone.then(|| removal(&entry.name, &entry.version)));
            !is_gone
        });
        Ok(())
    })
}

/// Only a file can be known to be gone. A relative one may start from any of the folders.
fn is_gone(uri: &str, folders: &[&Path]) -> bool {
    let path = uri::reference_to_file(uri);
    path.is_some_and(|path| folders.iter().all(|folder| matches!(folder.join(&path).try_exists(), Ok(false))))
}

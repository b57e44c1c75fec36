//! What a plugin can change in the build.

use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use sheaf_archive::{Resource, is_safe_name};
use sheaf_bundle::{Blame, apply_fixups};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place, Severity};
use sheaf_osgi::{Clause, Manifest, Params};

use crate::view::{View, table};

impl View<'_> {
    /// An error goes back to the plugin as an exception.
    pub fn edit(&mut self, edit: &[&str], rows: &[Vec<String>], out: &mut Diagnostics) -> Result<(), Diagnostic> {
        let refusal = |message: String| Diagnostic::error(Code::PluginFailed, message);
        let draft = &mut self.draft;
        match *edit {
            ["set", key, value] => draft.instructions.set_from(key, value, Some(Place::file("a Java plugin"))),
            ["unset", key] => draft.instructions.unset(key),
            ["put", name, _] if !is_safe_name(name) => {
                return Err(refusal(format!("The entry {name} would be unpacked outside its folder")));
            }
            ["put", name, bytes] => {
                let bytes = BASE64_STANDARD.decode(bytes).map_err(|cause| refusal(cause.to_string()))?;
                // The entry gets no time, since a plugin's is mostly the clock's and would change the jar in each build.
                draft.content.files.insert(name.to_owned(), Resource::from_bytes(bytes, &self.origin.to_string()));
            }
            ["remove", name] => _ = draft.content.files.remove(name),
            ["set-packages", name] => draft.set_packages(table(name), clauses_of(rows), &self.origin),
            ["set-manifest"] => draft.manifest.iter_mut().for_each(|manifest| **manifest = manifest_of(rows)),
            ["message", "error", text] => out.push(Diagnostic::error(Code::PluginMessage, text).blame(&self.origin)),
            ["message", "warning", text] => {
                out.push(Diagnostic::warning(Code::PluginMessage, text).blame(&self.origin));
            }
            ["message", "info", text] => out.push(Diagnostic::info(Code::PluginMessage, text)),
            ["message", _, text] => tracing::debug!("{text}"),
            ["write", file] if let Some(manifest) = &draft.manifest => {
                let messages = apply_fixups(out.clone(), draft.instructions);
                if let Some(error) = messages.iter().find(|message| message.severity == Severity::Error) {
                    return Err(refusal(format!("A bundle with an error is not written: {}", error.message)));
                }
                draft.write(manifest, Path::new(file), out)?;
            }
            _ => return Err(refusal(format!("At this point of the build a plugin cannot {}", edit.join(" ")))),
        }
        Ok(())
    }
}

/// Each row has a package's name, then each key and its value.
fn clauses_of(rows: &[Vec<String>]) -> Vec<Clause> {
    let clause = |(name, pairs): (&String, &[String])| {
        Clause::new(name, pairs.chunks_exact(2).fold(Params::default(), |all, pair| all.with(&pair[0], &pair[1])))
    };
    rows.iter().filter_map(|cells| cells.split_first()).map(clause).collect()
}

fn manifest_of(rows: &[Vec<String>]) -> Manifest {
    let mut manifest = Manifest::default();
    for cells in rows {
        match cells.as_slice() {
            [section, name, value] if section.is_empty() => manifest.main.set(name, value),
            [section, name, value] => manifest.sections.entry(section.clone()).or_default().set(name, value),
            _ => {}
        }
    }
    manifest
}

//! What a plugin can change in the build.

use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use indexmap::IndexMap;
use sheaf_archive::{Resource, is_safe_name};
use sheaf_diagnostics::{Diagnostic, Diagnostics, Place, Severity};
use sheaf_osgi::{Clause, Manifest, Params};

use super::view::View;
use crate::contributors::Contribution;
use crate::origin::Blame;
use crate::pack::Packing;
use crate::scan::ClassSpace;
use crate::{Fact, pack};

/// By package: its parameters, or `None` if a plugin took it out.
type Table = IndexMap<String, Fact<Option<Params>>>;

/// The changes of plugins that outlast a scan.
#[derive(Clone, Default)]
pub struct Edits {
    pub(super) referred: Table,
    pub(super) contained: Table,
    /// What the contributors of components gave, if they had to run before a plugin.
    pub described: Option<Contribution>,
}

impl Edits {
    pub fn contribution(&self) -> Contribution {
        let mut added = Contribution::default();
        for (name, Fact { value, origin }) in &self.referred {
            let list = if value.is_some() { &mut added.references } else { &mut added.unreferred };
            list.push(Fact::new(name.clone(), origin.clone()));
            let params = value.clone().filter(|params| !params.is_empty());
            added.import_params.extend(params.map(|params| Fact::new(Clause::new(name, params), origin.clone())));
        }
        added
    }

    pub fn apply(&self, space: &mut ClassSpace) {
        for (name, Fact { value, origin }) in &self.contained {
            let Some(params) = value else {
                space.packages.shift_remove(name);
                continue;
            };
            let declared = space.packages.entry(name.clone()).or_default();
            if declared.params.get("version") != params.get("version") {
                declared.version_origin = params.has("version").then(|| origin.clone());
            }
            declared.params = params.clone();
        }
    }

    pub(super) fn params(&self, package: &str) -> Params {
        self.referred.get(package).and_then(|fact| fact.value.clone()).unwrap_or_default()
    }
}

impl View<'_> {
    /// An error goes back to the plugin as an exception.
    pub fn edit(&mut self, edit: &[&str], rows: &[Vec<String>], out: &mut Diagnostics) -> Result<(), Diagnostic> {
        let refusal = |message: String| Diagnostic::error("plugin-failed", message);
        let analysis = &mut *self.analysis;
        match *edit {
            ["set", key, value] => analysis.instructions.set_from(key, value, Some(Place::file("a Java plugin"))),
            ["unset", key] => analysis.instructions.unset(key),
            ["put", name, _] if !is_safe_name(name) => {
                return Err(refusal(format!("The entry {name} would be unpacked outside its folder")));
            }
            ["put", name, bytes] => {
                let bytes = BASE64_STANDARD.decode(bytes).map_err(|cause| refusal(cause.to_string()))?;
                // It gets no time, since a plugin's is mostly the clock's and would change the jar in each build.
                analysis.content.files.insert(name.to_owned(), Resource::from_bytes(bytes, &self.origin.to_string()));
            }
            ["remove", name] => _ = analysis.content.files.remove(name),
            ["set-packages", table] => self.set_packages(table, rows),
            ["set-manifest"] => self.manifest.iter_mut().for_each(|manifest| **manifest = manifest_of(rows)),
            ["message", "error", text] => out.push(Diagnostic::error("plugin-message", text).blame(&self.origin)),
            ["message", "warning", text] => out.push(Diagnostic::warning("plugin-message", text).blame(&self.origin)),
            ["message", "info", text] => out.push(Diagnostic::info("plugin-message", text)),
            ["message", _, text] => tracing::debug!("{text}"),
            ["write", file] if let Some(manifest) = &self.manifest => {
                let settled = crate::settle(out.clone(), &analysis.instructions);
                if let Some(error) = settled.iter().find(|message| message.severity == Severity::Error) {
                    return Err(refusal(format!("A bundle with an error is not written: {}", error.message)));
                }
                let packing = Packing::read(&analysis.instructions, out);
                let inputs = analysis.instructions.files();
                let mut jar = sheaf_output::Staged::new(Path::new(file), &inputs)?;
                pack::pack_parts(&analysis.content.files, manifest, &packing, &mut jar)?.write(&inputs)?;
                jar.commit()?;
            }
            _ => return Err(refusal(format!("At this point of the build a plugin cannot {}", edit.join(" ")))),
        }
        Ok(())
    }

    /// Takes a whole table, and notes how it differs from the one that the plugin saw.
    fn set_packages(&mut self, table: &str, rows: &[Vec<String>]) {
        let mut shown: IndexMap<_, _> = self.packages(table).into_iter().map(|it| (it.name, it.params)).collect();
        let edits = &mut self.analysis.edits;
        let changes = if table == "contained" { &mut edits.contained } else { &mut edits.referred };
        for (name, pairs) in rows.iter().filter_map(|cells| cells.split_first()) {
            let params = pairs.chunks_exact(2).fold(Params::default(), |all, pair| all.with(&pair[0], &pair[1]));
            if shown.swap_remove(name).as_ref() != Some(&params) {
                changes.insert(name.clone(), Fact::new(Some(params), self.origin.clone()));
            }
        }
        changes.extend(shown.into_keys().map(|name| (name, Fact::new(None, self.origin.clone()))));
        edits.apply(&mut self.analysis.space);
    }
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

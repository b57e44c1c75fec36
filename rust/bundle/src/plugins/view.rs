//! What a plugin can learn of the build. Each question is answered when it is asked.

use base64::prelude::{BASE64_STANDARD, Engine};
use sheaf_archive::Resource;
use sheaf_diagnostics::{Diagnostic, Diagnostics, Severity};
use sheaf_osgi::{Clause, Manifest};

use crate::macros::Knowledge;
use crate::pipeline::Analysis;
use crate::scan::Scanned;
use crate::types::Types;
use crate::wiring::Usage;
use crate::{Inputs, Origin, Rows, package, row};

pub struct View<'a> {
    pub inputs: Inputs<'a>,
    pub analysis: &'a mut Analysis,
    /// `None` until it is computed.
    pub manifest: Option<&'a mut Manifest>,
    /// The plugin that runs, as the origin of what it adds.
    pub origin: Origin,
    pub scans: u32,
}

impl View<'_> {
    pub fn answer(
        &mut self,
        question: &[&str],
        rows: &[Vec<String>],
        out: &mut Diagnostics,
    ) -> Result<Rows, Diagnostic> {
        let Analysis { instructions, content, space, .. } = &*self.analysis;
        Ok(match *question {
            ["property", key] => self.property(key, out).into_iter().map(|value| vec![value]).collect(),
            ["properties"] => instructions.properties().iter().map(|(key, value)| row(&[key, value])).collect(),
            ["files"] => content.files.iter().map(|(name, resource)| listed(name, resource)).collect(),
            ["file", name] => content.files.get(name).map(|resource| listed(name, resource)).into_iter().collect(),
            ["read", name] => encoded(name, content.files.get(name))?,
            ["scans"] => vec![vec![self.scans.to_string()]],
            ["classes"] => {
                let mut classes: Rows = space.classes.values().map(|class| described(class)).collect();
                classes.sort();
                classes
            }
            ["read-class", name] => encoded(name, space.classes.get(name).map(|class| &class.resource))?,
            ["packages", table] => self.packages(table).iter().map(flat).collect(),
            ["uses", kind] => self.uses(kind == "api"),
            ["class-path"] => {
                let libraries = self.inputs.class_path.libraries().iter();
                libraries.map(|library| row(&[&library.name, &library.archive.path().to_string_lossy()])).collect()
            }
            ["manifest"] => self.manifest.as_deref().map(headers).unwrap_or_default(),
            ["messages", kind] => {
                let severity = if kind == "error" { Severity::Error } else { Severity::Warning };
                let settled = crate::settle(out.clone(), instructions).into_iter();
                settled.filter(|it| it.severity == severity).map(|it| vec![it.lines().join("\n")]).collect()
            }
            _ => {
                self.edit(question, rows, out)?;
                Rows::new()
            }
        })
    }

    pub fn packages(&self, table: &str) -> Vec<Clause> {
        let Analysis { space, edits, wiring, .. } = &*self.analysis;
        match table {
            "contained" => space.packages.iter().map(|(name, it)| Clause::new(name, it.params.clone())).collect(),
            "referred" => {
                let contribution = self.contribution();
                let names = Usage::new(space, &contribution).referred.into_keys();
                names.map(|name| Clause::new(name, edits.params(name))).collect()
            }
            "imports" => wiring.imports.iter().map(|import| import.clause.clone()).collect(),
            "exports" => wiring.exports.iter().map(|export| export.clause.clone()).collect(),
            _ => {
                // The first export of a package counts, and a later row takes an earlier one's place.
                let libraries = self.inputs.class_path.libraries().iter().rev();
                libraries.flat_map(|library| library.clauses("Export-Package").into_iter().rev()).collect()
            }
        }
    }

    fn contribution(&self) -> crate::contributors::Contribution {
        let Analysis { edits, contribution, .. } = &*self.analysis;
        let mut all = edits.described.clone().unwrap_or_default();
        all.extend(contribution.clone());
        all.extend(edits.contribution());
        all
    }

    fn property(&self, key: &str, out: &mut Diagnostics) -> Option<String> {
        let Analysis { instructions, content, space, wiring, .. } = &*self.analysis;
        let inputs = self.inputs.with(instructions);
        let types = Types::new(inputs, space);
        Knowledge::new(inputs).with_classes(content, &types).with_wiring(wiring).reader().get(key, out)
    }

    /// Each package of the bundle, then the packages that it, or its public face, refers to.
    fn uses(&self, is_api: bool) -> Rows {
        let contribution = self.contribution();
        let usage = Usage::new(&self.analysis.space, &contribution);
        let of = |name: &String| {
            let mut used: Vec<&str> = if is_api {
                usage.api.get(name.as_str())?.keys().copied().collect()
            } else {
                usage.uses.get(name.as_str())?.iter().copied().collect()
            };
            used.sort_unstable();
            used.insert(0, name);
            Some(row(&used))
        };
        self.analysis.space.packages.keys().filter_map(of).collect()
    }
}

/// Name, size, time, and the path if Java can read it for itself.
fn listed(name: &str, resource: &Resource) -> Vec<String> {
    let path = resource.file().unwrap_or_default();
    row(&[name, &resource.size().to_string(), &resource.modified_millis().to_string(), &path.to_string_lossy()])
}

/// What [`listed`] gives, then the dotted name, access flags, superclass, interfaces, annotations and used packages.
fn described(class: &Scanned) -> Vec<String> {
    let used: Vec<_> = class.uses.packages().map(|used| used.package).collect();
    let mut cells = listed(&package::class_file(&class.name), &class.resource);
    cells.extend([class.name.clone(), class.access.0.to_string(), class.parent.clone().unwrap_or_default()]);
    cells.extend([class.interfaces.join(";"), class.annotation_types.join(";"), used.join(";")]);
    cells
}

fn encoded(name: &str, resource: Option<&Resource>) -> Result<Rows, Diagnostic> {
    let resource = resource.ok_or_else(|| Diagnostic::error("plugin-failed", format!("The bundle has no {name}")))?;
    Ok(vec![vec![BASE64_STANDARD.encode(resource.read()?)]])
}

/// The name, then each key and its value.
fn flat(clause: &Clause) -> Vec<String> {
    let params = clause.params.iter().flat_map(|param| [param.key.clone(), param.value.clone()]);
    std::iter::once(clause.name.clone()).chain(params).collect()
}

/// Section, name and value. The main section has no name.
fn headers(manifest: &Manifest) -> Rows {
    let sections = manifest.sections.iter().map(|(section, headers)| (section.as_str(), headers));
    let all = std::iter::once(("", &manifest.main)).chain(sections);
    all.flat_map(|(section, headers)| headers.iter().map(move |(name, value)| row(&[section, name, value]))).collect()
}

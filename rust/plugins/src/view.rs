//! What a plugin can learn of the build. Each question is answered when it is asked.

use base64::prelude::{BASE64_STANDARD, Engine};
use sheaf_archive::Resource;
use sheaf_bundle::hooks::{Draft, Table};
use sheaf_bundle::{Origin, ScannedClass, apply_fixups, class_file};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_osgi::{Clause, Manifest};
use sheaf_platform::{Rows, row};

pub struct View<'a> {
    pub draft: Draft<'a>,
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
        let draft @ Draft { instructions, content, .. } = &self.draft;
        Ok(match *question {
            ["property", key] => draft.property(key, out).into_iter().map(|value| vec![value]).collect(),
            ["properties"] => instructions.properties().iter().map(|(key, value)| row(&[key, value])).collect(),
            ["files"] => content.files.iter().map(|(name, resource)| listed(name, resource)).collect(),
            ["file", name] => content.files.get(name).map(|resource| listed(name, resource)).into_iter().collect(),
            ["read", name] => encoded(name, content.files.get(name))?,
            ["scans"] => vec![vec![self.scans.to_string()]],
            ["classes"] => {
                let mut classes: Rows = draft.space().classes.values().map(|class| described(class)).collect();
                classes.sort();
                classes
            }
            ["read-class", name] => encoded(name, draft.space().classes.get(name).map(|class| &class.resource))?,
            ["packages", name] => draft.packages(table(name)).iter().map(flat).collect(),
            ["uses", kind] => {
                let uses = draft.uses(kind == "api").into_iter();
                uses.map(|(package, used)| std::iter::once(package).chain(used).collect()).collect()
            }
            ["class-path"] => {
                let libraries = draft.sources.class_path.libraries().iter();
                libraries.map(|library| row(&[&library.name, &library.archive.path().to_string_lossy()])).collect()
            }
            ["manifest"] => draft.manifest.as_deref().map(headers).unwrap_or_default(),
            ["messages", kind] => {
                let severity = if kind == "error" { Severity::Error } else { Severity::Warning };
                let messages =
                    apply_fixups(out.clone(), instructions).shown_to(draft.sources.platform.audience()).into_iter();
                messages.filter(|it| it.severity == severity).map(|it| vec![it.lines().join("\n")]).collect()
            }
            _ => {
                self.edit(question, rows, out)?;
                Rows::new()
            }
        })
    }
}

/// A table of packages, by its name on the wire.
pub fn table(name: &str) -> Table {
    match name {
        "contained" => Table::Contained,
        "referred" => Table::Referred,
        "imports" => Table::Imports,
        "exports" => Table::Exports,
        _ => Table::ClassPathExports,
    }
}

/// A file's name, size, time, and the path if Java can read it for itself.
fn listed(name: &str, resource: &Resource) -> Vec<String> {
    let path = resource.file().unwrap_or_default();
    row(&[name, &resource.size().to_string(), &resource.modified_millis().to_string(), &path.to_string_lossy()])
}

/// A class: what [`listed`] gives, then the dotted name, access flags, superclass, interfaces, annotations and used packages.
fn described(class: &ScannedClass) -> Vec<String> {
    let used: Vec<_> = class.uses.packages().map(|used| used.package).collect();
    let mut cells = listed(&class_file(&class.name), &class.resource);
    cells.extend([class.name.clone(), class.access.0.to_string(), class.parent.clone().unwrap_or_default()]);
    cells.extend([class.interfaces.join(";"), class.annotation_types.join(";"), used.join(";")]);
    cells
}

fn encoded(name: &str, resource: Option<&Resource>) -> Result<Rows, Diagnostic> {
    let resource =
        resource.ok_or_else(|| Diagnostic::error(Code::PluginFailed, format!("The bundle has no {name}")))?;
    Ok(vec![vec![BASE64_STANDARD.encode(resource.read()?)]])
}

/// A clause's name, then each key and its value.
fn flat(clause: &Clause) -> Vec<String> {
    let params = clause.params.iter().flat_map(|param| [param.key.clone(), param.value.clone()]);
    std::iter::once(clause.name.clone()).chain(params).collect()
}

/// Each header's section, name and value. The main section has no name.
fn headers(manifest: &Manifest) -> Rows {
    let sections = manifest.sections.iter().map(|(section, headers)| (section.as_str(), headers));
    let all = std::iter::once(("", &manifest.main)).chain(sections);
    all.flat_map(|(section, headers)| headers.iter().map(move |(name, value)| row(&[section, name, value]))).collect()
}

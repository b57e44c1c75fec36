//! `-diff`: reports how the bundle's entries and headers differ from those of another jar.

use std::collections::BTreeSet;

use sheaf_archive::{Archive, MANIFEST};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::is_true;
use sheaf_osgi::{Headers, header_changes};

use super::Subject;

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    for clause in subject.reader.clauses("-diff", out) {
        let path = subject.inputs.instructions.setting().base.join(&clause.name);
        if !path.exists() || path.is_dir() {
            let message = format!("Diffing against {} that is not a file", path.display());
            let remedy = "Name a jar, relative to the project's folder, or remove -diff.";
            out.push(subject.at("-diff", Diagnostic::error(Code::MissingResource, message)).remedy(remedy));
        } else if let Some(other) = out.ok(subject.inputs.disk.open(&path)) {
            let is_warning = clause.params.get("--warning").is_some_and(is_true);
            let severity = if is_warning { Diagnostic::warning } else { Diagnostic::info };
            let lines = [entries(subject, &other, out), headers(subject.headers, &other, out)].concat();
            out.extend(
                lines.into_iter().map(|line| severity(Code::Difference, format!("Against {}: {line}", clause.name))),
            );
        }
    }
}

fn entries(subject: &Subject<'_>, other: &Archive, out: &mut Diagnostics) -> Vec<String> {
    let names: BTreeSet<&str> =
        other.files().map(|(name, _)| name).chain(subject.files.keys().map(String::as_str)).collect();
    let compared = names.into_iter().filter(|name| *name != MANIFEST && !name.starts_with("META-INF/maven/"));
    let changes = compared.filter_map(|name| match (subject.files.get(name), other.get(name)) {
        (Some(ours), Some(theirs)) => {
            (out.ok(ours.same_content(&theirs)) == Some(false)).then(|| format!("CHANGED {name}"))
        }
        (Some(_), None) => Some(format!("ADDED {name}")),
        (None, _) => Some(format!("REMOVED {name}")),
    });
    changes.collect()
}

fn headers(ours: &Headers, other: &Archive, out: &mut Diagnostics) -> Vec<String> {
    let theirs =
        other.manifest().and_then(|manifest| crate::manifest_file::read(&manifest, out)).unwrap_or_default().main;
    let mut changed: Vec<_> = header_changes(&theirs, ours).into_iter().map(|(name, ..)| name).collect();
    changed.dedup();
    let shown = |headers: &Headers, name: &str| headers.get(name).unwrap_or("absent").to_owned();
    changed
        .into_iter()
        .map(|name| format!("{name} was {}, and is {}", shown(&theirs, name), shown(ours, name)))
        .collect()
}

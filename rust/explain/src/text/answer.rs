//! The whole answer for each package that was asked about.

use sheaf_diagnostics::counted;

use super::{Cell, FEW, Role, Writer, cells};
use crate::{Explanation, Package, Query};

pub(super) fn write(explanation: &Explanation, query: &Query, writer: &mut Writer) {
    if explanation.packages.is_empty() {
        writer.blank();
        writer.line(
            0,
            &[(Role::Normal, format!("The bundle has no package and no reference that matches {}.", query.text()))],
        );
    }
    for package in &explanation.packages {
        let is_whole = query.is_shown_whole(&package.name, explanation.packages.len());
        writer.blank();
        writer.line(0, &[(Role::Heading, package.name.clone())]);
        writer.grid(2, 1, &rows(package, if is_whole { usize::MAX } else { FEW }));
    }
}

fn rows(package: &Package, limit: usize) -> Vec<Vec<Cell>> {
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    let mut last = String::new();
    let mut add = |label: &str, rest: &[Cell]| {
        let shown = if last == label { String::new() } else { label.replace('-', " ") };
        rows.push([&[(Role::Label, shown)], rest].concat());
        label.clone_into(&mut last);
    };
    for import in &package.imports {
        let header = if import.resolution == "dynamic" { "DynamicImport-Package" } else { "Import-Package" };
        add("manifest", &[(Role::Normal, format!("{header}: {}", import.clause))]);
    }
    for export in &package.exports {
        add("manifest", &[(Role::Normal, format!("Export-Package: {}", export.clause))]);
    }
    let references = &package.references[..package.references.len().min(limit)];
    let width = references.iter().map(|it| it.kind.len()).max().unwrap_or(0);
    for reference in references {
        add("needed by", &[&[(Role::Aside, format!("{:width$} ", reference.kind))][..], &cells(reference)].concat());
    }
    if let Some(more) = package.reference_count.checked_sub(limit).filter(|more| *more > 0) {
        add(
            "needed by",
            &[(Role::Aside, format!("and {}; ask for this package alone to see all", counted(more, "other")))],
        );
    }
    // The references may fill a screen, so the gist follows them.
    package.reasons.iter().for_each(|reason| add(reason.kind, &cells(reason)));
    package.findings.iter().for_each(|finding| add("note", &[(Role::Finding, finding.text.clone())]));
    let width = package.changes.iter().map(|it| it.purpose.len()).max().unwrap_or(0);
    for change in &package.changes {
        add("to change", &[(Role::Aside, format!("{:width$} ", change.purpose)), (Role::Normal, change.edit.clone())]);
    }
    rows
}

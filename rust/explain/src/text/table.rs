//! The overview: each import on a line, then the requirements and what deserves a second look.

use sheaf_diagnostics::counted;

use super::{Cell, FEW, Role, Writer, cells};
use crate::{Explanation, Package, Upgrade, UpgradeStep};

/// What each kind of finding means, as the heading of the packages that have it.
const FINDINGS: [(&str, &str); 8] = [
    ("missing", "Needed, but neither held nor imported:"),
    ("left-out", "The project's own, but imported instead of held:"),
    ("out-of-range", "Exported on the class path only outside the import's range:"),
    ("no-bundle", "In a dependency that does not export it as a bundle:"),
    ("no-provider", "Not on the class path, and not exported by the JDK:"),
    ("annotations-only", "Needed only by annotations:"),
    ("reflection-only", "Needed only by Class.forName:"),
    ("unreferenced", "Imported, though nothing refers to it:"),
];

pub(super) fn write(explanation: &Explanation, writer: &mut Writer) {
    let imported = explanation.packages.iter().filter(|package| !package.imports.is_empty());
    let (java, others): (Vec<_>, Vec<_>) = imported.partition(|package| package.name.starts_with("java."));
    let mut rows = vec![["Import", "Range", "From", "Needed by"].map(|it| (Role::Label, it.to_owned())).to_vec()];
    rows.extend(others.iter().flat_map(|package| import_rows(package)));
    if !java.is_empty() {
        let name = format!("java.* ({})", counted(java.len(), "package"));
        rows.push([name.as_str(), "-", "the JDK"].map(|it| (Role::Aside, it.to_owned())).to_vec());
    }
    writer.blank();
    if rows.len() == 1 {
        writer.line(0, &[(Role::Normal, "It imports nothing.".to_owned())]);
    } else {
        writer.grid(0, 3, &rows);
    }
    for (index, requirement) in explanation.requirements.iter().enumerate() {
        if index == 0 {
            writer.blank();
            writer.line(0, &[(Role::Label, "Requires".to_owned())]);
        }
        writer.line(2, &[(Role::Normal, requirement.clause.clone())]);
        writer.line(4, &cells(&requirement.reason).map(|(_, text)| (Role::Aside, text)));
    }
    for (kind, heading) in FINDINGS {
        let found = explanation.packages.iter().filter(|package| package.findings.iter().any(|it| it.kind == kind));
        for (index, package) in found.enumerate() {
            if index == 0 {
                writer.blank();
                writer.line(0, &[(Role::Finding, heading.to_owned())]);
            }
            let is_optional = package.imports.iter().any(|import| import.resolution == "optional");
            let aside = if is_optional { "(optional)" } else { "" };
            writer.line(2, &[(Role::Normal, package.name.clone()), (Role::Aside, aside.to_owned())]);
        }
    }
    if let Some((upgrade, own)) = explanation.upgrade.as_ref().zip(explanation.compatibility.as_ref()) {
        write_upgrade(upgrade, own, writer);
    }
}

fn write_upgrade(Upgrade { to, steps }: &Upgrade, own: &str, writer: &mut Writer) {
    let verdict = if steps.is_empty() { "the same" } else { "this:" };
    writer.blank();
    writer.line(0, &[(Role::Label, format!("It is built as {own} does. latest ({to}) would give {verdict}"))]);
    for UpgradeStep { behaviour, differences } in steps {
        writer.line(2, &[(Role::Aside, behaviour.clone())]);
        differences.iter().take(FEW).for_each(|it| writer.line(4, &[(Role::Normal, it.to_string())]));
        if differences.len() > FEW {
            writer.line(4, &[(Role::Aside, format!("and {}", counted(differences.len() - FEW, "other")))]);
        }
    }
}

fn import_rows(package: &Package) -> impl Iterator<Item = Vec<Cell>> {
    package.imports.iter().map(|import| {
        let resolution = Some(import.resolution).filter(|resolution| *resolution != "mandatory");
        let range: Vec<_> = import.range.as_deref().into_iter().chain(resolution).collect();
        let range = if range.is_empty() { "-".to_owned() } else { range.join(" ") };
        let source = package.source.as_deref().unwrap_or("-");
        [package.name.clone(), range, source.to_owned(), needed_by(package)].map(|it| (Role::Normal, it)).to_vec()
    })
}

/// The first class or file that refers to a package, and how many others do.
fn needed_by(package: &Package) -> String {
    let user = |it: &crate::Reason| {
        let class = it.class.as_deref().map(|class| class.rsplit('.').next().unwrap_or(class));
        let file = it.file.as_deref().map(|file| file.rsplit('/').next().unwrap_or(file));
        let name = class.or(file).unwrap_or(&it.text);
        it.jar.as_ref().map_or_else(|| name.to_owned(), |jar| format!("{name} in {jar}"))
    };
    match (package.references.first(), package.referrer_count) {
        (None, _) => "-".to_owned(),
        (Some(first), 1) => user(first),
        (Some(first), count) => format!("{} +{}", user(first), count - 1),
    }
}

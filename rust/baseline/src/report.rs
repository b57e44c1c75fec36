//! The report in the layout of bnd's: a row for the bundle and for each package, with what differs below it.

use std::fmt::Write;

use crate::{Baseline, Delta, Diff, PackageVerdict};

const RULE: &str = "===============================================================\n";
const TITLES: [&str; 7] = [" ", "Name", "Type", "Delta", "New", "Old", "Suggest"];

impl Baseline {
    /// The differences are shown for each mismatch, or for everything if `is_full`.
    pub fn report(&self, is_full: bool) -> String {
        let (mut text, bundle) = (RULE.to_owned(), &self.bundle);
        row(&mut text, TITLES, "");
        let suggested = if bundle.is_mismatch { bundle.suggested.to_string() } else { "-".to_owned() };
        let delta = upper(self.diff.delta);
        let [newer, older] = [&bundle.newer, &bundle.older].map(|it| it.as_deref().unwrap_or("null"));
        row(&mut text, [star(bundle.is_mismatch), &bundle.name, "BUNDLE", &delta, newer, older, &suggested], "");
        if is_full || bundle.is_mismatch {
            differences(&mut text, &self.diff, 1);
        }
        if !self.packages.is_empty() {
            text.push_str(RULE);
            row(&mut text, TITLES, "If Prov.");
        }
        for package in &self.packages {
            package_row(&mut text, package);
            if is_full || package.is_mismatch {
                differences(&mut text, &package.diff, 1);
            }
        }
        text
    }
}

fn package_row(text: &mut String, package: &PackageVerdict) {
    let PackageVerdict { diff, older, newer, .. } = package;
    let older = if *older == sheaf_osgi::Version::default() { "-".to_owned() } else { older.to_string() };
    let suggested = match &package.suggested {
        None => "null".to_owned(),
        Some(suggested) if suggested <= newer => "ok".to_owned(),
        Some(suggested) => suggested.to_string(),
    };
    let cells =
        [star(package.is_mismatch), diff.name(), "PACKAGE", &upper(diff.delta), &newer.to_string(), &older, &suggested];
    row(text, cells, &package.if_providers.as_ref().map_or_else(|| "-".to_owned(), ToString::to_string));
}

fn row(text: &mut String, [star, name, kind, delta, newer, older, suggested]: [&str; 7], last: &str) {
    _ = writeln!(text, "{star} {name:<50} {kind:<10} {delta:<10} {newer:<10} {older:<10} {suggested:<10} {last}");
}

fn differences(text: &mut String, diff: &Diff, depth: usize) {
    let delta = "  ".repeat(depth) + &upper(diff.delta);
    _ = writeln!(text, "{delta:<22} {:<10} {}", diff.kind().name().to_ascii_uppercase(), diff.name());
    let changed = diff.children.iter().filter(|child| child.delta != Delta::Unchanged);
    changed.for_each(|child| differences(text, child, depth + 1));
}

fn upper(delta: Delta) -> String {
    delta.name().to_ascii_uppercase()
}

fn star(is_mismatch: bool) -> &'static str {
    if is_mismatch { "*" } else { " " }
}

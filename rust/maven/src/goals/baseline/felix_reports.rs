//! What maven-bundle-plugin's baseline goals write: a table for the log, XML, and a page.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use sheaf_baseline::{Delta, Diff, PackageVerdict};
use sheaf_diagnostics::{Diagnostic, Severity};
use sheaf_output::replace_bytes;
use sheaf_xml::{Escaping, Writer};

/// Tools that read the report know it by these attributes of its root.
const PRODUCER: [(&str, &str); 7] = [
    ("version", "1.0.0"),
    ("vendor", "The Apache Software Foundation"),
    ("vendorURL", "http://www.apache.org/"),
    ("generator", "Apache Felix Maven Bundle Plugin"),
    ("generatorURL", "http://felix.apache.org/site/apache-felix-maven-bundle-plugin-bnd.html"),
    ("analyzer", "Bnd"),
    ("analyzerURL", "http://www.aqute.biz/Bnd/Bnd"),
];
const TEXT: Escaping = Escaping { quotes: &['"', '\''], is_numeric: |c| c == '\r', substitute: None };
/// The name of a difference may be a constant, which may hold characters that XML cannot.
const CONSTANT: Escaping =
    Escaping { is_numeric: |c| matches!(c, '\t' | '\n' | '\r'), substitute: Some('\u{fffd}'), ..TEXT };
const TITLES: [&str; 6] = ["PACKAGE_NAME", "DELTA", "CUR_VER", "BASE_VER", "REC_VER", "WARNINGS"];

pub struct Comparison {
    pub name: String,
    pub newer: String,
    pub older: String,
    pub packages: Vec<Judged>,
}

pub struct Judged {
    pub verdict: PackageVerdict,
    /// Each message about the package, with its gist.
    pub findings: Vec<(&'static str, Diagnostic)>,
}

pub fn table(comparison: &Comparison) -> String {
    let row = |mark: char, [name, delta, newer, older, suggested, note]: [String; 6]| {
        format!("\n{mark} {name:<50} {delta:<10} {newer:<10} {older:<10} {suggested:<10} {note}")
    };
    let mut text = comparison.title() + &row(' ', TITLES.map(str::to_owned));
    for package in &comparison.packages {
        text += &row(if package.verdict.is_mismatch { '*' } else { sign(package.verdict.diff.delta) }, package.cells());
        outline(&mut text, package.differences(), 1);
    }
    text
}

/// A report that differs only in its time stays as it is.
pub fn write_xml(comparison: &Comparison, file: &Path, inputs: &[PathBuf]) -> Result<(), Diagnostic> {
    let Comparison { name, newer, older, packages } = comparison;
    let now = jiff::Timestamp::now().strftime("%Y-%m-%dT%H:%MZ").to_string();
    let own =
        [("generatedOn", now.as_str()), ("bundleName", name), ("currentVersion", newer), ("previousVersion", older)];
    let mut xml = Writer::new(TEXT);
    xml.parent("baseline", &[&PRODUCER[..], &own].concat(), |xml| {
        for package in packages {
            package_xml(xml, package);
        }
    });
    let text = xml.finish();
    let (before, after) = text.split_once(&now).unwrap_or((&text, ""));
    if !fs::read_to_string(file).is_ok_and(|former| former.starts_with(before) && former.ends_with(after)) {
        replace_bytes(file, text, inputs)?;
    }
    Ok(())
}

pub fn page(comparison: &Comparison) -> String {
    let row =
        |tag: &str, cells: [String; 6]| cells.map(|cell| format!("<{tag}>{}</{tag}>", TEXT.apply(&cell))).concat();
    let (mut rows, mut sections) = (row("th", TITLES.map(str::to_owned)), String::new());
    for package in &comparison.packages {
        _ = write!(rows, "</tr>\n<tr>{}", row("td", package.cells()));
        let mut text = package.findings.iter().flat_map(|(_, it)| it.lines()).collect::<Vec<_>>().join("\n");
        outline(&mut text, package.differences(), 1);
        if !text.is_empty() {
            _ = writeln!(
                sections,
                "<h2>{}</h2>\n<pre>{}</pre>",
                TEXT.apply(package.verdict.diff.name()),
                TEXT.apply(&text)
            );
        }
    }
    html(&TEXT.apply(&comparison.title()), &format!("<table>\n<tr>{rows}</tr>\n</table>\n{sections}"))
}

pub fn page_without_comparison() -> String {
    html(
        "No baseline",
        "<p>The goal was skipped, or found no jar or no earlier release. The build's log tells which.</p>\n",
    )
}

fn html(title: &str, body: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>{title}</title>\n\
         <style>body {{ font-family: sans-serif }} td, th {{ padding: .2em .8em; text-align: left }}</style>\n\
         <h1>{title}</h1>\n{body}</html>\n"
    )
}

fn package_xml(xml: &mut Writer, package: &Judged) {
    let PackageVerdict { diff, older, newer, suggested, is_mismatch, attributes, .. } = &package.verdict;
    xml.parent("package", &[("name", diff.name()), ("delta", diff.delta.name())], |xml| {
        xml.leaf("mismatch", &[], &is_mismatch.to_string());
        xml.leaf("newerVersion", &[], &newer.to_string());
        xml.leaf("olderVersion", &[], &older.to_string());
        if let Some(version) = suggested {
            xml.leaf("suggestedVersion", &[], &version.to_string());
        }
        if let Some((level, gist)) = package.note() {
            xml.leaf(level, &[], gist);
        }
        xml.parent("attributes", &[], |xml| {
            for attribute in attributes {
                xml.leaf(attribute.key.trim_end_matches(':'), &[], &attribute.value);
            }
        });
        let mut differences = Writer::new(CONSTANT).at_depth(2);
        differences_xml(&mut differences, package.differences());
        xml.fragment(&differences.finish());
    });
}

fn differences_xml(xml: &mut Writer, differences: &[Diff]) {
    for diff in differences {
        let (tag, attributes) = (diff.kind().name(), [("name", diff.name()), ("delta", diff.delta.name())]);
        if diff.children.is_empty() {
            xml.empty(tag, &attributes);
        } else {
            xml.parent(tag, &attributes, |xml| differences_xml(xml, &diff.children));
        }
    }
}

fn outline(text: &mut String, differences: &[Diff], depth: usize) {
    for diff in differences {
        _ = write!(text, "\n{} {} {} {}", "    ".repeat(depth), sign(diff.delta), diff.kind().name(), diff.name());
        // The parts of what is added or removed whole say nothing more, and each line of a log costs time.
        if diff.delta < Delta::Removed {
            outline(text, &diff.children, depth + 1);
        }
    }
}

fn sign(delta: Delta) -> char {
    match delta {
        Delta::Unchanged => ' ',
        Delta::Changed => '~',
        Delta::Micro => '0',
        Delta::Minor => '<',
        Delta::Major => '>',
        Delta::Removed => '-',
        Delta::Added => '+',
    }
}

impl Comparison {
    fn title(&self) -> String {
        format!("Comparing bundle {} version {} to version {}", self.name, self.newer, self.older)
    }
}

impl Judged {
    /// The level and gist of the last finding.
    fn note(&self) -> Option<(&'static str, &'static str)> {
        let level = |finding: &Diagnostic| if finding.severity == Severity::Error { "error" } else { "warning" };
        let removal = (self.verdict.diff.delta == Delta::Removed).then_some(("info", "Package removed"));
        self.findings.last().map(|(gist, finding)| (level(finding), *gist)).or(removal)
    }

    fn differences(&self) -> &[Diff] {
        if self.verdict.diff.delta == Delta::Removed { &[] } else { &self.verdict.diff.children }
    }

    fn cells(&self) -> [String; 6] {
        let PackageVerdict { diff, older, newer, suggested, .. } = &self.verdict;
        let suggested = suggested.as_ref().map_or_else(|| "-".to_owned(), ToString::to_string);
        let note = self.note().map_or("-", |(_, gist)| gist).to_owned();
        [diff.name().to_owned(), diff.delta.name().to_owned(), newer.to_string(), older.to_string(), suggested, note]
    }
}

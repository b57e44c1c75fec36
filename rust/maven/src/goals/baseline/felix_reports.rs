//! What maven-bundle-plugin's baseline goals write: a table for the log, XML, and a page.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use quick_xml::escape::escape;
use sheaf_baseline::{Delta, Diff, PackageVerdict};
use sheaf_diagnostics::{Diagnostic, Severity};
use sheaf_output::replace_bytes;

/// Tools that read the report know it by these.
const XML_HEAD: &str = "<baseline version=\"1.0.0\" vendor=\"The Apache Software Foundation\" \
    vendorURL=\"http://www.apache.org/\" generator=\"Apache Felix Maven Bundle Plugin\" \
    generatorURL=\"http://felix.apache.org/site/apache-felix-maven-bundle-plugin-bnd.html\" analyzer=\"Bnd\" \
    analyzerURL=\"http://www.aqute.biz/Bnd/Bnd\" generatedOn=\"";
const TITLES: [&str; 6] = ["PACKAGE_NAME", "DELTA", "CUR_VER", "BASE_VER", "REC_VER", "WARNINGS"];

pub struct Comparison {
    pub name: String,
    pub newer: String,
    pub older: String,
    pub packages: Vec<Judged>,
}

pub struct Judged {
    pub verdict: PackageVerdict,
    /// Each with its gist.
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
    let [name, newer, older] = [&comparison.name, &comparison.newer, &comparison.older].map(escape);
    let mut rest = format!("\" bundleName=\"{name}\" currentVersion=\"{newer}\" previousVersion=\"{older}\">\n");
    comparison.packages.iter().for_each(|package| package_xml(&mut rest, package));
    rest += "</baseline>\n";
    if !fs::read_to_string(file).is_ok_and(|former| former.starts_with(XML_HEAD) && former.ends_with(&rest)) {
        let text = format!("{XML_HEAD}{}{rest}", jiff::Timestamp::now().strftime("%Y-%m-%dT%H:%MZ"));
        replace_bytes(file, text, inputs)?;
    }
    Ok(())
}

pub fn page(comparison: &Comparison) -> String {
    let row = |tag: &str, cells: [String; 6]| cells.map(|cell| format!("<{tag}>{}</{tag}>", escape(cell))).concat();
    let (mut rows, mut sections) = (row("th", TITLES.map(str::to_owned)), String::new());
    for package in &comparison.packages {
        _ = write!(rows, "</tr>\n<tr>{}", row("td", package.cells()));
        let mut text = package.findings.iter().flat_map(|(_, it)| it.lines()).collect::<Vec<_>>().join("\n");
        outline(&mut text, package.differences(), 1);
        if !text.is_empty() {
            _ = writeln!(sections, "<h2>{}</h2>\n<pre>{}</pre>", escape(package.verdict.diff.name()), escape(text));
        }
    }
    html(&escape(comparison.title()), &format!("<table>\n<tr>{rows}</tr>\n</table>\n{sections}"))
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

fn package_xml(text: &mut String, package: &Judged) {
    let PackageVerdict { diff, older, newer, suggested, is_mismatch, attributes, .. } = &package.verdict;
    _ = writeln!(text, "  <package name=\"{}\" delta=\"{}\">", escape(diff.name()), diff.delta.name());
    let facts = [
        ("mismatch", is_mismatch.to_string()),
        ("newerVersion", newer.to_string()),
        ("olderVersion", older.to_string()),
    ];
    let suggested = suggested.as_ref().map(|version| ("suggestedVersion", version.to_string()));
    for (tag, value) in facts.into_iter().chain(suggested).chain(package.note().map(|(tag, it)| (tag, it.to_owned()))) {
        _ = writeln!(text, "    <{tag}>{value}</{tag}>");
    }
    text.push_str("    <attributes>\n");
    for attribute in attributes {
        let tag = attribute.key.trim_end_matches(':');
        _ = writeln!(text, "      <{tag}>{}</{tag}>", escape(&attribute.value));
    }
    text.push_str("    </attributes>\n");
    differences_xml(text, package.differences(), 2);
    text.push_str("  </package>\n");
}

fn differences_xml(text: &mut String, differences: &[Diff], depth: usize) {
    let indent = "  ".repeat(depth);
    for diff in differences {
        // A constant may hold characters that XML cannot.
        let name = escape(diff.name()).replace('\n', "&#10;").replace('\r', "&#13;").replace('\t', "&#9;");
        let name = name.replace(|c| c < ' ' || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}");
        let (tag, slash) = (diff.kind().name(), if diff.children.is_empty() { "/" } else { "" });
        _ = writeln!(text, "{indent}<{tag} name=\"{name}\" delta=\"{}\"{slash}>", diff.delta.name());
        if !diff.children.is_empty() {
            differences_xml(text, &diff.children, depth + 1);
            _ = writeln!(text, "{indent}</{tag}>");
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

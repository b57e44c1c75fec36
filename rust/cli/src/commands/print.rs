use std::path::PathBuf;

use clap::Args;
use serde_json::{Map, Value, json};
use sheaf_archive::Archive;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Headers, parse_header};

use super::Context;
use crate::answer::Answer;
use crate::console::{Colour, printable};
use crate::options;

/// Show a jar's manifest, or its entries
#[derive(Args)]
#[command(after_help = "\
Examples:
  sheaf print shop.jar
  sheaf print shop.jar --header Import-Package
  sheaf print shop.jar --entries")]
pub struct Print {
    #[arg(value_parser = options::existing)]
    jar: PathBuf,
    /// Only this header's value, a clause a line; the exit code is 1 if it is absent
    #[arg(short = 'H', long, value_name = "NAME")]
    header: Option<String>,
    /// The files and their sizes
    #[arg(short, long, conflicts_with = "header")]
    entries: bool,
}

impl Print {
    pub fn run(self, context: &Context<'_>) -> Result<Answer, Diagnostic> {
        let (jar, mut out) = (Archive::open(&self.jar)?, Diagnostics::new());
        if self.entries {
            let lines: Vec<_> =
                jar.files().map(|(name, it)| format!("{:>10} {}\n", it.size(), printable(name))).collect();
            let entries: Vec<_> = jar.files().map(|(name, it)| json!({ "name": name, "size": it.size() })).collect();
            return Ok(Answer::new(lines.concat(), json!({ "entries": entries })));
        }
        let Some(file) = jar.manifest() else {
            let error = Diagnostic::error(Code::NoBundle, format!("{} has no manifest", self.jar.display()));
            out.push(error.remedy("--entries lists its files, and sheaf wrap makes a bundle of it."));
            return Ok(Answer::default().with(out));
        };
        let mut manifest = sheaf_bundle::read_manifest(&file, &mut out).unwrap_or_default();
        let mut lines = Vec::new();
        if let Some(wanted) = &self.header {
            manifest.main.retain(|name| name.eq_ignore_ascii_case(wanted));
            manifest.sections.clear();
            lines.extend(manifest.main.iter().flat_map(|(name, value)| parts(name, value)));
        } else {
            lines.extend(section(&manifest.main, context));
            for (name, headers) in &manifest.sections {
                lines.push(context.console.paint(Colour::Bold, &format!("\nName: {name}")));
                lines.extend(section(headers, context));
            }
        }
        let text: Vec<_> = lines.iter().map(|line| format!("{line}\n")).collect();
        let is_absent = self.header.is_some() && lines.is_empty();
        let sections: Map<_, _> = manifest.sections.iter().map(|(name, it)| (name.clone(), values(it))).collect();
        let json =
            json!({ "headers": values(&manifest.main), "clauses": parsed(&manifest.main), "sections": sections });
        Ok(Answer::new(text.concat(), json).with(out).finding(is_absent))
    }
}

fn section(headers: &Headers, context: &Context<'_>) -> Vec<String> {
    let mut all: Vec<_> = headers.iter().collect();
    all.sort_by_key(|(name, _)| name.to_ascii_lowercase());
    let line = |(name, value): (&str, &str)| {
        let parts = parts(name, value);
        let gap = if parts.len() > 1 { "\n  " } else { " " };
        format!("{}{gap}{}", context.console.paint(Colour::Bold, &format!("{name}:")), parts.join(gap))
    };
    all.into_iter().map(line).collect()
}

fn parts(name: &str, value: &str) -> Vec<String> {
    let all =
        clauses(name, value).map_or_else(|| vec![value.to_owned()], |it| it.iter().map(Clause::to_string).collect());
    all.iter().map(|part| printable(part)).collect()
}

/// `None` for a header that is prose, or malformed.
fn clauses(name: &str, value: &str) -> Option<Vec<Clause>> {
    let endings =
        ["-package", "-capability", "-service", "-component", "-classpath", "-bundle", "-host", "-symbolicname"];
    let (clauses, faults) = parse_header(value);
    (faults.is_empty() && endings.iter().any(|ending| name.to_ascii_lowercase().ends_with(ending))).then_some(clauses)
}

fn values(headers: &Headers) -> Value {
    headers.iter().collect()
}

fn parsed(headers: &Headers) -> Value {
    let clause = |clause: Clause| {
        let params: Value = clause.params.iter().map(|param| (param.key.as_str(), param.value.as_str())).collect();
        json!({ "name": clause.name, "parameters": params })
    };
    let header = |(name, value)| Some((name, clauses(name, value)?.into_iter().map(clause).collect::<Value>()));
    headers.iter().filter_map(header).collect()
}

//! The text format of a case, and the comparison with what it expects.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::fixture::Fixture;
use crate::run::Project;

/// The sections of a case, by name, in order.
pub fn sections(text: &str) -> Vec<(&str, String)> {
    let mut sections = vec![("", String::new())];
    for line in text.lines() {
        match line.strip_prefix("-- ").and_then(|rest| rest.strip_suffix(" --")) {
            Some(name) => sections.push((name, String::new())),
            None => writeln!(sections.last_mut().unwrap().1, "{line}").unwrap(),
        }
    }
    sections
}

pub fn check(file: &Path) -> Result<(), String> {
    let text = fs::read_to_string(file).unwrap();
    let sections = sections(&text);
    let fixture = Fixture::new(&sections);
    let (mut updated, mut differences, mut project) = (sections[0].1.clone(), String::new(), fixture.project());
    let (mut before, mut unmended) = (String::new(), String::new());
    for (index, (name, body)) in sections.iter().enumerate().skip(1).filter(|(_, (name, _))| *name != "gives") {
        write!(updated, "-- {name} --\n{body}").unwrap();
        if *name == "build" {
            if !body.lines().any(|line| line == "again" || line == "then") {
                project = fixture.project();
            }
            let actual = shown(&mut project, body);
            let expected = sections.get(index + 1).filter(|(name, _)| *name == "gives").map(|(_, body)| body.as_str());
            if expected != Some(&actual) {
                let lines = similar::TextDiff::from_lines(expected.unwrap_or_default(), &actual);
                write!(differences, "\n{body}{}", lines.unified_diff().header("expected", "actual")).unwrap();
            }
            write!(updated, "-- gives --\n{actual}").unwrap();
            unmended.extend(unmended_codes(body, &before, &actual).map(|code| format!("\n{body}does not mend {code}")));
            // Several builds in a row may each try another edit on the same messages.
            before = if body.lines().any(|line| line.starts_with("mends = ")) { before + &actual } else { actual };
        }
    }
    if std::env::var_os("UPDATE_EXPECT").is_some() {
        fs::write(file, updated).unwrap();
    } else if !differences.is_empty() || !sections.iter().any(|(name, _)| *name == "build") {
        return Err(format!("{} does not give what it expects{differences}", file.display()));
    }
    if unmended.is_empty() { Ok(()) } else { Err(format!("In {}:{unmended}", file.display())) }
}

/// The codes of a build's `mends` that the build before did not give, or that this one still gives.
fn unmended_codes<'a>(build: &'a str, before: &'a str, after: &'a str) -> impl Iterator<Item = &'a str> {
    let codes = build.lines().filter_map(|line| line.strip_prefix("mends = ")).flat_map(|codes| codes.split(", "));
    codes.filter(move |code| !before.contains(&format!("({code})")) || after.contains(&format!("({code})")))
}

fn shown(project: &mut Project<'_>, build: &str) -> String {
    let (outcome, answers) = crate::explain::around_build(project, build);
    let mut lines = outcome.messages.clone();
    let wanted =
        build.lines().find_map(|line| line.strip_prefix("show = ")).unwrap_or("Export-Package, Import-Package");
    for item in wanted.split(", ").filter(|_| !outcome.failed) {
        if item == "entries" {
            let names = outcome
                .entries
                .keys()
                .filter(|name| !name.starts_with("META-INF/maven/") && *name != "META-INF/MANIFEST.MF");
            lines.push(format!("entries: {}", names.cloned().collect::<Vec<_>>().join(" ")));
        } else if let Some(pattern) = item.strip_suffix('!') {
            let glob = sheaf_instructions::Glob::new(pattern).unwrap();
            for (name, bytes) in outcome.entries.iter().filter(|(name, _)| glob.matches(name)) {
                lines.extend(indented(name, bytes));
            }
        } else if item.starts_with("./") {
            lines.extend(indented(item, &fs::read(project.path(item)).unwrap_or_else(|_| b"(absent)".to_vec())));
        } else {
            let is_stamp =
                |line: &&str| ["Bnd-LastModified", "Created-By", "Tool"].iter().any(|name| line.starts_with(name));
            let headers = outcome.manifest.lines().filter(|line| !line.is_empty());
            let headers = headers
                .filter(|line| if item == "headers" { !is_stamp(line) } else { line.starts_with(&format!("{item}:")) });
            lines.extend(headers.map(str::to_owned));
        }
    }
    lines.extend(answers);
    lines.extend(crate::check::after_build(project, build));
    lines.iter().flat_map(|line| [project.without_paths(line).trim_end().to_owned(), "\n".to_owned()]).collect()
}

pub fn indented(name: &str, bytes: &[u8]) -> Vec<String> {
    let module = sheaf_classfile::Module::read(bytes).ok().flatten();
    let text = module.map_or_else(|| String::from_utf8_lossy(bytes).replace("\r\n ", ""), |module| module.to_string());
    [format!("{name}:")].into_iter().chain(text.trim_end().lines().map(|line| format!("  {line}"))).collect()
}

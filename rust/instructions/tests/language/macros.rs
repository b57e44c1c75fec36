//! Runs the tables in `cases/`. A line is `set key=value` or `text => result`, and the messages follow it, indented.
//! `⏎`, `⇥` and `␣` stand for a line feed, a tab and a blank; the project's folder is written `/shop`.

use sheaf_diagnostics::Severity;
use sheaf_instructions::{Instructions, Properties};

use crate::{expand, messages, project, setting};

#[test]
fn syntax() {
    check(include_str!("cases/syntax.txt"));
}

#[test]
fn logic() {
    check(include_str!("cases/logic.txt"));
}

#[test]
fn strings() {
    check(include_str!("cases/strings.txt"));
}

#[test]
#[cfg(unix)]
fn lists() {
    check(include_str!("cases/lists.txt"));
}

#[test]
fn numbers() {
    check(include_str!("cases/numbers.txt"));
}

#[test]
fn versions() {
    check(include_str!("cases/versions.txt"));
}

#[test]
fn time() {
    check(include_str!("cases/time.txt"));
}

#[test]
#[cfg(unix)]
fn files() {
    check(include_str!("cases/files.txt"));
}

fn check(table: &str) {
    let folder = project(&[
        ("data/motto.txt", "Fresh every day\n"),
        ("data/path.txt", "a\\b ${town}\n"),
        ("data/prices.xml", "<prices/>\n"),
        ("data/deep/hours.txt", "9 to 5\n"),
    ]);
    let mut instructions = Instructions::new(Properties::default(), setting(folder.path()));
    let (base, _) = expand(&instructions, "${basedir}");
    let table = table.replace('␣', " ");
    let plain = |text: &str| text.replace('⏎', "\n").replace('⇥', "\t");
    let mut lines = table.lines().filter(|line| !line.is_empty() && !line.starts_with("# ")).peekable();
    while let Some(line) = lines.next() {
        if let Some((key, value)) = line.strip_prefix("set ").and_then(|pair| pair.split_once('=')) {
            instructions = instructions.with(key, value);
            continue;
        }
        let (text, expected) = line.split_once(" =>").unwrap();
        let (result, out) = expand(&instructions, &plain(text));
        assert_eq!(result.replace(&base, "/shop"), plain(expected.strip_prefix(' ').unwrap_or_default()), "{text}");
        let mut said = Vec::new();
        for (label, severity) in [("error", Severity::Error), ("warning", Severity::Warning)] {
            for message in messages(&out, severity) {
                let opening = message.split(", for cmd: ").next().and_then(|start| start.lines().next());
                said.push(format!("  {label}: {}", opening.unwrap().replace(&base, "/shop").trim_end()));
            }
        }
        let expected: Vec<_> = std::iter::from_fn(|| lines.next_if(|line| line.starts_with("  "))).collect();
        assert_eq!(said, expected, "{text}");
    }
}

//! Holds the messages in a real plugin's log against the engine's, which must start with them and be as severe.

use std::path::Path;

/// The plugin's messages that the engine lacks, then the engine's that are left over. Empty if the engine lacks none.
pub fn difference(log: &str, module: &Path, engine: &[String]) -> String {
    let folder = module.display().to_string();
    let log = log.replace(&format!("{folder}/"), "").replace(&folder, ".");
    let theirs: Vec<_> = log.lines().filter_map(message).collect();
    let ours: Vec<_> = engine.iter().filter(|line| !line.starts_with(' ')).map(|line| single_spaced(line)).collect();
    let lacked: Vec<_> = theirs.iter().filter(|start| !ours.iter().any(|line| line.starts_with(*start))).collect();
    if lacked.is_empty() {
        return String::new();
    }
    let others = ours.iter().filter(|line| !theirs.iter().any(|start| line.starts_with(start)));
    let lines = lacked.into_iter().map(|line| ["-", line, "\n"]).chain(others.map(|line| ["+", line, "\n"]));
    lines.flatten().collect()
}

/// The first line of a message of bndlib's, as a case shows it. Felix puts the artifact before it, and bnd a file.
fn message(line: &str) -> Option<String> {
    let (severity, rest) = line.strip_prefix('[')?.split_once("] ")?;
    let after_artifact = rest.split_once(":1.2.3 : ").map(|(_, text)| text);
    let text = after_artifact.or_else(|| Some(rest.split_once("]: ")?.1))?;
    ["WARNING", "ERROR"].contains(&severity).then(|| format!("{}: {}", severity.to_lowercase(), text.trim()))
}

/// The line without the blanks that some messages start with.
fn single_spaced(line: &str) -> String {
    line.split_once(": ").map_or_else(|| line.to_owned(), |(severity, text)| format!("{severity}: {}", text.trim()))
}

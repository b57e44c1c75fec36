//! Apache Felix as the judge.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::shelf::{Outcome, Shelf};

pub static JAR: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = env!("CARGO_TARGET_TMPDIR");
    let jar = Path::new(folder).join("org.apache.felix.framework-7.0.5.jar");
    if !jar.is_file() {
        let mut maven = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
        maven.args(["-B", "-q", "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy"]).current_dir(folder);
        maven.args([
            "-Dartifact=org.apache.felix:org.apache.felix.framework:7.0.5",
            &format!("-DoutputDirectory={folder}"),
        ]);
        assert!(maven.status().unwrap().success());
    }
    jar
});

/// For each shelf: whether Felix's resolver finds a solution for its first jar, if `solves`, and `started` or why
/// Sheaf's choice does not start.
pub fn judge(runs: &[(Shelf, Outcome)], solves: bool) -> Vec<(bool, String)> {
    let line = |(shelf, outcome): &(Shelf, Outcome)| {
        let all: Vec<_> = shelf.jars.iter().filter(|_| solves).map(|jar| jar.display().to_string()).collect();
        format!(
            "{}\t{}\t{}\t{}\n",
            shelf.path("storage").display(),
            outcome.packages,
            outcome.jars.join("|"),
            all.join("|")
        )
    };
    let input = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&input, runs.iter().map(line).collect::<String>()).unwrap();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/resolver/Felix.java");
    let mut java = Command::new("java");
    let output = java.args(["-XX:TieredStopAtLevel=1", "-cp"]).args([&*JAR, &source, input.path()]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    let answers: Vec<_> =
        text.lines().filter_map(|line| line.split_once('\t')).map(|it| (it.0 == "true", it.1.to_owned())).collect();
    assert_eq!(answers.len(), runs.len(), "{text}");
    answers
}

pub fn assert_all_start(runs: &[(Shelf, Outcome)]) {
    for ((shelf, _), (_, answer)) in runs.iter().zip(judge(runs, false)) {
        assert_eq!(answer, "started", "{}", shelf.text);
    }
}

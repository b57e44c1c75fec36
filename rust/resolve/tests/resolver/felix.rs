//! Apache Felix as the judge. The tests of the command and of the checker share this file.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

pub static JAR: LazyLock<PathBuf> =
    LazyLock::new(|| crate::published::jar("org.apache.felix:org.apache.felix.framework:7.0.5"));

/// The question whether a framework with these further system packages starts the jars.
pub fn start(packages: &str, jars: &[String]) -> String {
    format!("start\t{packages}\t{}", jars.join("\t"))
}

/// One answer for each question, as `Felix.java` describes them.
pub fn ask(questions: &[String]) -> Vec<String> {
    answers(&JAR, "../resolve/tests/resolver/Felix.java", questions)
}

/// Runs a Java source file with a framework on its class path. It gets a folder for storage and the file of questions.
pub fn answers(framework: &Path, source: &str, questions: &[String]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("questions");
    std::fs::write(&input, questions.join("\n")).unwrap();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join(source);
    let mut java = Command::new("java");
    java.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp"]).args([framework, &source, folder.path(), &input]);
    let output = java.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let answers: Vec<_> = String::from_utf8_lossy(&output.stdout).lines().map(str::to_owned).collect();
    assert_eq!(answers.len(), questions.len(), "{answers:#?}");
    answers
}

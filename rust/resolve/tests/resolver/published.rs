//! Jars from Maven's repositories. The tests of the command and of the checker share this file.

use std::path::PathBuf;
use std::process::Command;

/// The jar of `group:artifact:version`, fetched once for all runs of the tests.
pub fn jar(coordinates: &str) -> PathBuf {
    let folder = &std::path::absolute(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let name = format!("{}.jar", coordinates.split_once(':').unwrap().1.replace(':', "-"));
    if !folder.join(&name).is_file() {
        // Another test may be fetching it too, and must not find half of it.
        let own = tempfile::tempdir_in(folder).unwrap();
        let mut maven = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
        maven.args(["-B", "-q", "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy"]).current_dir(&own);
        maven.args([format!("-Dartifact={coordinates}"), format!("-DoutputDirectory={}", own.path().display())]);
        assert!(maven.status().unwrap().success());
        std::fs::rename(own.path().join(&name), folder.join(&name)).unwrap();
    }
    folder.join(name)
}

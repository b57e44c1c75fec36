//! What a build can ask of the JVM.

use std::path::PathBuf;

use sheaf_diagnostics::Diagnostic;
use sheaf_instructions::Setting;

/// The form of all that passes between Rust and Java in the course of a goal.
pub type Rows = Vec<Vec<String>>;

pub trait Platform: Sync {
    /// The bytes of one of the JDK's own classes, by its dotted name.
    fn class_file(&self, name: &str) -> Option<Vec<u8>>;

    /// Has Java code do something. The first cell names a service of `dev.sheaf.Engine`. An error is the cause as a
    /// user can read it.
    fn call(&self, request: Rows) -> Result<Rows, String>;

    /// Whether a Java program started the build. It may have added plugins in code, and looks at the result.
    fn is_program(&self) -> bool {
        false
    }
}

pub fn row(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|cell| (*cell).to_owned()).collect()
}

/// The answer `failed` is an error with its cause.
pub fn answered(rows: Rows) -> Result<Rows, String> {
    match rows.first().map(Vec::as_slice) {
        Some([kind, cause]) if kind == "failed" => Err(cause.clone()),
        _ => Ok(rows),
    }
}

/// The jars that run a user's class which was compiled against bndlib.
pub fn bndlib(platform: &dyn Platform, setting: &Setting) -> Result<Vec<PathBuf>, Diagnostic> {
    // bndlib 7 needs Java 17. Without a binding, its logger would complain in every log.
    let release = setting.system.get("java.specification.version").and_then(|it| it.parse::<u32>().ok());
    let version = if release.is_some_and(|release| release >= 17) { "7.4.0" } else { "6.4.1" };
    let bndlib = format!("biz.aQute.bnd:biz.aQute.bndlib:{version}");
    let jars = platform.call(vec![row(&["resolve", &bndlib, "org.slf4j:slf4j-nop:1.7.36"])]).map_err(|cause| {
        Diagnostic::error("missing-bndlib", format!("Cannot get {bndlib}, which a plugin or generator needs: {cause}"))
            .remedy("Build once with the plugin repositories in reach, or install it in the local repository.")
    })?;
    Ok(jars.into_iter().flatten().map(PathBuf::from).collect())
}

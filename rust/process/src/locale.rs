//! The locale of a JVM that Sheaf starts.

use std::env;
use std::path::Path;
use std::process::Command;

/// On Linux a JVM names files in its locale's encoding, and Sheaf sends it paths in UTF-8. So `java` gets a UTF-8 locale
/// if it would otherwise misread one of `paths`.
pub fn fit_locale<P: AsRef<Path>>(java: &mut Command, paths: impl IntoIterator<Item = P>) {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].iter().find_map(|name| env::var(name).ok().filter(|it| !it.is_empty()));
    let is_utf8 = locale.is_some_and(|locale| locale.to_ascii_lowercase().replace('-', "").contains(".utf8"));
    let needs_utf8 = |path: P| path.as_ref().to_str().is_some_and(|text| !text.is_ascii());
    if cfg!(target_os = "linux") && !is_utf8 && paths.into_iter().any(needs_utf8) {
        java.env("LC_ALL", "C.UTF-8");
    }
}

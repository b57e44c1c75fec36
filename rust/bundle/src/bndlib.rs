//! The real bndlib, for a user's class that needs it.

use std::path::PathBuf;

use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_instructions::Setting;
use sheaf_platform::{Platform, Service};

/// The jars that run a user's class which was compiled against bndlib.
pub fn bndlib(platform: &dyn Platform, setting: &Setting) -> Result<Vec<PathBuf>, Diagnostic> {
    // bndlib 7 needs Java 17. Without a binding, its logger would complain in every log.
    let release = setting.system.get("java.specification.version").and_then(|it| it.parse::<u32>().ok());
    let version = if release.is_some_and(|release| release >= 17) { "7.4.0" } else { "6.4.1" };
    let bndlib = format!("biz.aQute.bnd:biz.aQute.bndlib:{version}");
    let jars =
        platform.call(vec![Service::Resolve.request(&[&bndlib, "org.slf4j:slf4j-nop:1.7.36"])]).map_err(|cause| {
            Diagnostic::error(
                Code::MissingBndlib,
                format!("Cannot get {bndlib}, which a plugin or generator needs: {cause}"),
            )
            .remedy("Build once with the plugin repositories in reach, or install it in the local repository.")
            .on_command_line(
                "The command downloads nothing. It takes the jars of --bndlib, or else those in the local repository.",
            )
        })?;
    Ok(jars.into_iter().flatten().map(PathBuf::from).collect())
}

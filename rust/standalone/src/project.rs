//! What only a bnd file that is built for itself can say.

use std::path::PathBuf;

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::Instructions;
use sheaf_osgi::{Headers, parse_header};

/// The jar's file: `wanted`, or else `-output`. Without either, or if that is a folder, the bundle's name and version
/// give the file's name.
pub fn output(
    wanted: Option<PathBuf>,
    instructions: &Instructions,
    headers: &Headers,
    out: &mut Diagnostics,
) -> PathBuf {
    let base = &instructions.setting().base;
    let written = || instructions.reader().get("-output", out).map(|name| base.join(name.trim()));
    let path = wanted.or_else(written).unwrap_or_else(|| base.clone());
    if !path.is_dir() && !path.to_string_lossy().ends_with(['/', '\\']) {
        return path;
    }
    let name = parse_header(headers.get("Bundle-SymbolicName").unwrap_or_default()).0.into_iter().next();
    let name =
        format!("{}-{}.jar", name.map(|it| it.name).unwrap_or_default(), headers.get("Bundle-Version").unwrap_or("0"));
    path.join(name.replace(['/', '\\', ':'], "_"))
}

/// bnd's command line acts on these, and needs a workspace for it.
pub fn check_workspace_instructions(instructions: &Instructions, out: &mut Diagnostics) {
    let reader = instructions.reader();
    for (key, remedy) in [
        ("-buildpath", "Name the jars with --class-path, or in -classpath."),
        ("-sub", "Build each of those files, with -include for what they share."),
    ] {
        if !reader.merged_text(key, out).trim().is_empty() {
            let message = format!("Sheaf does not act on {key}, which belongs to a bnd workspace");
            out.push(Diagnostic::warning("unsupported", message).at(reader.place(key)).remedy(remedy));
        }
    }
}

//! The goal `verify`: every package that the finished jar exports is in it.

use std::path::Path;

use sheaf_archive::Archive;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::parse_header;

pub fn run(file: Option<&Path>, fail_on_error: bool) -> Diagnostics {
    let mut out = Diagnostics::new();
    let Some(file) = file.filter(|file| file.is_file()) else {
        out.push(
            Diagnostic::error(Code::NoArtifact, "The project has no jar to verify")
                .remedy("Run the package phase in the same build."),
        );
        return out;
    };
    let Some(jar) = out.ok(Archive::open(file)) else { return out };
    let headers =
        jar.manifest().and_then(|manifest| sheaf_bundle::read_manifest(&manifest, &mut out)).unwrap_or_default().main;
    let names =
        |header: &str| parse_header(headers.get(header).unwrap_or_default()).0.into_iter().map(|clause| clause.name);
    let mut folders: Vec<String> = jar.folders().map(str::to_owned).collect();
    for entry in names("Bundle-ClassPath") {
        let nested = jar.get(&entry).and_then(|nested| out.ok(Archive::nested(&nested)));
        folders.extend(nested.iter().flat_map(Archive::folders).map(str::to_owned));
        folders.extend(
            jar.folders().filter_map(|folder| folder.strip_prefix(&entry)?.strip_prefix('/')).map(str::to_owned),
        );
    }
    let holds = |package: &str| {
        let wanted = package.replace('.', "/");
        folders
            .iter()
            .any(|folder| folder.strip_prefix(&wanted).is_some_and(|rest| rest.is_empty() || rest.starts_with('/')))
    };
    let missing: Vec<_> = names("Export-Package").filter(|package| !holds(package)).collect();
    if !missing.is_empty() {
        let message = format!(
            "Current bundle {} exports packages that do not exist:\n * {}",
            file.display(),
            missing.join("\n * ")
        );
        let severity = if fail_on_error { Diagnostic::error } else { Diagnostic::warning };
        out.push(
            severity(Code::EmptyExport, message)
                .remedy("Correct Export-Package, in the instructions or in the archive's entries."),
        );
    }
    out
}

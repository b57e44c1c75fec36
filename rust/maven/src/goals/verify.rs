//! The goal `verify`: every package that the finished jar exports is in it.

use std::collections::BTreeSet;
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
    // Each ends in a slash, so that those below one follow it.
    let folders_of = |jar: &Archive| jar.folders().map(|folder| format!("{folder}/")).collect::<BTreeSet<_>>();
    let own = folders_of(&jar);
    let mut folders = own.clone();
    for entry in names("Bundle-ClassPath") {
        let nested = jar.get(&entry).and_then(|nested| out.ok(Archive::nested(&nested)));
        folders.extend(nested.iter().flat_map(folders_of));
        folders.extend(below(&own, &entry).map(str::to_owned));
    }
    let holds = |package: &str| below(&folders, &package.replace('.', "/")).next().is_some();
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

/// What follows `folder` in the names of itself and of the folders below it.
fn below<'a>(folders: &'a BTreeSet<String>, folder: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    let start = format!("{folder}/");
    folders.range(start.clone()..).map_while(move |it| it.strip_prefix(&start))
}

//! `{maven-resources}`: each resource file as a clause of Include-Resource, read from its source folder.

use indexmap::IndexSet;
use sheaf_archive::{Disk, Refusal, normalize};
use sheaf_diagnostics::Diagnostics;
use sheaf_dialect::Dialect;
use sheaf_instructions::Instructions;

use super::{fill, fill_or_default, literal_clause, slashed};
use crate::{Build, ResourceFolder, ant};

const HEADER: &str = "Include-Resource";

pub fn add(
    instructions: Instructions,
    build: &Build,
    dialect: &Dialect,
    disk: &Disk,
    out: &mut Diagnostics,
) -> Instructions {
    let project = &build.project;
    // The compiler does not copy `packageinfo` files to the output directory.
    let beside_sources = project.source_roots.iter().map(|root| ResourceFolder {
        directory: root.into(),
        includes: vec!["**/packageinfo".to_owned()],
        ..ResourceFolder::default()
    });
    let main = clauses(&project.resources.iter().cloned().chain(beside_sources).collect::<Vec<_>>(), build, disk, out);
    let instructions = fill_or_default(instructions, HEADER, "{maven-resources}", &main, "resources", out);
    let instructions =
        fill(instructions, HEADER, "{maven-test-resources}", || clauses(&project.test_resources, build, disk, out));
    let descriptor = build.parameters.output_directory.join("module-info.class");
    if !dialect.includes_module_descriptor || disk.file(&descriptor).is_none() {
        return instructions;
    }
    let clause = literal_clause(&format!("module-info.class={}", slashed(&descriptor)));
    let written = instructions.properties().get(HEADER).filter(|value| !value.trim().is_empty());
    let value = written.map_or_else(|| clause.clone(), |written| format!("{written},{clause}"));
    instructions.with(HEADER, value)
}

fn clauses(folders: &[ResourceFolder], build: &Build, disk: &Disk, out: &mut Diagnostics) -> String {
    let base = &build.project.basedir;
    let mut clauses = IndexSet::new();
    // As in Felix, a `targetPath` that climbs means a place outside the bundle.
    let climbs = |path: &String| path.split(['/', '\\']).any(|part| part == "..");
    for folder in folders.iter().filter(|it| !it.target_path.as_ref().is_some_and(climbs)) {
        let directory = normalize(&base.join(&folder.directory));
        let ResourceFolder { includes, excludes, .. } = folder;
        let list = || disk.open_folder(&directory, &|name| ant::may_hold_selected(name, includes, excludes));
        let Some(listing) = directory.is_dir().then(|| out.ok(list())).flatten() else { continue };
        let selected = listing.files().filter(|(name, _)| ant::is_selected(name, includes, excludes));
        // Maven's scanner passes over pipes, sockets and devices.
        let plain = selected.filter(|(_, file)| matches!(file.refusal(), None | Some(Refusal::Name)));
        let mut names: Vec<_> = plain.filter_map(|(name, file)| out.ok(file.check()).map(|()| name)).collect();
        names.sort_unstable();
        let target = folder.target_path.as_ref().map_or_else(String::new, |path| format!("{path}/"));
        for name in names {
            let source = directory.join(name);
            let clause = format!("{target}{name}={}", slashed(source.strip_prefix(base).unwrap_or(&source)));
            clauses.insert(literal_clause(&if folder.filtering { format!("{{{clause}}}") } else { clause }));
        }
    }
    clauses.into_iter().collect::<Vec<_>>().join(",")
}

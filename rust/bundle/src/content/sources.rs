//! `-sources`: the source files of the bundle's classes, under `OSGI-OPT/src`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use sheaf_archive::folder_of;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Reader;

use super::Files;
use crate::Inputs;
use crate::class_space::ClassSpace;

const FOLDER: &str = "OSGI-OPT/src/";

pub fn files(inputs: Inputs<'_>, reader: &Reader<'_>, space: &ClassSpace, out: &mut Diagnostics) -> Files {
    if !reader.flag("-sources", out) || space.classes.is_empty() {
        return Files::new();
    }
    let roots = roots(inputs, reader, out);
    let find = |name: String| {
        let file = roots.iter().find_map(|root| inputs.disk.file(&root.join(&name)))?;
        Some((format!("{FOLDER}{name}"), file))
    };
    let sources: Files = space.classes.keys().filter_map(|class| find(class.replace('.', "/") + ".java")).collect();
    // A package without a source file gets none of these either.
    let folders: BTreeSet<_> = sources.keys().map(|name| folder_of(&name[FOLDER.len()..]).to_owned()).collect();
    let beside =
        folders.iter().flat_map(|folder| ["packageinfo", "package.html"].map(|name| super::join(folder, name)));
    sources.into_iter().chain(beside.filter_map(find)).collect()
}

fn roots(inputs: Inputs<'_>, reader: &Reader<'_>, out: &mut Diagnostics) -> Vec<PathBuf> {
    let base = &inputs.instructions.setting().base;
    let roots: Vec<_> = reader.merged("-sourcepath", out).iter().map(|root| base.join(&root.name)).collect();
    for root in roots.iter().filter(|root| !inputs.disk.is_folder(root)) {
        let message = format!("Adding a sourcepath that is not a directory: {}", root.display());
        let remedy = "Set -sourcepath to folders that exist. Paths start at the project's folder.";
        out.push(Diagnostic::warning(Code::MissingSourcePath, message).at(reader.place("-sourcepath")).remedy(remedy));
    }
    roots
}

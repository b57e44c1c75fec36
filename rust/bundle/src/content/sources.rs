//! `-sources`: the source files of the bundle's classes, under `OSGI-OPT/src`.

use std::path::PathBuf;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Reader;

use super::Files;
use crate::class_space::ClassSpace;
use crate::{Inputs, package};

pub fn files(inputs: Inputs<'_>, reader: &Reader<'_>, space: &ClassSpace, out: &mut Diagnostics) -> Files {
    if !reader.flag("-sources", out) || space.classes.is_empty() {
        return Files::new();
    }
    let classes = space.classes.keys().map(|class| class.replace('.', "/") + ".java");
    let beside =
        space.classes.values().map(|class| package::folder(class.package())).collect::<std::collections::BTreeSet<_>>();
    let beside = beside.iter().flat_map(|folder| ["packageinfo", "package.html"].map(|name| super::join(folder, name)));
    let roots = roots(inputs, reader, out);
    let found = classes.chain(beside).filter_map(|name| {
        let file = roots.iter().find_map(|root| inputs.disk.file(&root.join(&name)))?;
        Some((format!("OSGI-OPT/src/{name}"), file))
    });
    found.collect()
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

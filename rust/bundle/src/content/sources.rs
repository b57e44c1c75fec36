//! `-sources`: the source files of the bundle's classes, under `OSGI-OPT/src`.

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Reader;

use super::Files;
use crate::scan::ClassSpace;
use crate::{Inputs, package};

pub fn files(inputs: Inputs<'_>, reader: &Reader<'_>, space: &ClassSpace, out: &mut Diagnostics) -> Files {
    if !reader.flag("-sources", out) {
        return Files::new();
    }
    let classes = space.classes.keys().map(|class| class.replace('.', "/") + ".java");
    let beside =
        space.classes.values().map(|class| package::folder(class.package())).collect::<std::collections::BTreeSet<_>>();
    let beside = beside.iter().flat_map(|folder| ["packageinfo", "package.html"].map(|name| super::join(folder, name)));
    let roots = reader.merged("-sourcepath", out);
    let base = &inputs.instructions.setting().base;
    let found = classes.chain(beside).filter_map(|name| {
        let file = roots.iter().find_map(|root| inputs.disk.file(&base.join(&root.name).join(&name)))?;
        Some((format!("OSGI-OPT/src/{name}"), file))
    });
    found.collect()
}

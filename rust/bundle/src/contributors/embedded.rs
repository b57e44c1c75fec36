//! A jar on Bundle-ClassPath brings the `resolution:` of its own imports along, so what it can do without stays optional.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use sheaf_archive::Resource;
use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::{Clause, Manifest, Params, parse_header};

use super::shared::root_of;
use super::{Context, Contribution};
use crate::{Fact, Origin};

const RESOLUTION: &str = "resolution:";

/// The first entry of Bundle-ClassPath that uses a package decides. A later jar that imports it outright overrules
/// `optional`.
pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    if !context.inputs.dialect.passes_on_optional_imports {
        return Contribution::default();
    }
    let space = context.types.space;
    let declared: Vec<_> =
        space.roots.iter().map(|root| root.manifest.as_ref().map(|it| imports(it, out)).unwrap_or_default()).collect();
    if declared.iter().flat_map(BTreeMap::values).all(|import| import.value.is_none()) {
        return Contribution::default();
    }
    let mut classes: Vec<_> = space.classes.values().filter_map(|it| Some((root_of(context, it)?, it))).collect();
    classes.sort_by_key(|(root, _)| *root);
    let mut deciding: BTreeMap<&str, Option<&Fact<Option<String>>>> = BTreeMap::new();
    for (root, class) in classes {
        for package in class.uses.packages().map(|used| used.package) {
            let import = declared[root].get(package);
            match deciding.entry(package) {
                Entry::Vacant(first) => _ = first.insert(import),
                Entry::Occupied(mut earlier) => {
                    let is_optional = earlier.get().is_some_and(|it| it.value.as_deref() == Some("optional"));
                    if is_optional && import.is_some_and(|it| matches!(it.value.as_deref(), None | Some("mandatory"))) {
                        earlier.insert(import);
                    }
                }
            }
        }
    }
    let outside = deciding.into_iter().filter(|(package, _)| !space.packages.contains_key(*package));
    let import_params = outside.filter_map(|(package, import)| {
        let Fact { value, origin } = import?;
        Some(Fact::new(Clause::new(package, Params::default().with(RESOLUTION, value.as_ref()?)), origin.clone()))
    });
    Contribution { import_params: import_params.collect(), ..Contribution::default() }
}

/// The resolution of each import. A framework never reads this manifest, so a malformed one only declares nothing.
fn imports(file: &Resource, out: &mut Diagnostics) -> BTreeMap<String, Fact<Option<String>>> {
    let headers = out.ok(file.read()).and_then(|bytes| Manifest::parse_main(&sheaf_osgi::decode_manifest(&bytes)).ok());
    let clauses = parse_header(headers.as_ref().and_then(|it| it.get("Import-Package")).unwrap_or_default()).0;
    let import = |clause: Clause| {
        let origin = Origin::file(file.origin(), format!("Import-Package: {clause}"));
        let resolution = clause.params.get(RESOLUTION).map(str::to_owned);
        (clause.name, Fact::new(resolution, origin))
    };
    clauses.into_iter().rev().map(import).collect()
}

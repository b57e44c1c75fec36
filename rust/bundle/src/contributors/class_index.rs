//! `-x-classindex`: the hashes of each package's class names, by which tools find a class in a repository's index.

use std::collections::{BTreeMap, BTreeSet};

use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::{Clause, Params};

use super::{Context, Contribution};
use crate::hash_order::java_hash;
use crate::{Fact, Origin};

const KEY: &str = "-x-classindex";

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    if !context.plugins.has_defaults() || !context.reader.flag(KEY, out) {
        return Contribution::default();
    }
    let mut packages: BTreeMap<&str, BTreeSet<i32>> = BTreeMap::new();
    for class in context.types.space.classes.values().filter(|it| context.describes(it)) {
        let name = class.name.rsplit('.').next().unwrap_or_default();
        // A nested class is found through the class around it.
        let name = name.split('$').next().filter(|outer| !outer.is_empty()).unwrap_or(name);
        packages.entry(class.package()).or_default().insert(java_hash(name));
    }
    let params = packages.into_iter().map(|(package, hashes)| {
        let hashes = hashes.iter().map(i32::to_string).collect::<Vec<_>>().join(",");
        let clause = Clause::new(package, Params::default().with("bnd.hashes:List<Long>", hashes));
        Fact::new(clause, Origin::instruction(&context.reader, KEY, "true"))
    });
    Contribution { package_params: params.collect(), ..Contribution::default() }
}

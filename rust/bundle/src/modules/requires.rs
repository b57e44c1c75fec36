//! The modules that a module requires: those that hold the packages its classes refer to.

use std::collections::{BTreeMap, BTreeSet};

use sheaf_classfile::Module;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Reader;
use sheaf_jdk as jdk;
use sheaf_osgi::split_list;

use super::declaration::Declaration;
use super::names::Providers;
use crate::package;
use crate::rules::Rules;
use crate::stages::Composed;
use crate::usage::Usage;

/// A module is `static` if all its packages are optional or dynamic imports, and `transitive` if an export uses one.
pub fn requires(
    reader: &Reader<'_>,
    composed: &Composed<'_>,
    declaration: &Declaration,
    providers: &Providers<'_>,
    out: &mut Diagnostics,
) -> Vec<(String, u16)> {
    let Composed { space, contribution, wiring, .. } = composed;
    let mut modules: BTreeMap<&str, Vec<&str>> = declaration.extra.iter().map(|it| (it.as_str(), Vec::new())).collect();
    for name in Usage::new(space, contribution).referred.into_keys() {
        if !space.packages.contains_key(name)
            && !package::is_metadata(name)
            && let Some(module) = providers.module_of(name).or_else(|| jdk::module_of(name, declaration.release))
        {
            modules.entry(module).or_default().push(name);
        }
    }
    // The JVM refuses a module that requires itself.
    modules.retain(|name, _| *name != declaration.name && declaration.option(name, "ignore") != Some(true));
    let dynamic = Rules::read(reader, "DynamicImport-Package", out);
    let is_optional = |name: &&str| {
        let resolution = wiring.import(name).and_then(|import| import.clause.params.get("resolution:"));
        matches!(resolution, Some("optional" | "dynamic")) || dynamic.select(name).is_some()
    };
    let shown: BTreeSet<_> =
        wiring.exports.iter().filter_map(|export| export.clause.params.get("uses:")).flat_map(split_list).collect();
    let flags = |name: &str, packages: &[&str]| {
        let flag = |key, default, flag| if declaration.option(name, key).unwrap_or(default) { flag } else { 0 };
        flag("static", packages.iter().all(is_optional), Module::STATIC)
            | flag("transitive", packages.iter().any(|name| shown.contains(name)), Module::TRANSITIVE)
    };
    let base = (!modules.contains_key(jdk::BASE)).then(|| (jdk::BASE.to_owned(), Module::MANDATED));
    base.into_iter().chain(modules.iter().map(|(name, packages)| ((*name).to_owned(), flags(name, packages)))).collect()
}

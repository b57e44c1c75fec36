//! `-conditionalpackage`: packages that are copied in because the bundle's classes or descriptors refer to them.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Reader;

use crate::class::ScannedClass;
use crate::class_space::ClassSpace;
use crate::content::packages::copy_folder;
use crate::contributors::{self, Context};
use crate::files::Content;
use crate::macros::BundleMacros;
use crate::plugins::Plugins;
use crate::rules::Rules;
use crate::scan::{Scanner, scan};
use crate::stages::{Collected, Scanned};
use crate::types::Types;
use crate::{Fact, Files, Inputs, package};

/// Copies packages in and scans again, until nothing refers to a further one that the instruction selects.
pub fn add_packages<'a>(mut scanned: Scanned<'a>, out: &mut Diagnostics) -> Scanned<'a> {
    loop {
        let inputs = scanned.sources.inputs(&scanned.instructions);
        let macros = BundleMacros::new(inputs);
        let reader = macros.reader();
        let older = Rules::merged(&reader, "Conditional-Package", out);
        let rules = older.then(Rules::decorated(&reader, "-conditionalpackage", out));
        if rules.is_empty() {
            return scanned;
        }
        let (before, described) = (scanned.content.copied.len(), described(&scanned));
        copy_reachable(&rules, described, inputs, &reader, &mut scanned.content, &mut scanned.space, out);
        if scanned.content.copied.len() == before {
            return scanned;
        }
        let Scanned { sources, instructions, content, edits, space } = scanned;
        scanned = scan(Collected { sources, instructions, content, edits }, Some(&space), out);
    }
}

/// The packages that components and XML descriptors refer to.
fn described(scanned: &Scanned<'_>) -> Vec<String> {
    let inputs = scanned.inputs();
    if !inputs.dialect.copies_described_packages {
        return Vec::new();
    }
    let macros = BundleMacros::new(inputs);
    let reader = macros.reader();
    let (plugins, types) = (Plugins::read(&reader, &mut Diagnostics::new()), Types::new(inputs, &scanned.space));
    let context = Context { inputs, reader, plugins: &plugins, content: &scanned.content, types: &types };
    let mut packages = contributors::described_packages(&context);
    packages.extend(scanned.edits.contribution().references.into_iter().map(|fact| fact.value));
    packages
}

/// Copies what the classes and `described` lack, then what the new classes lack, and so on.
fn copy_reachable(
    rules: &Rules,
    mut described: Vec<String>,
    inputs: Inputs<'_>,
    reader: &Reader<'_>,
    content: &mut Content,
    space: &mut ClassSpace,
    out: &mut Diagnostics,
) {
    let with_sources = reader.flag("-sources", out);
    let mut scanner = Scanner::new(content.is_packed, inputs.dialect, reader, None, out);
    let mut copied: FxHashSet<_> = content.copied.iter().map(|it| it.value.clone()).collect();
    let mut users: Vec<Arc<ScannedClass>> = space.classes.values().cloned().collect();
    while !(users.is_empty() && described.is_empty()) {
        let used = users.iter().flat_map(|class| class.uses.packages()).map(|used| used.package);
        let used = used.chain(described.iter().map(String::as_str));
        let missing: IndexSet<_> = used.filter(|name| !space.packages.contains_key(*name)).collect();
        let mut added = Files::new();
        for (name, rule) in missing.into_iter().filter_map(|name| Some((name, rules.select(name)?))) {
            let folder = package::folder(name);
            if let Some(library) = inputs.class_path.holders(&folder).next().filter(|_| copied.insert(name.to_owned()))
            {
                copy_folder(library, &folder, false, with_sources, &mut added);
                content.copied.push(Fact::new(name.to_owned(), rule.origin.clone()));
                content.conditional.insert(name.to_owned());
            }
        }
        added.retain(|name, _| !content.files.contains_key(name));
        // The whole scan that follows reports what is wrong with them.
        users = scanner.add_to_root(space, &added, &mut Diagnostics::new());
        content.files.extend(added);
        described.clear();
    }
}

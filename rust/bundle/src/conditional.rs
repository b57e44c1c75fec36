//! `-conditionalpackage`: packages that are copied in because the bundle's classes or descriptors refer to them.

use sheaf_diagnostics::Diagnostics;

use crate::content::packages::copy_conditional;
use crate::contributors::{self, Context};
use crate::files::Content;
use crate::macros::BundleMacros;
use crate::plugins::Plugins;
use crate::scan::scan;
use crate::stages::{Collected, Scanned};
use crate::types::Types;

/// Copies packages in and scans again, until the classes refer to no further one that the instruction selects.
pub fn add_packages<'a>(mut scanned: Scanned<'a>, out: &mut Diagnostics) -> Scanned<'a> {
    loop {
        let Scanned { sources, instructions, mut content, edits, space } = scanned;
        let inputs = sources.inputs(&instructions);
        let described = |content: &Content| {
            if !inputs.dialect.copies_described_packages {
                return Vec::new();
            }
            let macros = BundleMacros::new(inputs);
            let reader = macros.reader();
            let (plugins, types) = (Plugins::read(&reader, &mut Diagnostics::new()), Types::new(inputs, &space));
            let context = Context { inputs, reader, plugins: &plugins, content, types: &types };
            let mut packages = contributors::described_packages(&context);
            packages.extend(edits.contribution().references.into_iter().map(|fact| fact.value));
            packages
        };
        let has_grown = copy_conditional(
            &space,
            described,
            inputs.class_path,
            &BundleMacros::new(inputs).reader(),
            &mut content,
            out,
        );
        if !has_grown {
            return Scanned { sources, instructions, content, edits, space };
        }
        scanned = scan(Collected { sources, instructions, content, edits }, Some(&space), out);
    }
}

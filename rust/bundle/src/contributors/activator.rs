//! Bundle-Activator: the framework loads that class, so a bundle that lacks its package imports it.

use sheaf_classfile::package_of;
use sheaf_diagnostics::Diagnostics;

use super::{Context, Contribution};
use crate::{Fact, Origin, package};

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let activator = context.reader.get("Bundle-Activator", out).unwrap_or_default();
    let (activator, mut contribution) = (activator.trim(), Contribution::default());
    let name = package_of(activator);
    if package::is_qualified_name(name) && !context.types.space.packages.contains_key(name) {
        let origin = Origin::instruction(&context.reader, "Bundle-Activator", activator);
        contribution.references.push(Fact::new(name.to_owned(), origin));
    }
    contribution
}

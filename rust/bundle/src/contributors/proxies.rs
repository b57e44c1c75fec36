//! A proxy class is defined in the bundle's class loader, which must then see every type in the interface's methods.

use sheaf_classfile::{Reference, ReferenceKind, package_of};
use sheaf_diagnostics::Diagnostics;

use super::{Context, Contribution};
use crate::{Fact, Origin};

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let mut contribution = Contribution::default();
    for class in context.types.space.classes.values() {
        for (site, interface) in &class.proxied {
            let declarations = context.types.find(interface, out).and_then(|found| out.ok(found.declarations()));
            for method in declarations.iter().flat_map(|found| &found.methods).filter(|it| it.name != "<clinit>") {
                for target in method.classes() {
                    let package = package_of(&target).to_owned();
                    let reference = Reference { site: site.clone(), kind: ReferenceKind::Proxy, target };
                    contribution.references.push(Fact::new(package, Origin::Implied(class.clone(), reference)));
                }
            }
        }
    }
    contribution
}

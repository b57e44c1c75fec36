//! The contributors stage. Each contributor reads the scanned classes and the content, and returns what it adds.

mod activator;
mod annotations;
mod bnd_components;
mod cdi;
mod class_index;
mod components;
mod descriptors;
mod embedded;
mod guardian;
mod metatype;
mod packages;
mod proxies;
mod shared;

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Reader;

pub use self::components::COMPONENT;
pub use self::shared::services::sort_in;
use crate::Inputs;
use crate::class::ScannedClass;
use crate::class_path::Offer;
use crate::class_space::ClassSpace;
use crate::contribution::Contribution;
use crate::edits::Edits;
use crate::files::Content;
use crate::macros::BundleMacros;
use crate::plugins::Plugins;
use crate::types::Types;

/// What a contributor may read.
pub struct Context<'a> {
    pub inputs: Inputs<'a>,
    pub reader: Reader<'a>,
    pub plugins: &'a Plugins,
    pub content: &'a Content,
    pub types: &'a Types<'a>,
}

impl<'a> Context<'a> {
    /// What the class path says about a package. Of one that the bundle holds from the start, only manifests say anything.
    pub fn offer(&self, package: &str, out: &mut Diagnostics) -> Option<Offer<'a>> {
        let is_held = self.types.space.packages.get(package).is_some_and(|it| it.is_on_class_path)
            && !self.content.conditional.contains(package);
        let Inputs { class_path, dialect, .. } = self.inputs;
        if is_held { class_path.export(package) } else { class_path.offer(package, dialect, out) }
    }

    /// Whether the contributors that bnd runs as plugins see a class.
    pub fn describes(&self, class: &ScannedClass) -> bool {
        self.inputs.dialect.describes_conditional_packages || !self.content.conditional.contains(class.package())
    }
}

/// Gives `work` what a contributor may read.
pub fn in_context<T>(
    inputs: Inputs<'_>,
    content: &Content,
    space: &ClassSpace,
    out: &mut Diagnostics,
    work: impl FnOnce(&Context<'_>, &mut Diagnostics) -> T,
) -> T {
    let types = Types::new(inputs, space);
    let macros = BundleMacros::new(inputs).with_classes(content, &types);
    let reader = macros.reader();
    let plugins = Plugins::read(&reader, out);
    work(&Context { inputs, reader, plugins: &plugins, content, types: &types }, out)
}

type Contributor = fn(&Context<'_>, &mut Diagnostics) -> Contribution;

// In the order in which their clauses stand in a header.
const FIRST: [Contributor; 6] = [
    packages::contribute,
    guardian::contribute,
    class_index::contribute,
    embedded::contribute,
    proxies::contribute,
    activator::contribute,
];
const COMPONENTS: [Contributor; 4] =
    [bnd_components::contribute, cdi::contribute, components::contribute, metatype::contribute];
const LAST: [Contributor; 5] = [
    descriptors::blueprint::contribute,
    descriptors::spring::contribute,
    descriptors::jpa::contribute,
    descriptors::scr::contribute,
    annotations::contribute,
];

/// What all contributors add, and what Java plugins did.
pub fn contribute(context: &Context<'_>, edits: &Edits, out: &mut Diagnostics) -> Contribution {
    let mut all = gather(&FIRST, context, out);
    all.extend(edits.described.clone().unwrap_or_else(|| components_and_beans(context, out)));
    all.extend(gather(&LAST, context, out));
    all.extend(edits.contribution());
    all
}

pub fn components_and_beans(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    gather(&COMPONENTS, context, out)
}

fn gather(contributors: &[Contributor], context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let mut all = Contribution::default();
    for contributor in contributors {
        all.extend(contributor(context, out));
    }
    all
}

/// The packages that descriptions refer to, for `-conditionalpackage`. The contributors give their messages later.
pub fn described_packages(context: &Context<'_>) -> Vec<String> {
    let describers = [components::contribute, descriptors::blueprint::contribute, descriptors::spring::contribute];
    let references = describers.into_iter().flat_map(|describe| describe(context, &mut Diagnostics::new()).references);
    references.map(|fact| fact.value).collect()
}

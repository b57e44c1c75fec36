//! The contributors stage. Each contributor reads the scanned classes and the content, and returns what it adds.

mod activator;
mod annotations;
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
use sheaf_osgi::Clause;

use self::shared::services::Addition;
pub use self::shared::services::sort_in;
use crate::class_path::Offer;
use crate::content::Content;
use crate::plugins::{Edits, Plugins};
use crate::types::Types;
use crate::{Fact, Files, Inputs};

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
        if is_held { self.inputs.class_path.export(package, out) } else { self.inputs.class_path.offer(package, out) }
    }
}

#[derive(Clone, Default)]
pub struct Contribution {
    /// Text to append to a header, by the header's name.
    pub headers: Vec<Fact<(String, String)>>,
    /// Values for instructions that are not set. Of several for one, the first counts.
    pub defaults: Vec<Fact<(String, String)>>,
    /// Requirements and capabilities that are sorted in among the written ones. The others follow those.
    pub sorted: Vec<Addition>,
    pub requirements: Vec<Fact<Clause>>,
    pub capabilities: Vec<Fact<Clause>>,
    /// Packages that the bundle needs beyond those its classes name.
    pub references: Vec<Fact<String>>,
    /// Packages that it does not need, whatever refers to them.
    pub unreferred: Vec<Fact<String>>,
    /// Parameters for the import of a package, where the clause that selects it lacks them.
    pub import_params: Vec<Fact<Clause>>,
    /// Imports to add whatever Import-Package says.
    pub imports: Vec<Fact<Clause>>,
    /// Headers whose contributed text takes the place of what the instructions write.
    pub superseded: Vec<&'static str>,
    /// Packages to export unless Private-Package names them, with their parameters.
    pub exports: Vec<Fact<Clause>>,
    /// Parameters that a package of the bundle has, whichever clause exports it.
    pub package_params: Vec<Fact<Clause>>,
    /// Entries to add or replace.
    pub files: Files,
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
const COMPONENTS: [Contributor; 3] = [cdi::contribute, components::contribute, metatype::contribute];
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

impl Contribution {
    pub fn extend(&mut self, other: Self) {
        let Self {
            headers,
            defaults,
            sorted,
            requirements,
            capabilities,
            references,
            unreferred,
            import_params,
            imports,
            superseded,
            exports,
            package_params,
            files,
        } = other;
        self.headers.extend(headers);
        self.defaults.extend(defaults);
        self.sorted.extend(sorted);
        self.requirements.extend(requirements);
        self.capabilities.extend(capabilities);
        self.references.extend(references);
        self.unreferred.extend(unreferred);
        self.import_params.extend(import_params);
        self.imports.extend(imports);
        self.superseded.extend(superseded);
        self.exports.extend(exports);
        self.package_params.extend(package_params);
        self.files.extend(files);
    }
}

/// The packages that descriptions refer to, for `-conditionalpackage`. The contributors give their messages later.
pub fn described_packages(context: &Context<'_>) -> Vec<String> {
    let describers = [components::contribute, descriptors::blueprint::contribute, descriptors::spring::contribute];
    let references = describers.into_iter().flat_map(|describe| describe(context, &mut Diagnostics::new()).references);
    references.map(|fact| fact.value).collect()
}

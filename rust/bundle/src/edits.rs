//! What Java plugins have changed in the tables of packages.

use indexmap::IndexMap;
use sheaf_osgi::{Clause, Params};

use crate::Fact;
use crate::class_space::ClassSpace;
use crate::contribution::Contribution;

/// The parameters of each package, or `None` if a plugin took it out.
type Table = IndexMap<String, Fact<Option<Params>>>;

/// The changes of Java plugins that outlast a scan.
#[derive(Clone, Default)]
pub struct Edits {
    pub(crate) referred: Table,
    pub(crate) contained: Table,
    /// What the contributors of components gave, if they had to run before a plugin.
    pub described: Option<Contribution>,
}

impl Edits {
    pub(crate) fn contribution(&self) -> Contribution {
        let mut added = Contribution::default();
        for (name, Fact { value, origin }) in &self.referred {
            let list = if value.is_some() { &mut added.references } else { &mut added.unreferred };
            list.push(Fact::new(name.clone(), origin.clone()));
            let params = value.clone().filter(|params| !params.is_empty());
            added.import_params.extend(params.map(|params| Fact::new(Clause::new(name, params), origin.clone())));
        }
        added
    }

    pub(crate) fn applied_to(&self, mut space: ClassSpace) -> ClassSpace {
        self.apply(&mut space);
        space
    }

    pub(crate) fn apply(&self, space: &mut ClassSpace) {
        for (name, Fact { value, origin }) in &self.contained {
            let Some(params) = value else {
                space.packages.shift_remove(name);
                continue;
            };
            let declared = space.packages.entry(name.clone()).or_default();
            if declared.params.get("version") != params.get("version") {
                declared.version_origin = params.has("version").then(|| origin.clone());
            }
            declared.params = params.clone();
        }
    }

    pub(crate) fn params(&self, package: &str) -> Params {
        self.referred.get(package).and_then(|fact| fact.value.clone()).unwrap_or_default()
    }
}

//! Who refers to which package.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Origin;
use crate::contributors::Contribution;
use crate::scan::{ClassSpace, Scanned};

pub struct Usage<'a> {
    /// For each package, the references to it from outside it.
    pub referred: BTreeMap<&'a str, Arc<[Origin]>>,
    /// For each package of the bundle, the packages it refers to.
    pub uses: FxHashMap<&'a str, FxHashSet<&'a str>>,
    /// For each package of the bundle, the packages in its public face, each with the first place that shows it.
    pub api: FxHashMap<&'a str, BTreeMap<&'a str, Origin>>,
}

/// A large bundle has tens of thousands, which take a quarter of the room in this form.
#[derive(Default)]
struct Referrers<'a> {
    uses: Vec<(&'a Arc<Scanned>, usize)>,
    others: Vec<&'a Origin>,
}

impl Referrers<'_> {
    fn origins(self) -> Arc<[Origin]> {
        let uses = self.uses.into_iter().map(|(class, index)| Origin::Use(class.clone(), index));
        uses.chain(self.others.into_iter().cloned()).collect()
    }
}

impl<'a> Usage<'a> {
    pub fn new(space: &'a ClassSpace, contribution: &'a Contribution) -> Self {
        // Names share long prefixes, which makes a sorted map slow to fill.
        let mut referred: FxHashMap<&str, Referrers<'_>> = FxHashMap::default();
        let mut uses: FxHashMap<&str, FxHashSet<&str>> = FxHashMap::default();
        let mut api: FxHashMap<&str, BTreeMap<&str, Origin>> = FxHashMap::default();
        for class in space.classes.values() {
            let own_uses = uses.entry(class.package()).or_default();
            let mut own_api = class.access.is_public().then(|| api.entry(class.package()).or_default());
            for (index, used) in class.uses.iter().enumerate() {
                referred.entry(&used.package).or_default().uses.push((class, index));
                own_uses.insert(&used.package);
                if let Some(own_api) = own_api.as_mut().filter(|_| used.is_api) {
                    own_api.entry(&used.package).or_insert_with(|| Origin::Use(class.clone(), index));
                }
            }
        }
        for reference in &contribution.references {
            let from = reference.origin.class().map(|class| class.package());
            if from != Some(&reference.value) {
                referred.entry(&reference.value).or_default().others.push(&reference.origin);
                from.map(|from| uses.entry(from).or_default().insert(&reference.value));
            }
        }
        for package in &contribution.unreferred {
            referred.remove(package.value.as_str());
        }
        Self { referred: referred.into_iter().map(|(name, origins)| (name, origins.origins())).collect(), uses, api }
    }
}

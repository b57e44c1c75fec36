//! Who refers to which package.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Origin;
use crate::contributors::Contribution;
use crate::scan::ClassSpace;

pub struct Usage<'a> {
    /// For each package, the references to it from outside it.
    pub referred: BTreeMap<&'a str, Arc<[Origin]>>,
    /// For each package of the bundle, the packages it refers to.
    pub uses: FxHashMap<&'a str, FxHashSet<&'a str>>,
    /// For each package of the bundle, the packages in its public face, each with the first place that shows it.
    pub api: FxHashMap<&'a str, BTreeMap<&'a str, Origin>>,
}

impl<'a> Usage<'a> {
    pub fn new(space: &'a ClassSpace, contribution: &'a Contribution) -> Self {
        // Names share long prefixes, which makes a sorted map slow to fill.
        let mut referred: FxHashMap<&str, Vec<Origin>> = FxHashMap::default();
        let mut uses: FxHashMap<&str, FxHashSet<&str>> = FxHashMap::default();
        let mut api: FxHashMap<&str, BTreeMap<&str, Origin>> = FxHashMap::default();
        for class in space.classes.values() {
            let own_uses = uses.entry(class.package()).or_default();
            let mut own_api = class.access.is_public().then(|| api.entry(class.package()).or_default());
            for (index, used) in class.uses.iter().enumerate() {
                let origin = || Origin::Use(class.clone(), index);
                referred.entry(&used.package).or_default().push(origin());
                own_uses.insert(&used.package);
                if let Some(own_api) = own_api.as_mut().filter(|_| used.is_api) {
                    own_api.entry(&used.package).or_insert_with(origin);
                }
            }
        }
        for reference in &contribution.references {
            let from = reference.origin.class().map(|class| class.package());
            if from != Some(&reference.value) {
                referred.entry(&reference.value).or_default().push(reference.origin.clone());
                from.map(|from| uses.entry(from).or_default().insert(&reference.value));
            }
        }
        for package in &contribution.unreferred {
            referred.remove(package.value.as_str());
        }
        Self { referred: referred.into_iter().map(|(name, origins)| (name, origins.into())).collect(), uses, api }
    }
}

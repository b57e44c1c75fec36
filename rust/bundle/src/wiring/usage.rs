//! Who refers to which package.

use std::collections::{BTreeMap, BTreeSet};

use crate::Origin;
use crate::contributors::Contribution;
use crate::scan::ClassSpace;

#[derive(Default)]
pub struct Usage<'a> {
    /// For each package, the references to it from outside it.
    pub referred: BTreeMap<&'a str, Vec<Origin>>,
    /// For each package of the bundle, the packages it refers to.
    pub uses: BTreeMap<&'a str, BTreeSet<&'a str>>,
    /// For each package of the bundle, the packages in its public face, each with the first place that shows it.
    pub api: BTreeMap<&'a str, BTreeMap<&'a str, Origin>>,
}

impl<'a> Usage<'a> {
    pub fn new(space: &'a ClassSpace, contribution: &'a Contribution) -> Self {
        let mut usage = Self::default();
        for class in space.classes.values() {
            let uses = usage.uses.entry(class.package()).or_default();
            let mut api = class.access.is_public().then(|| usage.api.entry(class.package()).or_default());
            for (index, used) in class.uses.iter().enumerate() {
                let origin = || Origin::Use(class.clone(), index);
                usage.referred.entry(&used.package).or_default().push(origin());
                uses.insert(&used.package);
                if let Some(api) = api.as_mut().filter(|_| used.is_api) {
                    api.entry(&used.package).or_insert_with(origin);
                }
            }
        }
        for reference in &contribution.references {
            let from = reference.origin.class().map(|class| class.package());
            if from != Some(&reference.value) {
                usage.referred.entry(&reference.value).or_default().push(reference.origin.clone());
                from.map(|from| usage.uses.entry(from).or_default().insert(&reference.value));
            }
        }
        usage
    }
}

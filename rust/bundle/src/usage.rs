//! Who refers to which package.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use sheaf_classfile::package_of;

use crate::Origin;
use crate::class::ScannedClass;
use crate::class_space::ClassSpace;
use crate::contribution::Contribution;

pub struct Usage<'a> {
    /// For each package, the references to it from outside it.
    pub referred: BTreeMap<&'a str, Arc<Referrers>>,
    /// For each package of the bundle, the packages it refers to.
    pub uses: FxHashMap<&'a str, FxHashSet<&'a str>>,
    /// For each package of the bundle, the packages in its public face, each with the first place that shows it.
    pub api: FxHashMap<&'a str, BTreeMap<&'a str, Origin>>,
}

/// The origins of the references to one package. A large bundle has tens of thousands, so most are kept as numbers.
#[derive(Default)]
pub struct Referrers {
    classes: Arc<[Arc<ScannedClass>]>,
    /// An index into `classes`, and one into that class's `uses`.
    uses: Vec<(usize, usize)>,
    others: Vec<Origin>,
}

/// A package's referrers so far, with the run of classes that last used it, and that last showed it in its public face.
struct Tally {
    referrers: Referrers,
    used_in: Option<usize>,
    shown_in: Option<usize>,
}

impl Referrers {
    pub(crate) fn only(origin: Origin) -> Self {
        Self { others: vec![origin], ..Self::default() }
    }

    pub fn origins(&self) -> impl Iterator<Item = Origin> {
        let uses = self.uses.iter().map(|(class, index)| Origin::Use(self.classes[*class].clone(), *index));
        uses.chain(self.others.iter().cloned())
    }

    pub fn is_empty(&self) -> bool {
        self.uses.is_empty() && self.others.is_empty()
    }
}

impl<'a> Usage<'a> {
    pub fn new(space: &'a ClassSpace, contribution: &'a Contribution) -> Self {
        let classes: Arc<[_]> = space.classes.values().cloned().collect();
        let none = || Tally {
            referrers: Referrers { classes: classes.clone(), uses: Vec::new(), others: Vec::new() },
            used_in: None,
            shown_in: None,
        };
        // Names share long prefixes, which makes a sorted map slow to fill.
        let mut referred: FxHashMap<&str, Tally> = FxHashMap::default();
        let mut uses: FxHashMap<&str, FxHashSet<&str>> = FxHashMap::default();
        let mut api: FxHashMap<&str, BTreeMap<&str, Origin>> = FxHashMap::default();
        let numbered = space.classes.iter().enumerate();
        let numbered: Vec<_> = numbered.map(|(number, (name, class))| (package_of(name), number, class)).collect();
        for (run, members) in numbered.chunk_by(|one, next| one.0 == next.0).enumerate() {
            let own_uses = uses.entry(members[0].0).or_default();
            for &(package, number, class) in members {
                let mut own_api = class.access.is_public().then(|| api.entry(package).or_default());
                for (index, used) in class.uses.packages().enumerate() {
                    let tally = referred.entry(used.package).or_insert_with(none);
                    tally.referrers.uses.push((number, index));
                    if tally.used_in.replace(run) != Some(run) {
                        own_uses.insert(used.package);
                    }
                    if let Some(own_api) = own_api.as_mut().filter(|_| used.is_api)
                        && tally.shown_in.replace(run) != Some(run)
                    {
                        own_api.entry(used.package).or_insert_with(|| Origin::Use(class.clone(), index));
                    }
                }
            }
        }
        for reference in &contribution.references {
            let from = reference.origin.class().map(|class| class.package());
            if from != Some(&reference.value) {
                referred.entry(&reference.value).or_insert_with(none).referrers.others.push(reference.origin.clone());
                from.map(|from| uses.entry(from).or_default().insert(&reference.value));
            }
        }
        for package in &contribution.unreferred {
            referred.remove(package.value.as_str());
        }
        Self { referred: referred.into_iter().map(|(name, it)| (name, Arc::new(it.referrers))).collect(), uses, api }
    }
}

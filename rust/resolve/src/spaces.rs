//! Class spaces: from where each bundle of a wiring gets each package. A fragment shares the space of its host.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::conflict::{Cause, Conflict, Term};
use crate::offer::{Cap, Need, Offer, ROOT};
use crate::resource::{BUNDLE, HOST, PACKAGE, Requirement};
use crate::wiring::{Assignment, members};

/// What a bundle sees of a package, or of another capability with `uses`.
pub struct View<'a> {
    pub owner: usize,
    pub package: Option<&'a str>,
    /// Several for a split package, and for one that a bundle exports in several versions.
    pub sources: Vec<Cap>,
    /// What makes it so.
    pub terms: Vec<Term>,
}

pub struct Spaces<'a> {
    pub views: Vec<View<'a>>,
    offer: &'a Offer<'a>,
    /// By owner and package.
    numbers: FxHashMap<(usize, &'a str), usize>,
    /// Likewise, the views through `Require-Bundle` that an import hides. Felix holds everybody to those too.
    hidden: FxHashMap<(usize, &'a str), Vec<usize>>,
    /// By fragment, its host and the wire to it.
    hosts: FxHashMap<usize, (usize, Term)>,
    exports: BTreeMap<(usize, &'a str), Vec<Cap>>,
    /// By owner, its wires of `Require-Bundle`.
    required: BTreeMap<usize, Vec<(Need, Cap)>>,
    /// By owner and package, the first import that is wired.
    first_wires: FxHashMap<(usize, &'a str), (Need, Cap)>,
    /// By owner and package, how its imports are decided.
    imports: FxHashMap<(usize, &'a str), Vec<Term>>,
}

impl<'a> Spaces<'a> {
    /// An error has the wires that contradict each other.
    pub fn of(offer: &'a Offer<'a>, wiring: &Assignment) -> Result<Self, Vec<Conflict>> {
        let wires = |namespace: &'static str| {
            let wired = wiring.iter().filter_map(|(need, cap)| Some((*need, (*cap)?)));
            wired.filter(move |(need, _)| need.0 != ROOT && offer.requirement(*need).namespace == namespace)
        };
        let hosts = wires(HOST).map(|(need, cap)| (need.0, (cap.0, Term::Wire(need, Some(cap))))).collect();
        let (numbers, hidden, exports, required, first_wires, imports) = Default::default();
        let mut spaces =
            Self { views: Vec::new(), offer, numbers, hidden, hosts, exports, required, first_wires, imports };
        for member in members(wiring) {
            let packages =
                offer.resources[member].capabilities.iter().enumerate().filter(|(_, it)| it.namespace == PACKAGE);
            for (position, name) in packages.filter_map(|(position, it)| Some((position, it.name()?))) {
                spaces.exports.entry((spaces.owner(member), name)).or_default().push(Cap(member, position));
            }
        }
        for (need, cap) in wires(BUNDLE) {
            spaces.required.entry(spaces.owner(need.0)).or_default().push((need, cap));
        }
        for (need, cap) in wiring {
            spaces.note_decision(*need, *cap);
        }
        let mut conflicts = rival_fragments(offer, wires(HOST));
        conflicts.extend(spaces.add_imports(&wires(PACKAGE).collect::<Vec<_>>()));
        if !conflicts.is_empty() {
            return Err(conflicts);
        }
        spaces.add_own_and_required();
        for (need, cap) in
            wiring.iter().filter(|(need, _)| need.0 != ROOT).filter_map(|(need, cap)| Some((*need, (*cap)?)))
        {
            let capability = offer.capability(cap);
            if !capability.namespace.starts_with("osgi.wiring.") && !capability.uses.is_empty() {
                let terms = spaces.terms(need, cap);
                spaces.views.push(View { owner: spaces.owner(need.0), package: None, sources: vec![cap], terms });
            }
        }
        Ok(spaces)
    }

    pub fn owner(&self, resource: usize) -> usize {
        self.hosts.get(&resource).map_or(resource, |(host, _)| *host)
    }

    /// The number of a view.
    pub fn find(&self, owner: usize, package: &str) -> Option<usize> {
        self.numbers.get(&(owner, package)).copied()
    }

    /// The views that a capability of the owner binds its users to if it `uses` the package.
    pub fn used(&self, owner: usize, package: &'a str) -> impl Iterator<Item = usize> {
        self.find(owner, package).into_iter().chain(self.hidden.get(&(owner, package)).into_iter().flatten().copied())
    }

    /// Records it under each package whose import it decides.
    fn note_decision(&mut self, need: Need, cap: Option<Cap>) {
        let (offer, owner, wire) = (self.offer, self.owner(need.0), Term::Wire(need, cap));
        let requirement = offer.requirement(need);
        if requirement.namespace == PACKAGE {
            if let Some(name) = cap.and_then(|cap| offer.capability(cap).name()).or_else(|| requirement.name()) {
                self.imports.entry((owner, name)).or_default().push(wire);
            }
        } else if requirement.is_invitation {
            for Cap(fragment, _) in offer.providers(need, &[]) {
                let terms = [Some(wire), self.hosts.get(&fragment).map(|(_, attachment)| *attachment)];
                let imports = offer.resources[fragment].requirements.iter().filter(|it| it.namespace == PACKAGE);
                for name in imports.filter_map(Requirement::name) {
                    self.imports.entry((owner, name)).or_default().extend(terms.iter().flatten());
                }
            }
        }
    }

    /// What puts a resource into its space.
    fn presence(&self, resource: usize) -> Term {
        self.hosts.get(&resource).map_or(Term::Chosen(resource), |(_, wire)| *wire)
    }

    fn terms(&self, need: Need, cap: Cap) -> Vec<Term> {
        let attached = [need.0, cap.0].into_iter().filter_map(|it| Some(self.hosts.get(&it)?.1));
        [Term::Wire(need, Some(cap))].into_iter().chain(attached).collect()
    }

    fn add(&mut self, owner: usize, package: &'a str, view: (Vec<Cap>, Vec<Term>)) {
        self.numbers.insert((owner, package), self.views.len());
        self.views.push(View { owner, package: Some(package), sources: view.0, terms: view.1 });
    }

    fn add_imports(&mut self, imports: &[(Need, Cap)]) -> Vec<Conflict> {
        let mut conflicts = Vec::new();
        let offer = self.offer;
        let package = |cap: Cap| offer.capability(cap).name().unwrap_or_default();
        for (need, cap) in imports.iter().copied() {
            let owner = self.owner(need.0);
            let other = *self.first_wires.entry((owner, package(cap))).or_insert((need, cap));
            if self.owner(other.1.0) != self.owner(cap.0) {
                let chains = [vec![other], vec![(need, cap)]];
                let cause = Cause::Uses { resource: owner, package: package(cap).to_owned(), chains };
                conflicts
                    .push(Conflict { terms: [self.terms(need, cap), self.terms(other.0, other.1)].concat(), cause });
            }
        }
        for (need, cap) in imports.iter().copied() {
            let (owner, provider, name) = (self.owner(need.0), self.owner(cap.0), package(cap));
            if let Some((import, by)) = self.outside_import(provider, name) {
                let terms = [self.terms(need, cap), self.terms(import, by)].concat();
                conflicts.push(Conflict { terms, cause: Cause::Substituted { importer: import.0, by } });
            } else if owner != provider && self.find(owner, name).is_none() {
                self.add(owner, name, self.sources(provider, name, self.terms(need, cap)));
            }
        }
        conflicts
    }

    /// An import from elsewhere hides both, so each view also rests on the imports of its package.
    fn add_own_and_required(&mut self) {
        let mut visible: Vec<_> = self.exports.keys().copied().collect();
        let mut hidden = Vec::new();
        for owner in self.required.keys().copied() {
            for (bundle, path) in self.required_by(owner) {
                for ((_, package), _) in self.exports.range((bundle, "")..(bundle + 1, "")) {
                    visible.push((owner, *package));
                    if self.find(owner, package).is_some() {
                        let (sources, terms) =
                            self.sources(bundle, package, [path.clone(), self.decided(bundle, package)].concat());
                        hidden.push((*package, View { owner, package: Some(*package), sources, terms }));
                    }
                }
            }
        }
        for (package, view) in hidden {
            self.hidden.entry((view.owner, package)).or_default().push(self.views.len());
            self.views.push(view);
        }
        for (owner, package) in visible {
            if self.find(owner, package).is_none() {
                self.add(owner, package, self.sources(owner, package, self.decided(owner, package)));
            }
        }
    }

    /// The import by which a bundle gets a package from another.
    fn outside_import(&self, owner: usize, package: &'a str) -> Option<(Need, Cap)> {
        self.first_wires.get(&(owner, package)).copied().filter(|(_, by)| self.owner(by.0) != owner)
    }

    fn decided(&self, owner: usize, package: &'a str) -> Vec<Term> {
        self.imports.get(&(owner, package)).cloned().unwrap_or_default()
    }

    /// The parts of a package that a bundle holds or gets through `Require-Bundle`.
    fn sources(&self, start: usize, package: &'a str, mut terms: Vec<Term>) -> (Vec<Cap>, Vec<Term>) {
        let (mut owners, mut sources, mut next) = (vec![start], Vec::new(), 0);
        while let Some(owner) = owners.get(next).copied() {
            next += 1;
            if let Some((import, by)) = self.outside_import(owner, package) {
                owners.extend(Some(self.owner(by.0)).filter(|provider| !owners.contains(provider)));
                terms.extend(self.terms(import, by));
                continue;
            }
            for cap in self.exports.get(&(owner, package)).into_iter().flatten() {
                sources.push(*cap);
                terms.push(self.presence(cap.0));
            }
            for (bundle, path) in self.required_by(owner) {
                if self.exports.contains_key(&(bundle, package)) && !owners.contains(&bundle) {
                    owners.push(bundle);
                    // Its own part counts only as long as it imports the package from nowhere else.
                    terms.extend(self.decided(bundle, package));
                    terms.extend(path);
                }
            }
        }
        (sources, terms)
    }

    /// The bundles that one requires, and those that they reexport, each with the wires that lead there.
    fn required_by(&self, owner: usize) -> Vec<(usize, Vec<Term>)> {
        if !self.required.contains_key(&owner) {
            return Vec::new();
        }
        let (mut found, mut next) = (vec![(owner, Vec::new())], 0);
        while let Some((from, path)) = found.get(next).cloned() {
            next += 1;
            for (need, cap) in self.required.get(&from).into_iter().flatten() {
                let is_visible = from == owner || self.offer.requirement(*need).reexports;
                if is_visible && found.iter().all(|(bundle, _)| *bundle != cap.0) {
                    found.push((cap.0, [path.clone(), self.terms(*need, *cap)].concat()));
                }
            }
        }
        found.split_off(1)
    }
}

/// A framework attaches only the highest version of a fragment.
fn rival_fragments(offer: &Offer<'_>, attachments: impl Iterator<Item = (Need, Cap)>) -> Vec<Conflict> {
    let mut first = FxHashMap::default();
    let conflict = |(need, host): (Need, Cap)| {
        let other = *first.entry((host, &offer.resources[need.0].name)).or_insert(need);
        let terms = vec![Term::Wire(other, Some(host)), Term::Wire(need, Some(host))];
        (other.0 != need.0).then_some(Conflict { terms, cause: Cause::Fragments(other.0, need.0) })
    };
    attachments.filter_map(conflict).collect()
}

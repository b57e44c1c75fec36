//! Which capabilities may meet a requirement, and which of them is tried first.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::Clause;

use crate::bndrun::Bndrun;
use crate::resource::{Capability, NAMED, Requirement, Resource, words};

/// The first two resources. Every solution has them.
pub const SYSTEM: usize = 0;
pub const ROOT: usize = 1;

/// A capability, by its resource and its position there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cap(pub usize, pub usize);

/// A requirement, likewise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Need(pub usize, pub usize);

pub struct Offer<'a> {
    pub resources: &'a [Resource],
    /// By namespace and name; under the empty name, all of the namespace.
    index: FxHashMap<(&'a str, &'a str), Vec<Cap>>,
    /// Why nothing of a resource is on offer.
    barred: Vec<Option<String>>,
    rejected: Vec<(Clause, Requirement)>,
    effective: Vec<Clause>,
    preferences: Vec<Clause>,
    /// Whether the resources are installed already. A framework then wires whatever it can, where a bndrun takes few.
    pub is_installed: bool,
    /// Why one resource may not have some capabilities that others may.
    withheld: FxHashMap<(usize, Cap), String>,
    waived: FxHashSet<Need>,
}

impl<'a> Offer<'a> {
    /// What a framework has once it has installed these resources, in this order.
    pub fn installed(resources: &'a [Resource]) -> Self {
        let mut index: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (at, resource) in resources.iter().enumerate() {
            for (position, capability) in resource.capabilities.iter().enumerate() {
                for name in capability.names().filter(|name| !name.is_empty()).chain([""]) {
                    index.entry((capability.namespace.as_str(), name)).or_default().push(Cap(at, position));
                }
            }
        }
        let (rejected, effective, preferences, withheld, waived) = Default::default();
        let barred = vec![None; resources.len()];
        Self { resources, index, barred, rejected, effective, preferences, is_installed: true, withheld, waived }
    }

    /// What a bndrun may choose from.
    pub fn new(resources: &'a [Resource], run: &Bndrun, out: &mut Diagnostics) -> Self {
        let blacklist = run.requirements("-runblacklist", out);
        let (whole, rejected): (Vec<_>, _) =
            run.requirements("-resolve.reject", out).into_iter().partition(|(clause, _)| clause.name.starts_with('@'));
        let barred = |resource: &Resource| {
            let by = |key: &str, rules: &[(Clause, Requirement)]| {
                let (clause, _) = rules.iter().find(|(_, rule)| {
                    resource.capabilities.iter().any(|it| rule.selects(it) && rule.omits(it).is_none())
                })?;
                Some(format!("rejected by {key}: {clause}"))
            };
            let framework =
                || resource.is_framework().then(|| "a framework or its API, which only -runfw can name".to_owned());
            by("-runblacklist", &blacklist).or_else(|| by("-resolve.reject", &whole)).or_else(framework)
        };
        Self {
            barred: resources.iter().map(barred).collect(),
            rejected,
            effective: run.merged("-resolve.effective", out),
            preferences: run.merged("-resolve.preferences", out),
            is_installed: false,
            ..Self::installed(resources)
        }
    }

    /// Takes a resource off the offer.
    pub fn bar(&mut self, resource: usize, reason: &str) {
        self.barred[resource].get_or_insert_with(|| reason.to_owned());
    }

    /// Takes a capability off the offer for one requirer.
    pub fn withhold(&mut self, requirer: usize, cap: Cap, reason: &str) {
        self.withheld.insert((requirer, cap), reason.to_owned());
    }

    /// Lets a resource do without one of its requirements.
    pub fn waive(&mut self, need: Need) {
        self.waived.insert(need);
    }

    pub fn capability(&self, cap: Cap) -> &'a Capability {
        &self.resources[cap.0].capabilities[cap.1]
    }

    pub fn requirement(&self, need: Need) -> &'a Requirement {
        &self.resources[need.0].requirements[need.1]
    }

    /// The requirements of a resource that count.
    pub fn needs(&self, resource: usize) -> impl Iterator<Item = Need> {
        let counts = |requirement: &Requirement| {
            let skips = |time: &Clause| {
                words(time.params.get("skip:").unwrap_or_default()).any(|it| it == requirement.namespace)
            };
            requirement
                .effective
                .as_ref()
                .is_none_or(|own| self.effective.iter().any(|it| it.name == *own && !skips(it)))
        };
        let all = self.resources[resource].requirements.iter().enumerate();
        let all = all.filter(move |(_, it)| counts(it)).map(move |(position, _)| Need(resource, position));
        all.filter(|need| !self.waived.contains(need))
    }

    /// All that meets a requirement, the best first: the system, the resource itself, the `roots`, the preferences, the
    /// highest version. bnd breaks a tie by the last name in the alphabet. A framework takes the system, then the
    /// highest version, then what was installed first.
    pub fn providers(&self, need: Need, roots: &[usize]) -> Vec<Cap> {
        let mut providers: Vec<_> = self.near(need).iter().copied().filter(|cap| self.meets(need, *cap)).collect();
        if self.is_installed {
            providers.sort_by_key(|cap| (cap.0 != SYSTEM, Reverse(self.capability(*cap).version())));
            return providers;
        }
        providers.sort_by_key(|cap| {
            let resource = &self.resources[cap.0];
            let preference = self.preferences.iter().position(|it| it.name == resource.name).unwrap_or(usize::MAX);
            let newest = Reverse((self.capability(*cap).written_version(), &resource.name, &resource.version));
            (cap.0 != SYSTEM, cap.0 != need.0, !roots.contains(&cap.0), preference, newest)
        });
        providers
    }

    /// The capabilities of that name, or else of that namespace, which do not meet it, each with the reason.
    pub fn near_misses(&self, need: Need) -> Vec<(Cap, String)> {
        let requirement = self.requirement(need);
        let miss = |cap: &Cap| {
            let capability = self.capability(*cap);
            if requirement.selects(capability) {
                return Some((*cap, self.obstacle(need, *cap)?));
            }
            let is_near = match requirement.name() {
                Some(name) => capability.names().any(|it| it == name),
                None => !NAMED.contains(&requirement.namespace.as_str()),
            };
            is_near.then(|| (*cap, format!("the filter does not match {capability}")))
        };
        self.near(need).iter().filter_map(miss).collect()
    }

    fn near(&self, need: Need) -> &[Cap] {
        let requirement = self.requirement(need);
        let name = requirement.name().filter(|_| NAMED.contains(&requirement.namespace.as_str()));
        self.index.get(&(requirement.namespace.as_str(), name.unwrap_or_default())).map_or(&[], Vec::as_slice)
    }

    fn meets(&self, need: Need, cap: Cap) -> bool {
        self.requirement(need).selects(self.capability(cap)) && self.obstacle(need, cap).is_none()
    }

    /// Why a capability that fits the filter is no provider.
    fn obstacle(&self, need: Need, cap: Cap) -> Option<String> {
        let (requirement, capability) = (self.requirement(need), self.capability(cap));
        if let Some(key) = requirement.omits(capability) {
            return Some(format!("its attribute {key} is mandatory, and the requirement does not name it"));
        }
        if let Some(time) = capability.effective.as_ref().filter(|_| capability.effective != requirement.effective) {
            return Some(format!("it is only effective:={time}"));
        }
        if let Some(reason) = self.withheld.get(&(need.0, cap)) {
            return Some(reason.clone());
        }
        let rejection = || {
            let (clause, _) = self.rejected.iter().find(|(_, rule)| rule.selects(capability))?;
            Some(format!("rejected by -resolve.reject: {clause}"))
        };
        if cap.0 == SYSTEM { None } else { self.barred[cap.0].clone().or_else(rejection) }
    }
}

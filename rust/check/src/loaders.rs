//! Where each bundle's class loader looks for a class, in the order of OSGi Core 3.9.4.

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use sheaf_archive::{Resource as Entry, folder_of};
use sheaf_osgi::matches_wildcard;
use sheaf_resolve::{BUNDLE, Cap, Capability, HOST, Need, PACKAGE, SYSTEM, Wiring};

use crate::content::Content;
use crate::deployment::Deployment;

/// What a loader finds under a name. A loader is known by the position of its bundle among the resources.
pub enum Location {
    Entry(usize, Entry),
    /// It is for the JDK to say.
    Jdk,
    /// The classes that would tell are not at hand, or a finding about the wiring stands for this one.
    Unknown,
    Absent(Absence),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Absence {
    /// That bundle neither holds nor imports the package.
    Unreachable(usize),
    /// That bundle supplies the package, and lacks the class.
    Lacks(usize),
    /// The `include` or `exclude` directive of that bundle's export hides the class.
    Filtered(usize),
    /// An optional or dynamic requirement of that bundle would supply it, and has no provider.
    Optional(usize),
}

pub struct Loaders<'a> {
    pub deployment: &'a Deployment<'a>,
    /// That of the checked bundle, or of its host.
    pub own: usize,
    all: Vec<Loader<'a>>,
    former: Option<Former<'a>>,
    /// The bundles whose classes were wanted and not at hand.
    pub gaps: RefCell<BTreeSet<usize>>,
}

/// An older release of a provider, from which the checked bundle gets one package instead.
pub struct Former<'a> {
    pub package: &'a str,
    pub content: &'a Content,
    /// The loader that supplies what the release does not hold.
    pub provider: usize,
}

/// The loader of a [`Former`] release. No bundle has this position.
pub const FORMER: usize = usize::MAX;

/// Packages are written with dots.
#[derive(Default)]
struct Loader<'a> {
    /// The bundle, then its fragments.
    parts: Vec<usize>,
    imports: BTreeMap<&'a str, Import<'a>>,
    dynamic: BTreeMap<&'a str, Import<'a>>,
    /// Each with whether it is reexported.
    required: Vec<(usize, bool)>,
    lacks_optional_bundle: bool,
    /// Whether a host or a required bundle is missing, which might supply any package.
    is_incomplete: bool,
    /// `None` if a part has no file that can be read.
    content: OnceCell<Option<Vec<Content>>>,
}

#[derive(Clone, Copy)]
enum Import<'a> {
    Wired(usize, &'a Capability),
    Open,
    Unmet,
}

impl<'a> Loaders<'a> {
    pub fn new(deployment: &'a Deployment<'a>, wiring: &Wiring) -> Self {
        let installation = &deployment.installation;
        let mut all: Vec<_> =
            (0..installation.resources().len()).map(|at| Loader { parts: vec![at], ..Loader::default() }).collect();
        let attached = wiring.wires.iter().filter(|(need, _)| installation.requirement(*need).namespace == HOST);
        let hosts: BTreeMap<_, _> = attached.filter_map(|(need, cap)| Some((need.0, (*cap)?.0))).collect();
        for (fragment, host) in &hosts {
            all[*host].parts.push(*fragment);
        }
        let owner = |resource: usize| hosts.get(&resource).copied().unwrap_or(resource);
        let wired = |cap: Cap| Import::Wired(owner(cap.0), &deployment.resource(cap.0).capabilities[cap.1]);
        let mut decided: Vec<(Need, _)> =
            wiring.wires.iter().map(|(need, cap)| (*need, cap.map_or(Import::Open, wired))).collect();
        decided.extend(wiring.unmet.iter().map(|unmet| (unmet.waived(), Import::Unmet)));
        decided.sort_by_key(|(need, _)| (hosts.contains_key(&need.0), *need));
        for (need, import) in decided {
            let (loader, requirement) = (&mut all[owner(need.0)], installation.requirement(need));
            match (requirement.namespace.as_str(), import) {
                (PACKAGE, _) => {
                    let imports = if deployment.is_dynamic(need) { &mut loader.dynamic } else { &mut loader.imports };
                    let known = imports.entry(requirement.name().unwrap_or_default()).or_insert(import);
                    if matches!(known, Import::Open) {
                        *known = import;
                    }
                }
                (BUNDLE, Import::Wired(bundle, _)) => loader.required.push((bundle, requirement.reexports)),
                (BUNDLE, Import::Open) => loader.lacks_optional_bundle = true,
                (BUNDLE | HOST, Import::Unmet) => loader.is_incomplete = true,
                _ => {}
            }
        }
        Self { deployment, own: owner(deployment.subject), all, former: None, gaps: RefCell::default() }
    }

    pub fn with(self, former: Former<'a>) -> Self {
        Self { former: Some(former), ..self }
    }

    /// Looks for a class by its binary name.
    pub fn locate(&self, loader: usize, class: &str) -> Location {
        let package = folder_of(class).replace('/', ".");
        if class.starts_with("java/") {
            return Location::Jdk;
        }
        if self.deployment.target.boot_delegation.iter().any(|pattern| matches_wildcard(pattern, &package)) {
            return match self.search(loader, class, &package, &mut Vec::new()) {
                Location::Absent(_) => Location::Unknown,
                found => found,
            };
        }
        self.search(loader, class, &package, &mut Vec::new())
    }

    /// The bundle that the checked one gets a package from by an import.
    pub fn exporter(&self, package: &str) -> Option<usize> {
        match self.all[self.own].imports.get(package)? {
            Import::Wired(provider, _) => Some(*provider),
            Import::Open | Import::Unmet => None,
        }
    }

    /// Whether the checked bundle is ready to do without a package.
    pub fn is_optional(&self, package: &str) -> bool {
        let own = &self.deployment.resource(self.deployment.subject).requirements;
        own.iter().any(|it| it.is_optional && it.namespace == PACKAGE && it.name() == Some(package))
    }

    /// The content of a bundle, then that of its fragments.
    pub fn content(&self, loader: usize) -> Option<&[Content]> {
        let open = || {
            let Deployment { java, framework, target, .. } = self.deployment;
            let open = |file: Option<&Path>, others: &[Content]| Content::open(file?, *java, others).ok();
            let mut parts = self.all[loader].parts.iter().map(|part| self.deployment.file(*part));
            let first = parts.next()?;
            let mut all: Vec<_> = parts.map(|file| open(file, &[])).collect::<Option<_>>()?;
            if loader == SYSTEM {
                let jars = framework.iter().copied().chain(&target.system);
                all.extend(jars.filter_map(|member| open(member.file.as_deref(), &[])));
            } else {
                all.insert(0, open(first, &all)?);
            }
            Some(all)
        };
        self.all[loader].content.get_or_init(open).as_deref()
    }

    fn search(&self, at: usize, class: &str, package: &str, visited: &mut Vec<usize>) -> Location {
        if visited.contains(&at) {
            return Location::Absent(Absence::Lacks(at));
        }
        visited.push(at);
        if let Some(former) =
            self.former.as_ref().filter(|it| at == FORMER || (at == self.own && it.package == package))
        {
            return match former.content.class(class) {
                Some(entry) => Location::Entry(FORMER, entry),
                None if former.content.holds(folder_of(class)) => Location::Absent(Absence::Lacks(FORMER)),
                None => match self.search(former.provider, class, package, visited) {
                    Location::Absent(_) => Location::Unknown,
                    found => found,
                },
            };
        }
        let loader = &self.all[at];
        let import = loader.imports.get(package).copied();
        match import {
            Some(Import::Wired(provider, export)) if provider != at => {
                return self.exported(provider, export, class, package, visited);
            }
            Some(Import::Unmet) => return Location::Unknown,
            _ => {}
        }
        let mut absence = None;
        for (bundle, export) in self.required_exports(at, package) {
            // An export that an import has replaced passes on that import, whatever its own filter says.
            let is_replaced =
                matches!(self.all[bundle].imports.get(package), Some(Import::Wired(by, _)) if *by != bundle);
            let found = if is_replaced {
                self.search(bundle, class, package, visited)
            } else {
                self.exported(bundle, export, class, package, visited)
            };
            match found {
                Location::Absent(why) => absence = absence.or(Some(why)),
                found => return found,
            }
        }
        let Some(content) = self.content(at) else {
            self.gaps.borrow_mut().insert(at);
            return Location::Unknown;
        };
        if let Some(entry) = content.iter().find_map(|part| part.class(class)) {
            return Location::Entry(at, entry);
        }
        let is_held = content.iter().any(|part| part.holds(folder_of(class)));
        // A jar of the system may add classes to a package of the JDK.
        if at == SYSTEM && (!is_held || sheaf_jdk::module_of(package, self.deployment.java.max(9)).is_some()) {
            return Location::Jdk;
        } else if loader.is_incomplete {
            return Location::Unknown;
        }
        let is_supplied = absence.is_some() || self.export(at, package).is_some();
        let is_dynamic = || {
            let mut headers = content.iter().map(|part| part.headers.clauses("DynamicImport-Package"));
            headers.any(|clauses| clauses.iter().any(|it| matches_wildcard(&it.name, package)))
        };
        match loader.dynamic.get(package) {
            _ if is_supplied => Location::Absent(absence.unwrap_or(Absence::Lacks(at))),
            Some(Import::Wired(provider, export)) => self.exported(*provider, export, class, package, visited),
            // Only the checked bundle's dynamic imports are wired.
            None if is_dynamic() => Location::Unknown,
            None if import.is_none() && is_held => Location::Absent(Absence::Lacks(at)),
            None if import.is_none() && !loader.lacks_optional_bundle => Location::Absent(Absence::Unreachable(at)),
            _ => Location::Absent(Absence::Optional(at)),
        }
    }

    fn exported(
        &self,
        by: usize,
        export: &Capability,
        class: &str,
        package: &str,
        visited: &mut Vec<usize>,
    ) -> Location {
        let name = class.rsplit('/').next().unwrap_or(class);
        let fits = |patterns: &[String]| patterns.iter().any(|pattern| matches_wildcard(pattern, name));
        if fits(&export.exclude) || !(export.include.is_empty() || fits(&export.include)) {
            return Location::Absent(Absence::Filtered(by));
        }
        self.search(by, class, package, visited)
    }

    fn export(&self, loader: usize, package: &str) -> Option<&'a Capability> {
        let mut all = self.all[loader].parts.iter().flat_map(|part| &self.deployment.resource(*part).capabilities);
        all.find(|it| it.namespace == PACKAGE && it.name() == Some(package))
    }

    /// Depth first: a required bundle, then those that it reexports.
    fn required_exports(&self, loader: usize, package: &str) -> Vec<(usize, &'a Capability)> {
        let mut pending: Vec<_> = self.all[loader].required.iter().rev().map(|(bundle, _)| *bundle).collect();
        let (mut seen, mut found) = (BTreeSet::from([loader]), Vec::new());
        while let Some(bundle) = pending.pop() {
            if seen.insert(bundle) {
                found.extend(self.export(bundle, package).map(|export| (bundle, export)));
                pending.extend(self.all[bundle].required.iter().rev().filter(|it| it.1).map(|it| it.0));
            }
        }
        found
    }
}

//! Faults in the user's words, each with the edit that mends it.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use sheaf_archive::{Archive, folder_of};
use sheaf_container::Member;
use sheaf_diagnostics::{Audience, Code};
use sheaf_osgi::{Version, VersionRange};
use sheaf_resolve::{Resource, SYSTEM};

use crate::deployment::Deployment;
use crate::fault::{Fault, dotted};
use crate::loaders::{Absence, FORMER};
use crate::subject::Subject;
use crate::{Finding, Site};

pub struct Advisor<'a> {
    pub subject: &'a Subject,
    pub deployment: &'a Deployment<'a>,
    pub dependencies: &'a [Member],
    /// Whether the user has named the target. Otherwise it is the dependencies.
    pub is_named: bool,
    pub audience: Audience,
}

impl Advisor<'_> {
    /// One finding for each cause, with all its sites.
    pub fn findings(&self, faults: Vec<(Rc<Fault>, Site)>) -> Vec<Finding> {
        let mut causes: IndexMap<Fault, IndexSet<Site>> = IndexMap::new();
        for (fault, site) in faults {
            let cause = match &*fault {
                Fault::Absent { class, absence: absence @ Absence::Unreachable(_) } => {
                    Fault::Absent { class: format!("{}/", folder_of(class)), absence: *absence }
                }
                other => other.clone(),
            };
            causes.entry(cause).or_default().insert(site);
        }
        let finding = |(fault, sites)| Finding { sites: Vec::from_iter(sites), ..self.finding(&fault) };
        causes.into_iter().map(finding).collect()
    }

    pub fn finding(&self, fault: &Fault) -> Finding {
        match fault {
            Fault::Absent { class, absence } => self.absent(class, *absence),
            Fault::NoMember { class, owner, name, member, instead, is_field } => {
                let kind = if *is_field { "field" } else { "method" };
                let message = format!("{} of {} has no {kind} {member}", dotted(class), self.name(*owner));
                let name = format!("{}.{name}", dotted(class));
                let reasons = instead.iter().map(|other| format!("it has {other}")).collect();
                Finding { reasons, ..Finding::new(Code::AbsentMember, name, message, self.align(class, *owner)) }
            }
            Fault::Incompatible { class, owner, member, problem, .. } => {
                let name = [dotted(class)].into_iter().chain(member.clone()).collect::<Vec<_>>().join(".");
                let message = format!("{name} of {} {problem}", self.name(*owner));
                let remedy = if *owner != self.deployment.subject && self.subject.content.holds(folder_of(class)) {
                    "Only classes of one bundle share a package. Keep the package in one bundle, or use a fragment."
                        .into()
                } else {
                    self.align(class, *owner)
                };
                Finding::new(Code::IncompatibleClass, name, message, remedy)
            }
            Fault::TwoCopies { class, bundles, owners } => {
                let ([one, other], [first, second]) = (bundles.map(|it| self.name(it)), owners.map(|it| self.name(it)));
                let (package, class) = (dotted(folder_of(class)), dotted(class));
                let message =
                    format!("{one} gets {class} from {first}, and shares it with {other}, which gets it from {second}");
                let remedy = format!("Let both import {package} from one exporter, and keep no private copy of it.");
                Finding::new(Code::LoaderConstraint, class, message, remedy)
            }
        }
    }

    /// Where the user adds a bundle to the target.
    pub fn target(&self) -> &'static str {
        match self.audience {
            _ if self.is_named => "the target",
            Audience::Maven => "the dependencies, or check against your container",
            _ => "the class path with -c, or name your container with --against",
        }
    }

    pub fn name(&self, bundle: usize) -> String {
        if bundle == FORMER {
            return "that release".to_owned();
        }
        let Resource { name, version, .. } = self.deployment.resource(bundle);
        if bundle == SYSTEM {
            format!("the system on Java {}", self.deployment.java)
        } else {
            format!("{name} {version}")
        }
    }

    /// The file name of a jar in the target that has classes of a package, and does not export it.
    pub fn holder(&self, package: &str) -> Option<(&Member, String)> {
        let folder = package.replace('.', "/");
        let is_own = |it: &&Member| it.resource.as_ref().is_some_and(|it| it.name == self.subject.resource.name);
        self.deployment.target.members.iter().filter(|it| !is_own(it)).find_map(|member| {
            let file = member.file.as_deref().filter(|_| exported(member, package).is_none())?;
            let holds = Archive::open(file).ok()?.files_in(&folder).any(|(name, _)| name.ends_with(".class"));
            let name = member.coordinates.as_ref().map(|it| format!("{}:{}", it.group_id, it.artifact_id));
            holds.then(|| (member, name.unwrap_or_else(|| file.file_name().unwrap_or_default().display().to_string())))
        })
    }

    /// The dependency that exports a package, and in which version.
    pub fn compiled_against(&self, package: &str) -> Option<(&Resource, Version)> {
        self.dependencies.iter().find_map(|member| member.resource.as_ref().zip(exported(member, package)))
    }

    /// The range of the checked bundle's import, as it is written.
    pub fn range(&self, package: &str) -> Option<String> {
        let imports = self.subject.content.headers.clauses("Import-Package");
        imports.iter().find(|it| it.name == package)?.params.get("version").map(str::to_owned)
    }

    /// The clause that imports a package from `low` on, up to where the import ends now.
    pub fn raised(&self, package: &str, low: &Version) -> String {
        let range = self.range(package).and_then(|it| VersionRange::parse(&it));
        let high = range.and_then(|it| Some((it.high?, if it.includes_high { ']' } else { ')' })));
        let range = high.map_or_else(|| short(low), |(high, end)| format!("[{},{}{end}", short(low), short(&high)));
        format!("{package};version=\"{range}\"")
    }

    fn absent(&self, class: &str, absence: Absence) -> Finding {
        let (package, name) = (dotted(folder_of(class)), dotted(class));
        let (message, remedy) = match absence {
            Absence::Unreachable(bundle) => {
                let package = if package.is_empty() { "." } else { &package };
                let message = format!("{} neither holds nor imports {package}", self.name(bundle));
                return Finding::new(Code::UnreachablePackage, package, message, self.reach(package, bundle));
            }
            Absence::Lacks(bundle) => (format!("{} has no class {name}", self.name(bundle)), self.align(class, bundle)),
            Absence::Filtered(bundle) => (
                format!("{} leaves {name} out of its export, with include:= or exclude:=", self.name(bundle)),
                "Use only the classes that it exports.".to_owned(),
            ),
            Absence::Optional(bundle) => (
                format!("{} needs {name}, and its optional import of {package} has no provider", self.name(bundle)),
                format!("Add an exporter of {package} to the target, and import that without resolution:=optional."),
            ),
        };
        Finding::new(Code::AbsentClass, name, message, remedy)
    }

    fn reach(&self, package: &str, bundle: usize) -> String {
        let import = format!("Add {package} to Import-Package, or remove the pattern that leaves it out");
        if bundle != self.deployment.subject && self.subject.content.headers.get("Fragment-Host").is_none() {
            format!(
                "That bundle's manifest is wrong. Use another version, or give it a fragment that imports {package}."
            )
        } else if self.deployment.installation.resources().iter().any(|it| it.exports(package).next().is_some()) {
            format!("{import}.")
        } else if let Some((_, holder)) = self.holder(package) {
            format!("{holder} holds it and does not export it. Embed it, with -conditionalpackage: {package}.")
        } else {
            format!("Nothing in the target has it. If the code copes with that, import {package};resolution:=optional.")
        }
    }

    /// How to get the code and the provider of a class to the same version.
    fn align(&self, class: &str, owner: usize) -> String {
        let package = dotted(folder_of(class));
        let offered = self.deployment.installation.resources().get(owner).and_then(|it| it.exports(&package).max());
        match (offered, self.compiled_against(&package)) {
            _ if owner == self.deployment.subject => {
                "Pack it into the bundle, in the version that the code was compiled against, or drop its use."
                    .to_owned()
            }
            (Some(offered), Some((library, compiled))) if *offered < compiled => format!(
                "The code was compiled against {} {}. Put that into the target, and import {}.",
                library.name,
                library.version,
                self.raised(&package, &compiled.without_qualifier())
            ),
            _ if owner == SYSTEM => "Compile for that Java and framework, or guard the use with a handler.".to_owned(),
            _ => format!("Compile against {}, or change the target and the import's range.", self.name(owner)),
        }
    }
}

pub fn exported(member: &Member, package: &str) -> Option<Version> {
    member.resource.as_ref()?.exports(package).max().cloned()
}

/// Such as `1.2` or `2`.
pub fn short(version: &Version) -> String {
    version.to_string().trim_end_matches(".0").to_owned()
}

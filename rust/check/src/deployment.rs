//! The target with the checked bundle installed in it, as the last.

use std::collections::BTreeSet;
use std::path::Path;

use sheaf_container::{Member, Target};
use sheaf_osgi::{Clause, Headers, Params, matches_wildcard};
use sheaf_resolve::{BUNDLE, Cap, HOST, Installation, Need, PACKAGE, Requirement, Resource};

use crate::subject::Subject;
use crate::system;

const NATIVE: &str = "osgi.native";

pub struct Deployment<'a> {
    pub installation: Installation,
    pub target: &'a Target,
    pub java: u32,
    /// The position of the checked bundle among the resources.
    pub subject: usize,
    pub framework: Option<&'a Member>,
    file: &'a Path,
    members: Vec<&'a Member>,
    /// The checked bundle's requirements from here on are invitations and dynamic imports.
    first_dynamic: usize,
}

/// An import, a required bundle or a host. Bundles have their symbolic names.
#[derive(Clone, Debug)]
pub struct Wire {
    pub requirer: String,
    pub name: String,
    /// An optional requirement may have none.
    pub provider: Option<String>,
}

impl<'a> Deployment<'a> {
    pub fn new(subject: &'a Subject, target: &'a Target, java: u32) -> Self {
        let framework = system::framework(target);
        let system = system::resource(target, framework, java);
        let mut seen = BTreeSet::new();
        let installed = target.members.iter().enumerate().filter_map(|(at, member)| {
            let it = member.resource.as_ref().filter(|it| !it.is_framework() && it.name != subject.resource.name)?;
            seen.insert((&it.name, &it.version)).then(|| ((at, member), it.clone().for_release(java)))
        });
        let (members, mut bundles): (Vec<_>, Vec<_>) = installed.unzip();
        let mut own = subject.resource.clone();
        own.requirements.extend(execution_environment(&subject.content.headers));
        bundles.push(own);
        // The machine that builds says nothing of the one that runs.
        if !system.capabilities.iter().any(|it| it.namespace == NATIVE) {
            for bundle in &mut bundles {
                bundle.requirements.retain(|it| it.namespace != NATIVE);
            }
        }
        let dynamic = dynamic_imports(subject, &bundles);
        let own = &mut bundles[members.len()].requirements;
        let first_dynamic = own.len();
        own.extend(dynamic);
        let mut installation = Installation::new(system, bundles);
        for hidden in &target.hidden {
            if let Ok(position) = members.binary_search_by_key(&hidden.member, |(at, _)| *at) {
                installation.hide(Installation::FIRST + position, &hidden.package, &hidden.reason);
            }
        }
        let (file, subject) = (&*subject.file, Installation::FIRST + members.len());
        let members = members.into_iter().map(|(_, member)| member).collect();
        Self { installation, target, java, subject, framework, file, members, first_dynamic }
    }

    /// How many the target has, beside the system.
    pub fn bundles(&self) -> usize {
        self.members.len()
    }

    pub fn resource(&self, position: usize) -> &Resource {
        &self.installation.resources()[position]
    }

    pub fn member(&self, position: usize) -> Option<&'a Member> {
        self.members.get(position.checked_sub(Installation::FIRST)?).copied()
    }

    pub fn file(&self, position: usize) -> Option<&'a Path> {
        if position == self.subject { Some(self.file) } else { self.member(position)?.file.as_deref() }
    }

    /// `None` for a requirement that gives no access to classes.
    pub fn wire(&self, need: Need, provider: Option<Cap>) -> Option<Wire> {
        let requirement = self.installation.requirement(need);
        let name =
            requirement.name().filter(|_| [PACKAGE, BUNDLE, HOST].contains(&&*requirement.namespace))?.to_owned();
        let provider = provider.map(|cap| self.resource(cap.0).name.clone());
        Some(Wire { requirer: self.resource(need.0).name.clone(), name, provider })
    }

    pub fn is_dynamic(&self, need: Need) -> bool {
        need.0 == self.subject && need.1 >= self.first_dynamic
    }
}

/// An optional import for each package that the code links to, and for which a framework would try a dynamic one.
fn dynamic_imports(subject: &Subject, bundles: &[Resource]) -> Vec<Requirement> {
    let clauses = subject.content.headers.clauses("DynamicImport-Package");
    if clauses.is_empty() {
        return Vec::new();
    }
    let own = &subject.resource;
    let imported: BTreeSet<_> = own.requirements.iter().filter_map(Requirement::name).collect();
    let is_required =
        |bundle: &&Resource| own.requirements.iter().any(|it| it.namespace == BUNDLE && bundle.provides(it));
    let suppliers: Vec<_> = bundles.iter().filter(is_required).chain([own]).collect();
    let import = |package: &str| {
        let package = package.replace('/', ".");
        let is_free = !imported.contains(&*package) && suppliers.iter().all(|it| it.exports(&package).next().is_none());
        let clause = clauses.iter().find(|it| is_free && matches_wildcard(&it.name, &package))?;
        Requirement::named(PACKAGE, &package, &clause.params.clone().with("resolution:", "optional")).ok()
    };
    subject.linked_packages().into_iter().filter(|it| !it.starts_with("java/")).filter_map(import).collect()
}

/// `Bundle-RequiredExecutionEnvironment` as the requirement that OSGi Core 3.4.1 makes of it.
fn execution_environment(headers: &Headers) -> Option<Requirement> {
    let filter = |clause: &Clause| {
        let parts = clause.name.split('/').map(|part| part.rsplit_once('-').unwrap_or((part, "")));
        let (names, versions): (Vec<_>, Vec<_>) = parts.unzip();
        let name = names.join("/").replace("J2SE", "JavaSE");
        match versions.iter().find(|it| !it.is_empty()) {
            Some(version) => format!("(&(osgi.ee={name})(version={version}))"),
            None => format!("(osgi.ee={name})"),
        }
    };
    let any: String = headers.clauses("Bundle-RequiredExecutionEnvironment").iter().map(filter).collect();
    Requirement::filtered("osgi.ee", Some(format!("(|{any})")), &Params::default()).ok().filter(|_| !any.is_empty())
}

//! Whether an import's range is true: the code is linked against the oldest release that the range admits.

use std::collections::{BTreeMap, HashSet};

use sheaf_container::Member;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Version, VersionRange};
use sheaf_platform::Platform;
use sheaf_resolve::{SYSTEM, Wiring};

use crate::advice::{Advisor, exported};
use crate::content::Content;
use crate::fault::{Fault, dotted};
use crate::jdk::Jdk;
use crate::loaders::{Former, Loaders};
use crate::releases::Releases;
use crate::space::ClassSpace;
use crate::{Finding, Site, linker};

pub struct Oldest<'a> {
    pub advisor: &'a Advisor<'a>,
    pub wiring: &'a Wiring,
    pub jdk: &'a Jdk<'a>,
    /// What fails with the present releases too.
    pub known: HashSet<Site>,
}

/// An import that the code links through, and the loader that it is wired to.
struct Import {
    package: String,
    provider: usize,
}

impl Oldest<'_> {
    pub fn findings(&self, platform: &dyn Platform, out: &mut Diagnostics) -> Vec<Finding> {
        let mut found = Vec::new();
        for (member, imports) in self.imports().into_values() {
            let (Some(coordinates), Some(bundle)) = (&member.coordinates, &member.resource) else {
                let name = self.advisor.name(imports[0].provider);
                out.push(Diagnostic::info(
                    Code::NotLinked,
                    format!("{name} is no Maven artifact, so it has no releases"),
                ));
                continue;
            };
            let gap = |cause: &String| {
                Diagnostic::warning(
                    Code::NotLinked,
                    format!("Cannot try the older releases of {}: {cause}", bundle.name),
                )
                .remedy("Run it online, with a repository that has them.")
                .on_command_line("Put them into the local repository. Sheaf downloads nothing.")
            };
            let Some(releases) = out.ok(Releases::of(member, coordinates, platform).map_err(|it| gap(&it))) else {
                continue;
            };
            found.extend(imports.iter().filter_map(|import| self.finding(import, &releases)));
            out.extend(releases.failures().next().map(gap));
        }
        found
    }

    /// By provider. For a package of the framework, that is the dependency with its API.
    fn imports(&self) -> BTreeMap<String, (&Member, Vec<Import>)> {
        let Advisor { subject, deployment, dependencies, .. } = self.advisor;
        let (loaders, mut all) = (Loaders::new(deployment, self.wiring), BTreeMap::<_, (_, Vec<_>)>::new());
        for package in subject.linked_packages().into_iter().map(dotted) {
            let Some(provider) = loaders.exporter(&package).filter(|it| *it != loaders.own) else { continue };
            let is_framework = provider == SYSTEM && package.starts_with("org.osgi.");
            let api = dependencies.iter().filter(|_| is_framework);
            let member = deployment.member(provider).into_iter().chain(api).find(|it| exported(it, &package).is_some());
            if let Some((member, bundle)) = member.and_then(|it| Some((it, it.resource.as_ref()?))) {
                all.entry(bundle.to_string()).or_insert((member, Vec::new())).1.push(Import { package, provider });
            }
        }
        all
    }

    fn finding(&self, import: &Import, releases: &Releases<'_>) -> Option<Finding> {
        let (package, written) = (&import.package, self.advisor.range(&import.package));
        let range = VersionRange::parse(written.as_deref().unwrap_or("0"))?;
        let floor = VersionRange { high: None, ..range };
        let export = |at: usize| releases.export(at, package);
        let oldest = releases.first(0, Some(&floor.low), |at| export(at).is_some_and(|it| floor.contains(&it)));
        let causes = self.link(import, releases, oldest);
        if causes.is_empty() {
            return None;
        }
        let lowest = releases.first(oldest + 1, None, |at| self.link(import, releases, at).is_empty());
        // No range tells two releases apart that give the package one version.
        let failing = (oldest..lowest).rev().find_map(export);
        let is_later =
            |at: usize| export(at).map(|it| it.without_qualifier()) > failing.as_ref().map(Version::without_qualifier);
        let distinct = if is_later(lowest) { lowest } else { releases.first(lowest + 1, None, is_later) };
        let edit = match export(distinct).filter(|_| is_later(distinct)) {
            Some(version) => format!("Import {}.", self.advisor.raised(package, &version.without_qualifier())),
            None => "It did not raise the package's version, so give the import a bundle-version.".to_owned(),
        };
        let range = written.map_or_else(|| "without a range".to_owned(), |range| format!("at {range}"));
        let message = format!(
            "The import of {package} {range} admits {}, which the code does not link to",
            releases.name(oldest)
        );
        let remedy = format!("The lowest release that will do is {}. {edit}", releases.name(lowest));
        let (reasons, sites): (_, Vec<_>) = causes.into_iter().map(|it| (it.message, it.sites)).unzip();
        Some(Finding { reasons, sites: sites.concat(), ..Finding::new(Code::RangeTooWide, package, message, remedy) })
    }

    /// What fails if the package comes from that release, and not otherwise.
    fn link(&self, Import { package, provider }: &Import, releases: &Releases<'_>, at: usize) -> Vec<Finding> {
        let Advisor { subject, deployment, .. } = self.advisor;
        let file = releases.get(at).and_then(|it| it.file.as_deref()).filter(|_| at != releases.last());
        let Some(content) = file.and_then(|it| Content::open(it, deployment.java, &[]).ok()) else { return Vec::new() };
        let former = Former { package, content: &content, provider: *provider };
        let space = ClassSpace::new(Loaders::new(deployment, self.wiring).with(former), subject, self.jdk);
        let mut faults = linker::link(subject, &space).faults;
        // The other bundles keep the present release, so two copies are no fault here.
        faults.retain(|(fault, site)| !matches!(**fault, Fault::TwoCopies { .. }) && !self.known.contains(site));
        self.advisor.findings(faults)
    }
}

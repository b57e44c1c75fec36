//! Choosing the tester bundle, and adding it to a launch.

use sheaf_artifact::Coordinates;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_osgi::Version;
use sheaf_platform::Platform;
use sheaf_resolve::{Bndrun, Launch, Repository, Requirement, Resource};

const KEY: &str = "-tester";
const GROUP: &str = "biz.aQute.bnd";
/// The testers that run under Sheaf's launcher, each with the bundles that it needs. The first is the default.
const TESTERS: [(&str, &str); 2] = [
    (
        "biz.aQute.tester",
        "JUnit 4 as a bundle, such as org.apache.servicemix.bundles.junit. For JUnit 5, set -tester: biz.aQute.tester.junit-platform",
    ),
    ("biz.aQute.tester.junit-platform", "junit-platform-launcher 1.x and an engine, such as junit-jupiter-engine 5.x"),
];
/// The releases that Sheaf is tested with. The older one runs on Java 8, and takes older test libraries.
const VERSIONS: [&str; 2] = ["7.2.1", "6.4.0"];

/// Where a tester comes from, unless the project has one on offer.
pub struct Tester<'a> {
    /// The version of bnd's plugin in the POM, which is tried first.
    pub pinned: Option<&'a str>,
    /// The release of the JVM that runs the tests.
    pub java: u32,
    pub platform: &'a dyn Platform,
}

impl Tester<'_> {
    /// The symbolic name, if it is one that Sheaf can run.
    pub(super) fn name(run: &Bndrun, out: &mut Diagnostics) -> Option<String> {
        let name =
            run.reader().clauses(KEY, out).into_iter().next().map_or_else(|| TESTERS[0].0.to_owned(), |it| it.name);
        if TESTERS.iter().any(|(known, _)| *known == name) {
            return Some(name);
        }
        let ignored = run
            .ignored(KEY, &format!("the tester {name}"), "")
            .remedy(format!("Use {} or {}.", TESTERS[0].0, TESTERS[1].0));
        out.push(Diagnostic { severity: Severity::Error, ..ignored });
        None
    }

    /// Makes the first tester whose imports are met the last bundle to start. Returns its location.
    pub(super) fn install(
        &self,
        name: &str,
        run: &Bndrun,
        repository: &Repository<'_>,
        launch: &mut Launch,
    ) -> Result<String, Diagnostic> {
        let listed = launch.bundles.iter().position(|(it, _)| it.name == name).map(|at| launch.bundles.remove(at).0);
        let offered = || launch.offered.iter().filter(|it| it.name == name).max_by_key(|it| &it.version).cloned();
        let own = listed.or_else(offered).map(|it| repository.fetch(run, it));
        let versions = self.versions().into_iter().filter(|_| own.is_none());
        let mut faults = Vec::new();
        for candidate in own.clone().into_iter().chain(versions.map(|version| self.fetch(name, version))) {
            match candidate.and_then(|tester| check(&tester, launch).map(|()| tester)) {
                Ok(tester) => {
                    let location = tester.location.clone();
                    launch.bundles.push((tester, launch.default_level));
                    return Ok(location);
                }
                Err(fault) => faults.push(fault),
            }
        }
        Err(faults.swap_remove(0).at(run.place(KEY)))
    }

    /// From 7.0 on, a tester needs Java 17.
    fn versions(&self) -> Vec<&str> {
        let runs = |version: &&str| Version::parse(version).is_some_and(|it| it.major < 7 || self.java >= 17);
        let usual = VERSIONS.into_iter().filter(|it| Some(*it) != self.pinned);
        self.pinned.into_iter().chain(usual).filter(runs).collect()
    }

    fn fetch(&self, name: &str, version: &str) -> Result<Resource, Diagnostic> {
        let missing = |cause: &str| {
            Diagnostic::error(
                Code::UnresolvedTester,
                format!("Cannot get the tester {GROUP}:{name}:{version}: {cause}"),
            )
            .remedy("Build once without -o, or make another version of it a dependency.")
        };
        let coordinates =
            Coordinates::new(GROUP, name, "jar", "", version).ok_or_else(|| missing("that is no version"))?;
        let file = coordinates.fetch(false, self.platform).map_err(|cause| missing(&cause))?;
        sheaf_resolve::bundle(&file).ok().flatten().ok_or_else(|| missing("it is no bundle"))
    }
}

fn check(tester: &Resource, launch: &Launch) -> Result<(), Diagnostic> {
    let unmet = launch.unmet_imports(tester);
    let Some(first) = unmet.first() else { return Ok(()) };
    let packages: Vec<_> = unmet.iter().copied().filter_map(Requirement::name).collect();
    let needs = TESTERS.iter().find(|(name, _)| *name == tester.name).map_or("", |(_, needs)| needs);
    let message = format!(
        "The tester {tester} cannot be resolved: no bundle exports {} in a version that it takes",
        packages.join(", ")
    );
    Err(Diagnostic::error(Code::UnresolvedTester, message)
        .culprit(format!("such as {first}"))
        .remedy(format!("Add to -runbundles {needs}.")))
}

//! All that a launcher needs to start a bndrun.

mod jars;
mod properties;
mod words;

use std::path::Path;
use std::time::Duration;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::is_true;
use sheaf_osgi::{Clause, Headers, parse_header};

pub use self::jars::{Choice, run_bundles};
pub use self::words::pairs;
use crate::bndrun::Bndrun;
use crate::manifest::export;
use crate::repository::Repository;
use crate::resource::{PACKAGE, Requirement, Resource};
use crate::system;

/// What bnd's launcher honours and Sheaf's does not, each with a remedy.
const IGNORED: [(&str, &str); 3] = [
    ("-runtrace", "Use the framework's own log, through -runproperties."),
    ("-runframeworkrestart", "Start the application again."),
    ("-runremote", "Start the application on this machine."),
];
/// The same, for a JVM that the build starts.
const IGNORED_HERE: [(&str, &str); 2] =
    [("-runjdb", "Give the JVM's -agentlib:jdwp in -runvm."), ("java", "Run Maven on that JVM.")];
/// The headers with which a jar of `-runpath` takes the place of a part of bnd.
const PLUGIN_HEADERS: [&str; 2] = ["Launcher-Plugin", "Tester-Plugin"];

/// Where a launch takes place.
#[derive(Clone, Copy)]
pub enum Site<'a> {
    /// In this build, with this folder as the framework's storage unless the bndrun names one.
    Here { storage: &'a Path },
    /// Wherever an executable jar is started. No path of this machine may count.
    Anywhere,
}

/// Each resource has a local file as its location.
#[derive(Debug, Default)]
pub struct Launch {
    pub framework: Resource,
    /// Each with its start level, in the order to install them.
    pub bundles: Vec<(Resource, u32)>,
    /// The start level of a bundle that is given none.
    pub default_level: u32,
    /// More jars for the JVM's class path.
    pub path: Vec<Resource>,
    /// Those of the framework, and those that `dev.sheaf.launcher` reads. Of two with one key, the later counts.
    pub properties: Vec<(String, String)>,
    pub environment: Vec<(String, String)>,
    pub jvm_arguments: Vec<String>,
    pub arguments: Vec<String>,
    pub timeout: Option<Duration>,
    /// The clauses of `-plugin` that may be launchers.
    pub plugins: Vec<Clause>,
    /// All that the bndrun could choose from. These may be remote.
    pub offered: Vec<Resource>,
}

pub fn launch(
    run: &Bndrun,
    repository: &Repository<'_>,
    choice: Choice<'_>,
    site: Site<'_>,
    out: &mut Diagnostics,
) -> Option<Launch> {
    let (reader, offered) = (run.reader(), repository.for_run(run, out));
    report_ignored(run, site, out);
    let unnamed = || {
        let error = Diagnostic::error(Code::MissingBundle, "The bndrun names no framework").at(run.place("-runfw"));
        Err(error.remedy("Add -runfw: org.apache.felix.framework or org.eclipse.osgi, and make it a dependency."))
    };
    let path = run.find_all("-runpath", &run.merged("-runpath", out), &offered, out);
    let path: Vec<_> =
        path.into_iter().filter_map(|jar| out.ok(jars::local(run, repository, "-runpath", jar))).collect();
    let manifests: Vec<_> = path.iter().map(|jar| manifest(run, jar, out)).collect();
    let framework = system::framework(run, &offered, out).unwrap_or_else(unnamed);
    let framework = out.ok(framework.and_then(|jar| jars::local(run, repository, "-runfw", jar)))?;

    let mut bundles = jars::chosen(run, repository, &offered, choice, out)?;
    bundles.retain(|(bundle, _)| bundle.location != framework.location);
    let (bundles, default_level) = jars::with_levels(run, bundles, out);
    let timeout = timeout(run, out);
    let launch = Launch {
        properties: properties::of(run, site, &manifests, default_level, timeout, out),
        environment: pairs(&reader.merged_text("-runenv", out)),
        jvm_arguments: words::arguments(&reader.merged_text("-runvm", out)),
        arguments: words::arguments(&reader.merged_text("-runprogramargs", out)),
        plugins: run.merged("-plugin", out).into_iter().filter(|it| !it.name.starts_with("aQute.")).collect(),
        framework,
        bundles,
        default_level,
        path,
        timeout,
        offered,
    };
    (!out.has_errors()).then_some(launch)
}

impl Launch {
    pub fn set(&mut self, key: &str, value: impl Into<String>) {
        self.properties.push((key.to_owned(), value.into()));
    }

    /// Lets the application go on when a bundle does not start, as under bnd's launcher, unless it is the one at `vital`.
    pub fn tolerate_failures(&mut self, vital: Option<&str>) {
        self.set("sheaf.launch.vital", vital.unwrap_or_default());
    }

    /// The mandatory imports of a further bundle that nothing in this launch exports. The JDK's packages are not checked.
    pub fn unmet_imports<'a>(&self, bundle: &'a Resource) -> Vec<&'a Requirement> {
        let extra = self.properties.iter().rfind(|(key, _)| key == properties::EXTRA_PACKAGES);
        let extra = extra.iter().flat_map(|(_, packages)| parse_header(packages).0);
        let system = Resource { capabilities: extra.map(|it| export(&it)).collect(), ..Resource::default() };
        let providers = || self.bundles.iter().map(|(it, _)| it).chain([&self.framework, &system, bundle]);
        let imports = bundle.requirements.iter().filter(|it| it.namespace == PACKAGE && !it.is_optional);
        let imports = imports.filter(|it| it.name().is_some_and(|name| sheaf_jdk::module_of(name, 17).is_none()));
        imports.filter(|import| !providers().any(|it| it.provides(import))).collect()
    }
}

fn report_ignored(run: &Bndrun, site: Site<'_>, out: &mut Diagnostics) {
    let here = if matches!(site, Site::Here { .. }) { &IGNORED_HERE[..] } else { &[] };
    for (key, remedy) in IGNORED.iter().chain(here) {
        // A property of the POM has no place, and `java` is a likely name for one.
        if run.reader().place(key).is_some() && run.reader().get(key, out).is_some_and(|it| is_true(&it)) {
            out.push(run.ignored(key, key, remedy));
        }
    }
    if let Some(mode) = run.reader().get("-runframework", out).filter(|it| !["", "services"].contains(&it.trim())) {
        out.push(run.ignored("-runframework", &format!("-runframework: {mode}"), "Name a framework in -runfw."));
    }
}

fn manifest(run: &Bndrun, jar: &Resource, out: &mut Diagnostics) -> Headers {
    let headers = out.ok(crate::jar::headers(Path::new(&jar.location))).unwrap_or_default();
    for header in PLUGIN_HEADERS.iter().filter(|it| headers.get(it).is_some()) {
        out.push(run.ignored("-runpath", &format!("the {header} of {}", jar.location), "Take the jar off -runpath."));
    }
    headers
}

fn timeout(run: &Bndrun, out: &mut Diagnostics) -> Option<Duration> {
    let text = run.reader().get("-runtimeout", out).filter(|it| !it.trim().is_empty())?;
    let invalid = || {
        run.invalid("-runtimeout", &Clause::bare(&text), "it is no time").remedy("Write milliseconds, such as 60000.")
    };
    out.ok(words::duration(text.trim()).ok_or_else(invalid)).filter(|it| !it.is_zero())
}

//! What a bndrun puts into a framework, for a caller that does not launch it.

use sheaf_diagnostics::{Diagnostic, Diagnostics, Severity};
use sheaf_osgi::Clause;

use crate::bndrun::Bndrun;
use crate::manifest::export;
use crate::repository::Repository;
use crate::resource::{Capability, Resource};
use crate::{environment, launch, resolution, runbundles, system};

#[derive(Default)]
pub struct Runtime {
    pub framework: Option<Resource>,
    pub bundles: Vec<Resource>,
    /// The jars of `-runpath`. One that is no bundle has only its location.
    pub path: Vec<Resource>,
    pub distro: Vec<Resource>,
    /// What the instructions add to the system.
    pub capabilities: Vec<Capability>,
    pub java: Option<u32>,
    pub properties: Vec<(String, String)>,
}

/// The bundles are those that a launcher would install. Where the file neither lists nor requires any, they are all that
/// is on offer.
pub fn runtime(run: &Bndrun, repository: &Repository<'_>, out: &mut Diagnostics) -> Runtime {
    let offered = repository.for_run(run, out);
    let named = |key: &str, out: &mut Diagnostics| run.find_all(key, &run.merged(key, out), &offered, out);
    let generic = |clause: &Clause| Capability::new(&clause.name, &clause.params);
    let mut runtime = Runtime {
        distro: named("-distro", out),
        capabilities: run.merged("-runprovidedcapabilities", out).iter().map(generic).collect(),
        java: java(run, out),
        properties: launch::pairs(&run.reader().merged_text("-runproperties", out)),
        ..Runtime::default()
    };
    if runtime.distro.is_empty() {
        let stand_in = |missing| Diagnostic { severity: Severity::Info, ..missing };
        runtime.framework = system::framework(run, &offered, out).and_then(|found| out.ok(found.map_err(stand_in)));
        runtime.path = named("-runpath", out);
        runtime.capabilities.extend(run.merged("-runsystempackages", out).iter().map(export));
        runtime.capabilities.extend(run.merged("-runsystemcapabilities", out).iter().map(generic));
    }
    runtime.bundles = bundles(run, repository, offered, out);
    runtime
}

fn bundles(run: &Bndrun, repository: &Repository<'_>, offered: Vec<Resource>, out: &mut Diagnostics) -> Vec<Resource> {
    let (listed, has_roots) = (runbundles::listed(run, out), !run.merged("-runrequires", out).is_empty());
    if has_roots && (listed.is_empty() || run.resolves_afresh(out)) {
        let entries = resolution::resolve_any(run, repository, out).unwrap_or_default().entries;
        let find = |entry: &runbundles::Entry| {
            offered.iter().find(|it| it.name == entry.clause.name && it.version == entry.version).cloned()
        };
        entries.iter().filter_map(find).collect()
    } else if listed.is_empty() {
        offered
    } else {
        run.find_all("-runbundles", &listed, &offered, out)
    }
}

/// `None` if the file leaves it to the running Java.
fn java(run: &Bndrun, out: &mut Diagnostics) -> Option<u32> {
    let name = run.reader().get("-runee", out).filter(|_| !run.is_inferred("-runee"))?;
    out.ok(environment::release(&name).ok_or_else(|| system::unknown_environment(run, &name)))
}

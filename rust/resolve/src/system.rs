//! The system: what is there before any bundle is.

use sheaf_diagnostics::{Diagnostic, Diagnostics, Severity};
use sheaf_osgi::{Clause, parse_header};

use crate::bndrun::Bndrun;
use crate::environment;
use crate::manifest::export;
use crate::resource::{BUNDLE, Capability, HOST, NAMED, PACKAGE, Resource, SYSTEM_NAME};
use crate::value::Value;

pub fn system(run: &Bndrun, resources: &[Resource], out: &mut Diagnostics) -> Resource {
    let mut capabilities = Vec::new();
    let generic = |clause: &Clause| Capability::new(&clause.name, &clause.params);
    let distro = run.merged("-distro", out);
    if distro.is_empty() {
        match framework(run, resources, out) {
            Some(Ok(framework)) => {
                // In bnd, an import cannot ask for a package of `system.bundle`.
                let aliased = |it: Capability| if it.namespace == PACKAGE { it } else { as_system_bundle(it) };
                capabilities.extend(framework.capabilities.into_iter().map(aliased));
            }
            Some(Err(missing)) => out.push(tolerated(missing)),
            None => {}
        }
        capabilities.extend(java(run, out));
        capabilities.extend(run.merged("-runsystempackages", out).iter().map(export));
        capabilities.extend(run.merged("-runsystemcapabilities", out).iter().map(generic));
        let mut missing = Diagnostics::new();
        let path = run.find_all("-runpath", &run.merged("-runpath", out), resources, &mut missing);
        out.extend(missing.into_iter().map(tolerated));
        let shared = |it: &Capability| it.namespace == PACKAGE || !NAMED.contains(&&*it.namespace);
        capabilities.extend(path.into_iter().flat_map(|jar| jar.capabilities).filter(shared));
    }
    capabilities.extend(run.find_all("-distro", &distro, resources, out).into_iter().flat_map(|jar| jar.capabilities));
    capabilities.extend(run.merged("-runprovidedcapabilities", out).iter().map(generic));
    if !capabilities.iter().any(|it| it.namespace == "osgi.native") {
        let platform = run.reader().expand("${native_capability}", None, &mut Diagnostics::new());
        capabilities.extend(parse_header(&platform).0.iter().map(generic));
    }
    Resource { name: SYSTEM_NAME.to_owned(), capabilities, ..Resource::default() }
}

/// bnd resolves without a jar of the system that it cannot find, and the bundles may need nothing of it.
fn tolerated(missing: Diagnostic) -> Diagnostic {
    Diagnostic { severity: Severity::Warning, ..missing }
}

/// `None` without `-runfw`.
pub fn framework(run: &Bndrun, resources: &[Resource], out: &mut Diagnostics) -> Option<Result<Resource, Diagnostic>> {
    let clause = run.reader().clauses("-runfw", out).into_iter().next()?;
    Some(run.find(&clause, resources).map_err(|reason| run.missing("-runfw", &clause, &reason)))
}

fn java(run: &Bndrun, out: &mut Diagnostics) -> Vec<Capability> {
    let name = run.reader().get("-runee", out).unwrap_or_default();
    out.ok(environment::for_resolving(&name).ok_or_else(|| unknown_environment(run, &name))).unwrap_or_default()
}

pub fn unknown_environment(run: &Bndrun, name: &str) -> Diagnostic {
    run.invalid("-runee", &Clause::bare(name), "it names no Java release")
        .remedy("Write a name such as JavaSE-1.8 or JavaSE-17.")
}

/// A framework also answers to the name `system.bundle`.
pub fn as_system_bundle(capability: Capability) -> Capability {
    let key = match capability.namespace.as_str() {
        BUNDLE => BUNDLE,
        HOST => HOST,
        PACKAGE => "bundle-symbolic-name",
        _ => return capability,
    };
    let names = capability.get(key).cloned().into_iter().chain([Value::Text("system.bundle".to_owned())]).collect();
    capability.with(key, Value::List(names))
}

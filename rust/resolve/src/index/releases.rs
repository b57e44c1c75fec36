//! A multi-release jar in an index, whose format has one list of requirements for a resource. As in bnd's indexes, the
//! bundle requires one of several stand-ins, and each of those has the requirements for a range of Java releases.

use sheaf_osgi::Params;

use crate::resource::{Capability, IDENTITY, Requirement, Resource, escaped};
use crate::value::Value;

const NAMESPACE: &str = "bnd.multirelease";

/// Leaves the bundle with the requirements that hold on every release, and returns the stand-ins, if it needs any.
pub fn split(bundle: &mut Resource) -> Vec<Resource> {
    if bundle.releases.is_empty() {
        return Vec::new();
    }
    let base = (8, std::mem::take(&mut bundle.requirements));
    let releases: Vec<_> = [base].into_iter().chain(std::mem::take(&mut bundle.releases)).collect();
    let key = |it: &Requirement| (it.to_string(), it.is_optional, it.effective.clone());
    let keys: Vec<std::collections::BTreeSet<_>> =
        releases.iter().map(|(_, all)| all.iter().map(key).collect()).collect();
    let is_common = |it: &&Requirement| keys.iter().all(|all| all.contains(&key(it)));
    let filter = format!("(&({NAMESPACE}={})(version={}))", escaped(&bundle.name), bundle.version);
    bundle.requirements =
        releases[0].1.iter().filter(is_common).cloned().chain(requirement(NAMESPACE, filter)).collect();

    let stand_in = |(at, (release, all)): (usize, &(u32, Vec<Requirement>))| {
        let from = if at == 0 { String::new() } else { format!("(version>={release})") };
        let below = releases.get(at + 1).map(|(next, _)| format!("(!(version>={next}))")).unwrap_or_default();
        let java = requirement("osgi.ee", format!("(&(osgi.ee=JavaSE){from}{below})"));
        let name = format!("{}__{release}", bundle.name);
        let named = |namespace: &str, name: &str| {
            let capability =
                Capability::new(namespace, &Params::default()).with(namespace, Value::Text(name.to_owned()));
            capability.with("version", Value::Version(bundle.version.clone()))
        };
        let identity = named(IDENTITY, &name).with("type", Value::Text("bnd.synthetic".to_owned()));
        Resource {
            capabilities: vec![identity, named(NAMESPACE, &bundle.name)],
            requirements: all.iter().filter(|it| !is_common(it)).cloned().chain(java).collect(),
            location: format!("urn:osgi-bnd-mrj:{}:{}:{release}", bundle.name, bundle.version),
            ..Resource::default()
        }
    };
    releases.iter().enumerate().map(stand_in).collect()
}

fn requirement(namespace: &str, filter: String) -> Option<Requirement> {
    Requirement::filtered(namespace, Some(filter), &Params::default()).ok()
}

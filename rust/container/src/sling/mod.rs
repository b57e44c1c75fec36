//! An Apache Sling feature model: its bundles, its framework, and the exports that its API regions keep to itself.

mod feature;
mod json;
mod prototypes;
mod regions;

use sheaf_artifact::interpolated;
use sheaf_diagnostics::Diagnostics;
use sheaf_workers::spread;

use self::feature::Artifact;
use crate::framework::FrameworkProperties;
use crate::sources::{Found, Location, Reference, Sources};
use crate::target::{Hidden, Member, Target};

/// `regions` are those that the checked bundle is in, beside the global one.
pub fn read(found: &Found, regions: &[String], sources: &Sources<'_>, target: &mut Target, out: &mut Diagnostics) {
    let Some(feature) = prototypes::assembled(found, sources, out) else { return };
    let Some(view) = out.ok(feature.regions.view(regions, &found.file)) else { return };
    let bundles: Vec<_> = feature.framework.iter().chain(&feature.bundles).collect();
    let reference =
        |it: &&Artifact| Reference { location: Location::Maven(it.coordinates.clone()), place: Some(it.place.clone()) };
    let files = sources.require(bundles.iter().map(reference).collect::<Vec<_>>().iter(), out);
    let members = spread(&files, 4, |it| it.as_ref().map(|it| Member::read(&it.file, it.coordinates.clone())));
    for (at, (bundle, member)) in bundles.iter().zip(members).enumerate() {
        let Some(member) = member.and_then(|it| out.ok(it)) else { continue };
        let is_framework = at == 0 && feature.framework.is_some();
        if !is_framework && feature.regions.govern(&bundle.origins) {
            let hidden = |package: &str| {
                Some(Hidden {
                    member: target.members.len(),
                    package: package.to_owned(),
                    reason: view.obstacle(package)?,
                })
            };
            target.hidden.extend(member.exports().filter_map(hidden));
        }
        target.members.push(member);
    }
    target.java = feature.java.or(target.java);
    target.add_to_system(feature.capabilities);
    // Sling's launcher fills in the variables, and then gives `{dollar}` to the framework as the start of a placeholder.
    let launched =
        |value: &str| interpolated(value, &|name| feature.variables.get(name).cloned()).replace("{dollar}", "$");
    let properties = feature.properties.iter().map(|(key, value)| (key.clone(), launched(value)));
    FrameworkProperties::new(properties, sources.project, target.java).configure(&[], target);
}

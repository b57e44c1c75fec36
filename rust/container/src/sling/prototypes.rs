//! A feature with all that it takes over from its prototypes.

use sheaf_artifact::Coordinates;
use sheaf_diagnostics::Diagnostics;

use super::feature::{Artifact, ENVIRONMENT, Feature, Prototype, REGIONS};
use super::regions::Regions;
use crate::faults::invalid_at;
use crate::sources::{Found, Location, Reference, Sources};

pub fn assembled(found: &Found, sources: &Sources<'_>, out: &mut Diagnostics) -> Option<Feature> {
    let (mut files, mut derived, mut found) = (Vec::new(), Vec::new(), found.clone());
    loop {
        let mut feature = out.ok(Feature::read(&found.file, sources))?;
        let Some(prototype) = feature.prototype.take() else {
            return Some(derived.into_iter().rfold(feature, |base, (own, link)| merged(without(base, &link), own)));
        };
        files.push(found.file.clone());
        found = sources.require([&reference(&prototype.artifact, &found, sources)].into_iter(), out).pop()??;
        if files.contains(&found.file) {
            let reason = format!("the prototypes form a cycle through {}", prototype.artifact.coordinates);
            out.push(invalid_at(prototype.artifact.place, &reason).remedy("Remove one of them."));
            return None;
        }
        derived.push((feature, prototype));
    }
}

/// Among a project's own sources, slingfeature-maven-plugin takes a file's name for its classifier.
fn reference(prototype: &Artifact, user: &Found, sources: &Sources<'_>) -> Reference {
    let mut coordinates = prototype.coordinates.clone();
    if coordinates.extension == "jar" {
        "slingosgifeature".clone_into(&mut coordinates.extension);
    }
    let sibling = user.file.with_file_name(format!("{}.json", coordinates.classifier));
    let is_own = sources.property("project.artifactId").as_ref() == Some(&coordinates.artifact_id);
    let location = if is_own && sibling.is_file() { Location::File(sibling) } else { Location::Maven(coordinates) };
    Reference { location, place: Some(prototype.place.clone()) }
}

/// The version 0.0.0 removes every version of a bundle.
fn without(mut base: Feature, link: &Prototype) -> Feature {
    let is_removed = |it: &Coordinates| {
        let any = Coordinates { version: "0.0.0".to_owned(), ..it.clone() };
        link.removed_bundles.contains(it) || link.removed_bundles.contains(&any)
    };
    base.bundles.retain(|it| !is_removed(&it.coordinates));
    base.properties.retain(|key, _| !link.removed_properties.contains(key));
    for extension in &link.removed_extensions {
        match extension.as_str() {
            REGIONS => base.regions = Regions::default(),
            ENVIRONMENT => (base.framework, base.java) = (None, None),
            _ => {}
        }
    }
    base
}

/// Another version of a bundle stands beside the prototype's.
fn merged(mut base: Feature, own: Feature) -> Feature {
    base.variables.extend(own.variables);
    base.bundles.extend(own.bundles);
    base.properties.extend(own.properties);
    base.capabilities.extend(own.capabilities);
    base.regions.merge(own.regions);
    Feature { framework: own.framework.or(base.framework), java: own.java.or(base.java), ..base }
}

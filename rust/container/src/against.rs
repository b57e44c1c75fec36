//! The items of `sheaf.against`, each read as what it is.

use std::path::Path;

use sheaf_diagnostics::Diagnostics;
use sheaf_platform::Platform;

use crate::faults::invalid;
use crate::item::{self, Item};
use crate::karaf::Karaf;
use crate::kind::Kind;
use crate::project::Project;
use crate::sources::Sources;
use crate::target::Target;
use crate::{bndrun, bom, index, jars, sling};

/// The target that the items make up together. Paths are relative to `base`.
pub fn read(
    items: &[String],
    base: &Path,
    project: &Project,
    platform: &dyn Platform,
    out: &mut Diagnostics,
) -> Target {
    let sources = Sources::new(base, project, platform);
    let items = item::rejoined(items.iter().map(String::as_str));
    let items: Vec<_> = items.iter().filter_map(|text| out.ok(Item::parse(text, base))).collect();
    let files = sources.require(items.iter().map(|item| &item.reference), out);
    let (mut target, mut karaf) = (Target::default(), Karaf::new(sources.clone()));
    for (Item { names, .. }, found) in items.iter().zip(files) {
        let Some(found) = found else { continue };
        let Some(kind) = out.ok(Kind::of(&found.file)) else { continue };
        match kind {
            Kind::Features(document) => karaf.add_features(&found.file, &document, names, out),
            Kind::Distribution(distribution) => karaf.add_distribution(&distribution, names, &mut target, out),
            Kind::FeatureModel => sling::read(&found, names, &sources, &mut target, out),
            _ if !names.is_empty() => {
                let fault = invalid(&found.file, None, &format!("it has no part #{}", names.join("+")));
                out.push(fault.remedy("Leave that out. Only Karaf's features and Sling's API regions have names."));
            }
            Kind::Jar(jar) => _ = out.ok(jars::add_jar(&found, &jar, &mut target)),
            Kind::Folder => jars::add_folder(&found, &mut target, out),
            Kind::Pom => bom::read(&found.file, &sources, &mut target, out),
            Kind::Index => index::read(&found.file, &sources, &mut target, out),
            Kind::Bndrun => bndrun::read(&found, &sources, &mut target, out),
        }
    }
    karaf.install(&mut target, out);
    target.without_repeats()
}

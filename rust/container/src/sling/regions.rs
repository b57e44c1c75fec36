//! API regions: which of a feature's exports the bundles outside it may import.

use std::collections::BTreeSet;
use std::path::Path;

use sheaf_diagnostics::Diagnostic;

use super::json::Json;
use crate::faults::invalid;

const GLOBAL: &str = "global";

/// A region also has the exports of those before it.
#[derive(Default)]
pub struct Regions(Vec<Region>);

struct Region {
    name: String,
    exports: BTreeSet<String>,
    origins: Vec<String>,
}

/// The regions that a bundle sees, and the others.
pub struct View<'a> {
    open: Vec<&'a Region>,
    closed: Vec<&'a Region>,
}

impl Regions {
    pub fn read(regions: &[Json<'_>]) -> Result<Self, Diagnostic> {
        let region = |json: &Json<'_>| {
            let exports = json.list("exports")?.into_iter().map(|it| it.named_by("name").map(str::to_owned));
            let exports = exports.collect::<Result<_, _>>()?;
            Ok(Region { name: json.named_by("name")?.to_owned(), exports, origins: origins(*json) })
        };
        regions.iter().map(region).collect::<Result<_, _>>().map(Self)
    }

    pub fn merge(&mut self, other: Self) {
        for region in other.0 {
            match self.0.iter_mut().find(|it| it.name == region.name) {
                Some(same) => {
                    same.exports.extend(region.exports);
                    same.origins.extend(region.origins);
                }
                None => self.0.push(region),
            }
        }
    }

    /// A feature without regions exports all to everyone, also once it is part of an aggregate that has some.
    pub fn govern(&self, origins: &[String]) -> bool {
        let is_shared = |region: &Region| region.origins.iter().any(|it| origins.contains(it));
        self.0.iter().any(|region| origins.is_empty() || region.origins.is_empty() || is_shared(region))
    }

    /// For a bundle that is in the global region, and in those with these names.
    pub fn view(&self, names: &[String], file: &Path) -> Result<View<'_>, Diagnostic> {
        if let Some(unknown) = names.iter().find(|name| *name != GLOBAL && !self.0.iter().any(|it| it.name == **name)) {
            let known = [GLOBAL].into_iter().chain(self.0.iter().map(|it| &*it.name).filter(|it| *it != GLOBAL));
            let remedy = format!("Name one of its regions: {}.", known.collect::<Vec<_>>().join(", "));
            return Err(invalid(file, None, &format!("it has no API region {unknown}")).remedy(remedy));
        }
        let end =
            self.0.iter().rposition(|it| it.name != GLOBAL && names.contains(&it.name)).map_or(0, |last| last + 1);
        let (global, closed): (Vec<_>, _) = self.0[end..].iter().partition(|it| it.name == GLOBAL);
        Ok(View { open: self.0[..end].iter().chain(global).collect(), closed })
    }
}

impl View<'_> {
    /// Why the bundle may not import the package.
    pub fn obstacle(&self, package: &str) -> Option<String> {
        let has = |region: &&&Region| region.exports.contains(package) || region.exports.contains("*");
        self.open.iter().find(has).is_none().then(|| match self.closed.iter().find(has) {
            Some(region) => format!("it is only in the API region {}", region.name),
            None => "it is in no API region".to_owned(),
        })
    }
}

/// The features that an aggregate took something from. A bundle has them in one string, and a region in an array.
pub fn origins(json: Json<'_>) -> Vec<String> {
    const KEY: &str = "feature-origins";
    let listed = json.list(KEY).unwrap_or_else(|_| Vec::from_iter(json.get(KEY)));
    listed.into_iter().filter_map(Json::text).flat_map(|it| it.split(',')).map(|it| it.trim().to_owned()).collect()
}

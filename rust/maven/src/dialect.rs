//! Whose output a goal gives: what `compatibility` names, or else the version of the plugin that the POM pins.

use serde::Deserialize;
use sheaf_diagnostics::Diagnostic;
use sheaf_dialect::{Dialect, Family, Tools, Version};

use crate::{Project, Session};

/// The artifacts that take the place of a plugin's own bndlib, each as the start of its coordinates.
const BNDLIBS: [&str; 3] = ["biz.aQute.bnd:biz.aQute.bndlib:", "biz.aQute.bnd:biz.aQute.bnd:", "biz.aQute.bnd:bndlib:"];

/// The replaced plugin that the POM declares the running goal for.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pinned {
    version: String,
    /// Those in the POM, each as `group:artifact:version`.
    dependencies: Vec<String>,
}

/// `family` is the plugin whose goal runs.
pub fn of(
    family: Family,
    compatibility: Option<&str>,
    project: &Project,
    session: &Session,
) -> Result<Dialect, Diagnostic> {
    let tools = match compatibility.filter(|name| !name.trim().is_empty()) {
        Some(name) => Tools::parse(name, family).map_err(|error| error.at(project.place()))?,
        None => session.pinned.as_ref().map(|pinned| pinned.tools(family)).unwrap_or_default(),
    };
    Ok(Dialect::of(tools))
}

impl Pinned {
    fn tools(&self, family: Family) -> Tools {
        let tools = Version::parse(&self.version).map_or(Tools::latest(family), |version| Tools::of(family, version));
        let bndlib = |coordinates: &String| BNDLIBS.iter().find_map(|it| Version::parse(coordinates.strip_prefix(it)?));
        self.dependencies.iter().find_map(bndlib).map_or(tools, |version| tools.with_bndlib(version))
    }
}

//! Whose output a goal gives: what `compatibility` names, or else the version of the plugin that the POM pins.

use std::ops::RangeInclusive;

use serde::Deserialize;
use sheaf_diagnostics::{Code, Diagnostic, Place};
use sheaf_dialect::{Dialect, Family, Tools, Version, known_bndlibs};

/// The artifacts that take the place of a plugin's own bndlib, each as the start of its coordinates.
const BNDLIBS: [&str; 3] = ["biz.aQute.bnd:biz.aQute.bndlib:", "biz.aQute.bnd:biz.aQute.bnd:", "biz.aQute.bnd:bndlib:"];

/// The replaced plugin that the POM declares the running goal for.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pinned {
    pub version: String,
    /// Those in the POM, each as `group:artifact:version`.
    dependencies: Vec<String>,
}

/// `family` is the plugin whose goal runs.
pub fn of(
    family: Family,
    compatibility: Option<&str>,
    pinned: Option<&Pinned>,
    pom: Option<Place>,
) -> Result<Dialect, Diagnostic> {
    let tools = match given(compatibility) {
        Some(name) => Tools::parse(name, family).map_err(|error| error.at(pom))?,
        None => pinned.map_or(Tools::usual(family), |pinned| pinned.tools(family)),
    };
    Ok(Dialect::of(tools))
}

/// An empty `compatibility` chooses nothing.
pub fn given(compatibility: Option<&str>) -> Option<&str> {
    compatibility.filter(|name| !name.trim().is_empty())
}

impl Pinned {
    pub fn tools(&self, family: Family) -> Tools {
        let tools = Version::parse(&self.version).map_or(Tools::latest(family), |version| Tools::of(family, version));
        self.bndlib().and_then(Version::parse).map_or(tools, |version| tools.with_bndlib(version))
    }

    /// Whether the plugin or its bndlib is older than any that Sheaf knows.
    pub fn is_too_old(&self, family: Family) -> bool {
        self.parts(family).any(|it| it.is_too_old())
    }

    /// What a build is told about a version that Sheaf does not know.
    pub fn notice(&self, family: Family) -> Option<Diagnostic> {
        let tools = self.tools(family);
        let message = if let Some(Part { name, known, .. }) = self.parts(family).find(Part::is_too_old) {
            format!(
                "{name} is older than {}, the oldest that Sheaf knows, so under the extension the old plugin stays in \
                 use. -Dsheaf.compatibility={tools} replaces it all the same.",
                known.start()
            )
        } else {
            let Part { name, known, .. } = self.parts(family).find(|it| !it.is_known())?;
            format!(
                "Sheaf knows versions up to {}, and not {name}, so it gives the output of {tools}. \
                 -Dsheaf.extension=compare shows whether that differs.",
                known.end()
            )
        };
        Some(Diagnostic::warning(Code::UnknownVersion, message))
    }

    /// The version of a bndlib among the dependencies, as it is written.
    fn bndlib(&self) -> Option<&str> {
        self.dependencies.iter().find_map(|coordinates| BNDLIBS.iter().find_map(|it| coordinates.strip_prefix(it)))
    }

    fn parts(&self, family: Family) -> impl Iterator<Item = Part> {
        let name = format!("{} {}", family.artifact_id(), self.version);
        let known = known_bndlibs();
        let bndlib =
            self.bndlib().map(|it| Part { name: format!("bndlib {it} in {name}"), version: Version::parse(it), known });
        [Part { name, version: Version::parse(&self.version), known: family.known() }].into_iter().chain(bndlib)
    }
}

/// The plugin, or the bndlib that the POM gives it.
struct Part {
    name: String,
    /// `None` for a range, or a word such as `RELEASE`.
    version: Option<Version>,
    known: RangeInclusive<Version>,
}

impl Part {
    fn is_too_old(&self) -> bool {
        self.version.is_some_and(|it| it < *self.known.start())
    }

    fn is_known(&self) -> bool {
        self.version.is_some_and(|it| self.known.contains(&it.first_of_minor()))
    }
}

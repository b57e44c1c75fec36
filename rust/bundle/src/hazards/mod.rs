//! Warnings about a bundle that builds, and is all but certain to fail in a framework. They read the manifest as it
//! ships, and so come after a front end's amendment. They change no output and fail no build.

mod environment;
mod left_out;
mod private_services;
mod ranges;
mod unimported;

use std::path::PathBuf;

use sheaf_diagnostics::{Code, Diagnostics};
use sheaf_osgi::{ByName, Clause};

use crate::{Bundle, Inputs, Library, package};

const HAZARDS: [fn(&Subject<'_>, &mut Diagnostics); 5] =
    [unimported::check, left_out::check, ranges::check, private_services::check, environment::check];

/// What a front end knows of the project beyond the bundle.
#[derive(Default)]
pub struct Surroundings {
    /// The warnings that the rest of the project's build makes doubtful.
    pub waived: Vec<Code>,
    /// The libraries that the bundle can do without.
    pub optional: Vec<PathBuf>,
    /// The libraries that the project does not bring along.
    pub provided: Vec<PathBuf>,
}

struct Subject<'a> {
    surroundings: &'a Surroundings,
    bundle: &'a Bundle,
    inputs: Inputs<'a>,
    /// The manifest's Import-Package.
    imports: ByName<&'a Clause>,
}

pub fn hazards(bundle: &Bundle, inputs: Inputs<'_>, surroundings: &Surroundings) -> Diagnostics {
    let _span = tracing::debug_span!("hazards").entered();
    let imports = bundle.manifest.main.clauses("Import-Package");
    let subject = Subject { surroundings, bundle, inputs, imports: imports.iter().collect() };
    let mut out = Diagnostics::new();
    for check in HAZARDS {
        check(&subject, &mut out);
    }
    out.into_iter().filter(|warning| !surroundings.waived.contains(&warning.code)).collect()
}

impl Subject<'_> {
    fn is_imported(&self, name: &str) -> bool {
        self.imports.has(name)
    }

    /// The project's own classes and the dependencies.
    fn libraries(&self) -> &[Library] {
        self.inputs.class_path.libraries()
    }

    /// The first dependency whose manifest exports a package.
    fn exporter<'s>(&'s self, name: &'s str) -> Option<&'s Library> {
        self.inputs.class_path.exporters(name).find(|library| !library.is_own())
    }

    /// Whether the project's own classes have the package. The main classes are a dependency of the tests'.
    fn is_own(&self, name: &str) -> bool {
        self.libraries().first().is_some_and(|library| library.is_own() && library.has_classes(&package::folder(name)))
    }
}

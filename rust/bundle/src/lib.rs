//! From instructions and a class path to a bundle. Each stage is a function of the values before it:
//!
//! ```text
//! content ─▶ scan ─▶ contributors ─▶ wiring ─▶ manifest ─▶ modules ─▶ verify ─▶ pack
//! ```
//!
//! Nothing here knows Maven or the JVM.

mod checks;
mod class_path;
mod content;
mod contributors;
mod finished;
mod macros;
mod manifest;
mod messages;
mod modules;
mod origin;
mod pack;
mod package;
mod pipeline;
mod platform;
mod plugins;
mod record;
mod releases;
mod rules;
mod scan;
mod services;
mod types;
mod verify;
mod wiring;

use sheaf_archive::Disk;
use sheaf_instructions::Instructions;

pub use class_path::{ClassPath, Library};
pub use content::{DO_NOT_COPY, Files};
pub use finished::FinishedJar;
pub use manifest::read as read_manifest;
pub use messages::settle;
pub use origin::{Fact, Origin};
pub use pack::{Copies, copies, loose_manifest, manifest_bytes, pack, to_bytes};
pub use pipeline::{Bundle, build, build_to_pack, describe};
pub use platform::{Platform, Rows, answered, bndlib, row};
pub use plugins::java_plugins;
pub use record::{Holding, Record};
pub use scan::Scanned;
pub use services::HEADING as SERVICES_HEADING;
pub use sheaf_xml as xml;
pub use wiring::{Export, Import, Obstacle, Omission, Policy, Range, Referrers, Wiring};

/// The `Tool` header.
pub const TOOL: &str = concat!("Sheaf-", env!("CARGO_PKG_VERSION"));

/// Everything a bundle is made from.
#[derive(Clone, Copy)]
pub struct Inputs<'a> {
    pub instructions: &'a Instructions,
    pub class_path: &'a ClassPath,
    pub disk: &'a Disk,
    pub platform: &'a dyn Platform,
}

impl<'a> Inputs<'a> {
    pub(crate) fn with(self, instructions: &'a Instructions) -> Self {
        Self { instructions, ..self }
    }

    /// Whether a dependency may have written a file: it lies in a jar or in another project's folder, or was unpacked.
    pub(crate) fn is_foreign(&self, resource: &sheaf_archive::Resource) -> bool {
        let mut dependencies = self.class_path.libraries().iter().filter(|library| library.name != ClassPath::OWN);
        self.disk.is_unpacked(resource)
            || resource
                .archive()
                .is_some_and(|it| !it.is_folder() || dependencies.any(|other| other.archive.path() == it.path()))
    }
}

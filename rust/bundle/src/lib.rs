//! From instructions and a class path to a bundle. Each stage turns the value before it into the next:
//!
//! ```text
//! content ─▶ Collected ─ scan ─▶ Scanned ─ wire ─▶ Wired ─ manifest ─▶ Composed ─ verify ─▶ Verified ─▶ Bundle ─ pack
//! ```
//!
//! [`build`] runs them. Nothing here knows Maven or the JVM: Java plugins come in through [`hooks`].

mod bndlib;
mod bundle;
mod changed_jar;
mod checks;
mod class;
mod class_path;
mod class_space;
mod conditional;
mod content;
mod contribution;
mod contributors;
mod derived;
mod edits;
mod execution_environment;
mod files;
mod finished;
mod hash_order;
mod hazards;
pub mod hooks;
mod inputs;
mod jar_options;
mod macros;
mod manifest;
mod manifest_file;
mod messages;
mod modules;
mod multi_release;
mod origin;
mod pack;
mod package;
mod pipeline;
mod plugins;
mod record;
mod releases;
mod rules;
mod scan;
mod seed;
mod services;
mod stages;
mod types;
mod usage;
mod verify;
mod wire;
mod wiring;

pub use bndlib::bndlib;
pub use bundle::{Bundle, copies, loose_manifest, pack, to_bytes};
pub use changed_jar::ChangedJar;
pub use class::ScannedClass;
pub use class_path::{ClassPath, Library};
pub use content::{DO_NOT_COPY, dropped_signature};
pub use files::{DESCRIPTION_FOLDERS, Files};
pub use finished::FinishedJar;
pub use hazards::{Surroundings, hazards};
pub use inputs::Inputs;
pub use macros::BundleMacros;
pub use manifest_file::read as read_manifest;
pub use messages::apply_fixups;
pub use origin::{Blame, Fact, Origin};
pub use pack::Copies;
pub use package::class_file;
pub use pipeline::{Mode, build};
pub use plugins::java_plugins;
pub use record::{Holding, Record};
pub use seed::{Embed, Placement, Seed};
pub use services::HEADING as SERVICES_HEADING;
pub use sheaf_xml as xml;
pub use usage::Referrers;
pub use wiring::{Export, Import, Obstacle, Omission, Policy, Range, Wiring};

/// The `Tool` header.
pub const TOOL: &str = concat!("Sheaf-", env!("CARGO_PKG_VERSION"));

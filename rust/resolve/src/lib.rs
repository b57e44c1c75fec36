//! Which bundles an application needs. Nothing here knows Maven or the JVM.
//!
//! ```text
//! repository, system ─▶ offer ─▶ search ⇄ uses ─▶ solution ─▶ runbundles ─▶ rewrite
//! ```

mod backtracks;
mod bndrun;
mod conflict;
mod environment;
mod failure;
mod index;
mod installation;
mod jar;
mod launch;
mod losses;
mod manifest;
mod offer;
mod repository;
mod resolution;
mod resource;
mod rewrite;
mod roots;
mod runbundles;
mod runtime;
mod search;
mod solution;
mod spaces;
mod system;
mod update;
mod uses;
mod value;
mod wiring;

pub use bndrun::Bndrun;
pub use environment::{capabilities as java_capabilities, environment_name};
pub use index::{Downloads, Index, Indexed, local as local_file, read_file as read_index};
pub use installation::{Installation, Obstacle, Unmet, Wiring};
pub use jar::bundle;
pub use launch::{Choice, Launch, Site, launch, run_bundles};
pub use manifest::{export as package_capability, resource as bundle_of};
pub use offer::{Cap, Need, SYSTEM};
pub use repository::Repository;
pub use resolution::{Resolution, Wire, resolve, verify};
pub use resource::{BUNDLE, Capability, HOST, PACKAGE, Requirement, Resource, SYSTEM_NAME};
pub use runbundles::Entry;
pub use runtime::{Runtime, runtime};
pub use system::as_system_bundle;
pub use update::{Update, update, withdraw};
pub use value::Value;

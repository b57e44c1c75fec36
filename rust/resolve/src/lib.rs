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
pub use environment::environment_name;
pub use index::{local as local_file, read as read_index, unescaped};
pub use launch::{Launch, launch};
pub use manifest::{export as package_capability, resource as bundle_of};
pub use repository::{Repository, bundle};
pub use resolution::{Resolution, Wire, resolve, verify};
pub use resource::{Capability, Requirement, Resource};
pub use runbundles::Entry;
pub use runtime::{Runtime, runtime};
pub use update::{Update, update};
pub use value::Value;

//! What a bundle is checked against: the bundles of a container, and what its system offers. Nothing here links a class.
//!
//! ```text
//! item ─▶ sources ─▶ kind ─▶ jars, bom, index, bndrun, karaf or sling ─▶ target
//! ```

mod against;
mod bndrun;
mod bom;
mod faults;
mod framework;
mod index;
mod item;
mod jars;
mod karaf;
mod kind;
mod project;
mod sling;
mod sources;
mod target;

pub use against::read;
pub use project::Project;
pub use target::{Hidden, Member, Target};

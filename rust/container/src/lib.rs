//! What a bundle is checked against: the bundles of a container, and what its system offers. Nothing here links a class.

mod against;
mod project;
mod target;

pub use against::read;
pub use project::Project;
pub use target::{Hidden, Member, Target};

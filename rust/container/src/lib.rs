//! What a bundle is checked against: the bundles of a container, and what its system offers. Nothing here links a class.

mod against;
mod target;

pub use against::read;
pub use target::{Hidden, Member, Target};

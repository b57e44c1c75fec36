//! The behaviours in which the versions of maven-bundle-plugin, bnd-maven-plugin and bndlib differ.
//!
//! A [`Dialect`] has a field for each. Only [`BEHAVIOURS`] says which versions have which, so no rule compares
//! versions.

#[macro_use]
mod rows;
mod table;
mod tools;
mod trace;
mod version;

pub use table::{BEHAVIOURS, Behaviour, Component, Dialect};
pub use tools::{Family, Tools, known_bndlibs};
pub use trace::trace;
pub use version::Version;

//! The behaviours in which the versions of maven-bundle-plugin, bnd-maven-plugin and bndlib differ.
//!
//! A [`Dialect`] has a field for each. Only [`BEHAVIOURS`] says which versions have which, so no rule compares versions.

#[macro_use]
mod behaviour;
mod table;
mod tools;
mod trace;
mod version;

pub use behaviour::{Behaviour, Component};
pub use table::{BEHAVIOURS, Dialect};
pub use tools::{Family, Tools, known_bndlibs};
pub use trace::trace;
pub use version::Version;

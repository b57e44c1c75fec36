//! An artifact's coordinates, and what Maven knows of them.

mod coordinates;
mod interpolation;
mod local;
mod questions;
mod wire;

pub use coordinates::{Coordinates, extension_of};
pub use interpolation::interpolated;
pub use local::LocalRepository;
pub use questions::{dependencies, fetch_all};
pub use wire::Dependency;

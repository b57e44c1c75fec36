//! An artifact's coordinates, and what Maven knows of them.

mod coordinates;
mod interpolation;
mod local;
mod origins;
mod questions;
mod wire;

pub use coordinates::{Coordinates, extension_of};
pub use interpolation::interpolated;
pub use local::LocalRepository;
pub use origins::{RemoteRepository, origins};
pub use questions::{dependencies, fetch_all};
pub use wire::Dependency;

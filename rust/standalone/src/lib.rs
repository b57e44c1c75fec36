//! Builds without Maven: from a bnd file, or from a Java program.

mod program;
mod setup;

pub use program::Program;
pub use setup::Setup;

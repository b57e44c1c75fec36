//! Builds without Maven: from a bnd file, from a plain jar, or from a Java program.

mod guard;
mod jar;
mod program;
mod project;
mod setup;
mod wrap;

pub use guard::{inputs, refuse_loss};
pub use jar::jar_output;
pub use program::Program;
pub use project::check_workspace_instructions;
pub use setup::Setup;
pub use wrap::{Identity, wrapping};

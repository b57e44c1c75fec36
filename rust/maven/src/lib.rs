//! What the replaced plugins derive from a POM, and their goals. Nothing here knows the JVM: Maven's model arrives as
//! plain data, and what Maven must do next leaves as [`Effect`]s.

mod ant;
mod archiver;
mod bnd;
mod bundling;
mod dependencies;
mod derive;
mod descriptor;
mod dialect;
mod dump;
mod felix;
mod goals;
mod identity;
mod lifecycle;
mod merge;
mod model;
mod outcome;
mod packers;
mod plugin;
mod reduced_pom;
mod sorting;
mod state;

pub use goals::{Goal, run};
pub use model::{Build, Dependency, Parameters, Project, ResourceFolder, Session, Xml};
pub use outcome::{Effect, Outcome};

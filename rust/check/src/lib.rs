//! Whether a bundle will run in a target: it is resolved, and each reference of its code is linked through that wiring.
//! Nothing here knows Maven's model or the JVM.
//!
//! ```text
//! Subject + Target ─▶ Deployment ─ wire ─▶ Loaders ─▶ ClassSpace ─ link ─▶ Faults ─▶ Report
//! ```

mod advice;
mod content;
mod deployment;
mod entry_points;
mod fault;
mod jdk;
mod job;
mod linker;
mod loaders;
mod members;
mod oldest;
mod releases;
mod report;
mod site;
mod space;
mod subject;
mod system;
mod unmet;
mod verdict;

pub use deployment::Wire;
pub use job::{Job, check};
pub use report::{Finding, Report};
pub use site::Site;
pub use verdict::Policy;

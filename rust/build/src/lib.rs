//! The one driver of a bundle's build. A front end turns its model into a [`BundleJob`]. [`plan`] builds the bundle in
//! memory and only reads; [`commit`] writes it. Nothing here knows Maven or the JVM.

mod commit;
pub mod generated;
mod job;
mod ledger;
pub mod merge_headers;
mod plan;

pub use commit::{Written, commit};
pub use job::{
    Amendment, BundleJob, JarOutput, ManifestForm, ManifestOutput, Outputs, Stages, files_of, is_switched_off,
};
pub use ledger::{Execution, Kind, Ledger, Loose, Source, Sources, Turn};
pub use plan::{Plan, plan};

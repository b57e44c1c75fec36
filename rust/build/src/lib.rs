//! What a build writes, and the record that keeps it out of the next build. Nothing here knows Maven or the JVM.

pub mod generated;
mod ledger;

pub use ledger::{Execution, Kind, Ledger, Loose, Source, Sources, Turn};

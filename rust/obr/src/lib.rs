//! The OSGi Bundle Repository: a `repository.xml` with one record for each bundle. Nothing here knows
//! Maven's model or the JVM.

mod clauses;
mod filter;
mod record;
mod remote;
mod repository;
mod requirements;
mod xml;

pub use record::Record;
pub use remote::{Remote, Transfer, Transport};
pub use repository::{Repository, edit_file};

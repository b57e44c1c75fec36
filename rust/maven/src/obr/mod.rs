//! The OSGi Bundle Repository: a `repository.xml` with one record for each bundle.

mod record;
mod remote;
mod repository;
mod requirements;
mod xml;

pub use record::Record;
pub use remote::Remote;
pub use repository::{Repository, edit_file};

//! Index files in the XML format of OSGi's Repository Service.

mod address;
mod downloads;
mod read;
mod releases;
mod write;

pub use address::{Address, local};
pub use downloads::{Downloads, Server, failed as not_downloaded};
pub use read::{read, read_file};
pub use write::{Index, Indexed};

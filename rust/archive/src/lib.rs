//! Jars and folders as named entries that are read on demand, and writing jars. Knows nothing of OSGi.

mod aliases;
mod archive;
mod buffer;
mod checksum;
mod deflate;
mod disk;
mod entries;
mod error;
mod folder;
mod jar;
mod leftovers;
mod limits;
mod links;
mod loader;
mod memo;
mod memory;
mod names;
mod paths;
mod resource;
mod rewrite;
mod source;
mod special;
mod write;

pub use aliases::{Aliases, unaliased};
pub use archive::Archive;
pub use buffer::Buffer;
pub use checksum::{checksum, hex_checksum, is_algorithm};
pub use disk::{Disk, Overlay};
pub use error::ArchiveError;
pub use leftovers::{TEMPORARY_PREFIX, TEMPORARY_SUFFIX, is_temporary};
pub use limits::MAX_READ_BYTES;
pub use links::Links;
pub use loader::Loader;
pub use memo::{Digest, Memo};
pub use memory::Reservation;
pub use names::{Claim, distinct_names, folder_of, is_safe_name, listed_name};
pub use paths::{normalize, real_path};
pub use resource::Resource;
pub use rewrite::{Changes, rewrite_jar};
pub use special::{Refusal, refuse_special};
pub use write::{Compression, EARLIEST_TIME, JarOptions, as_jar, is_signature, write_jar};

/// Where a jar keeps its manifest.
pub const MANIFEST: &str = "META-INF/MANIFEST.MF";

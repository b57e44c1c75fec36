//! OSGi's own notations: headers, versions, ranges and manifests. Nothing here reads a file or knows bnd's language.

mod clause;
mod header;
mod manifest;
mod version;

pub use clause::{Clause, Param, Params, print_header};
pub use header::{HeaderError, parse_header, split_list};
pub use manifest::{Headers, Layout, Manifest, ManifestError};
pub use version::{Version, VersionRange, clean_version};

//! OSGi's own notations: headers, versions, ranges, filters and manifests. Nothing here reads a file.

mod by_name;
mod changes;
mod clause;
mod filter;
mod header;
mod manifest;
mod manifest_file;
mod typed;
mod version;

pub use by_name::{ByName, Named};
pub use changes::header_changes;
pub use clause::{Clause, Param, Params, Quoted, print_header};
pub use filter::{Filter, FilterError, Operator, matches_wildcard};
pub use header::{HeaderError, escaped_items, parse_header, parse_params, split_list};
pub use manifest::{Headers, Layout, Manifest, ManifestError};
pub use manifest_file::{decode_manifest, parse_manifest_file};
pub use typed::{Scalar, TypeError};
pub use version::{Version, VersionRange, clean_version, osgi_version, split_loose_version};

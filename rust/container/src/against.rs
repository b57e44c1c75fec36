//! The items of `sheaf.against`.

use std::path::Path;

use sheaf_diagnostics::Diagnostics;
use sheaf_platform::Platform;

use crate::{Project, Target};

/// The target that the items make up together. Paths are relative to `base`.
pub fn read(
    items: &[String],
    base: &Path,
    _project: &Project,
    _platform: &dyn Platform,
    out: &mut Diagnostics,
) -> Target {
    Target::of(&items.iter().map(|item| (base.join(item), None)).collect::<Vec<_>>(), out)
}

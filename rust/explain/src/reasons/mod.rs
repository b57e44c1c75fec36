//! The build's records as sentences.

mod absences;
mod content;
mod exports;
mod imports;
mod requirements;

pub use absences::dynamic_pattern;
pub use content::{embedded, is_left_out};
pub use requirements::requirements;

use crate::subject::Subject;
use crate::{Package, Reason};

/// Why a package is imported or not, exported or not, and in the bundle or not.
pub fn of_package(subject: &Subject<'_>, package: &Package) -> Vec<Reason> {
    let imports =
        if package.imports.is_empty() { absences::of(subject, package) } else { imports::of(subject, package) };
    let (exports, content) = (exports::of(subject, package), content::of(subject, package));
    if package.held { [content, exports, imports] } else { [imports, exports, content] }.concat()
}

//! What is wrong with the `version` of an import or export, in bnd's words. `-strict` and finished jars share it.

use sheaf_osgi::{Version, VersionRange};

pub(super) fn import_fault(name: &str, text: &str) -> Option<String> {
    let invalid = format!("Import Package {name} has an invalid version range syntax {text}");
    let Some(range) = VersionRange::parse(text) else { return Some(invalid) };
    let (low, high) = (&range.low, range.high.as_ref()?);
    if low > high {
        return Some(format!("{invalid}: Low Range is higher than High Range: {low}-{high}"));
    }
    (low == high && !range.contains(low)).then(|| {
        format!("Import Package {name} has an empty version range syntax {text}, likely want to use [{low},{low}]")
    })
}

pub(super) fn export_fault(name: &str, text: &str) -> Option<String> {
    if Version::parse(text).is_some() {
        None
    } else if VersionRange::parse(text).is_some() {
        Some(format!("Export Package {name} version is a range: {text}; Exports do not allow for ranges."))
    } else {
        Some(format!("Export Package {name} version has invalid syntax: {text}"))
    }
}

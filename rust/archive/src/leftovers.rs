//! The names of the temporary files that outputs are written to. A killed build leaves them, and no listing shows them.

pub const TEMPORARY_PREFIX: &str = ".sheaf-";
pub const TEMPORARY_SUFFIX: &str = ".part";

pub fn is_temporary(name: &str) -> bool {
    name.starts_with(TEMPORARY_PREFIX) && name.ends_with(TEMPORARY_SUFFIX)
}

//! The order of a Java `HashMap`, which shows in some of bnd's output.

pub const DEFAULT_BUCKETS: usize = 16;

/// `String.hashCode`.
pub fn java_hash(text: &str) -> i32 {
    text.encode_utf16().fold(0, |hash: i32, unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
}

/// A table doubles when it is more than three quarters full.
pub fn grown(buckets: usize, entries: usize) -> usize {
    buckets.max((entries * 4).div_ceil(3).next_power_of_two())
}

/// A table lists its keys by bucket, and within one in the order of their insertion.
pub fn bucket(key: &str, buckets: usize) -> usize {
    let hash = java_hash(key).cast_unsigned();
    (hash ^ (hash >> 16)) as usize % buckets
}

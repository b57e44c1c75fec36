//! The seeds of a property test. The tests of the checker share this file.

use std::ops::Range;

/// The first `count`, unless `SEEDS` has another count or a range such as `700..701`.
pub fn chosen(count: u64) -> Range<u64> {
    let Ok(seeds) = std::env::var("SEEDS") else { return 0..count };
    let (first, end) = seeds.split_once("..").unwrap_or(("0", &seeds));
    first.parse().unwrap()..end.parse().unwrap()
}

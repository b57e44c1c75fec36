//! The limits on reading files and keeping them in memory.

/// The most that is read into memory for one entry. Copying has no limit, because it streams.
pub const MAX_READ_BYTES: u64 = 512 << 20;

/// The most that one build keeps in memory.
pub(crate) const MAX_KEPT_BYTES: u64 = 1 << 30;

/// How often links may lead one walk into the same folders again.
/// Folders that link to one another have a number of paths that grows with the factorial of their count.
pub(crate) const MAX_REPEATS: usize = 1000;

//! The worker threads that all builds of a process share. Nothing here knows what the work is.

#[cfg(target_os = "linux")]
mod affinity;
mod discard;
mod pool;
mod race;
mod spread;

pub use discard::discard;
pub use pool::in_background;
pub use race::race;
pub use spread::{spread, spread_with};

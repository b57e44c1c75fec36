//! The worker threads that all builds of a process share. Nothing here knows what the work is.

#[cfg(target_os = "linux")]
mod affinity;
mod pool;
mod spread;

pub use pool::in_background;
pub use spread::{spread, spread_with};

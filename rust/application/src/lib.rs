//! What becomes of a bndrun: an executable jar, a folder of bundles, or tests in a framework. The launcher that starts
//! it is the Java package `dev.sheaf.launcher`. Nothing here knows Maven's model.

mod executable;
mod folder;
mod jars;
mod plan;
mod testing;

pub use executable::Executable;
pub use folder::copy_bundles;
pub use testing::{Jvm, Tester, Tests};

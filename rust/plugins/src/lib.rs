//! Runs the Java classes that `-plugin` names. They live in the JVM, behind `dev.sheaf.PluginHost`; this crate decides
//! which one runs when, answers its questions about the build, and carries out its edits.

mod edits;
mod hook;
mod java;
mod link;
mod load;
mod view;

pub use java::JvmHost;
pub use load::plugin_path;

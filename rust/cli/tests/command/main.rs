//! The `sheaf` program, run as a user runs it. The tests need `javac`, and `mvn` for bnd's jar.

mod baseline;
mod bundles;
mod conduct;
mod java;
#[cfg(unix)]
mod progress;
mod resolve;
mod shop;

//! The `sheaf` program, run as a user runs it. The tests need `javac`, and `mvn` for bnd's jar.

mod baseline;
mod bundle_remedies;
mod bundles;
mod check;
mod conduct;
mod export;
#[path = "../../../resolve/tests/resolver/felix.rs"]
mod felix;
mod index;
mod java;
mod outputs;
mod paths;
#[cfg(unix)]
mod progress;
#[path = "../../../resolve/tests/resolver/published.rs"]
mod published;
mod remedies;
mod resolve;
mod shop;

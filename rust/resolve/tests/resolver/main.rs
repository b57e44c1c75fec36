//! The resolver, through the crate's public functions. Apache Felix starts what it chooses, so the tests need `java`,
//! and `mvn` for Felix's jar.

mod choices;
mod failures;
mod felix;
mod files;
mod losses;
mod published;
mod random;
mod remedies;
mod seeds;
mod shelf;

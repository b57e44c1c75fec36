//! The resolver, through the crate's public functions. Apache Felix starts what it chooses, so the tests need `java`,
//! and `mvn` for Felix's jar.

mod choices;
mod failures;
mod felix;
mod files;
mod indexes;
mod launches;
mod losses;
mod published;
mod random;
mod remedies;
mod remote;
mod seeds;
mod shelf;

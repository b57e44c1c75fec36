//! Each kind of target, read through the crate's one door. A local repository stands in for Maven.

mod bndrun;
mod bom;
mod distribution;
mod features;
mod items;
mod site;
mod sling;
mod wrap;

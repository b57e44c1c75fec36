//! Reads class files of any version. [`ClassFile`] borrows the raw layout; [`Class`] is what outlives the bytes.
//! Nothing here reads a file or knows OSGi.

mod annotation;
mod class;
mod code;
mod cursor;
mod layout;
mod pool;
mod reference;
mod scan;
mod signature;

pub use annotation::{Annotation, Value};
pub use class::Class;
pub use cursor::ClassError;
pub use layout::{Access, ClassFile, Member};
pub use reference::{PackageUse, Reference, ReferenceKind, Site, package_of};
pub use scan::Options;

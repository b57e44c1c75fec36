//! Reads class files of any version. The raw layout borrows from the bytes; [`Class`] is what outlives them.
//! Nothing here reads a file or knows OSGi.

mod annotation;
mod class;
mod cursor;
mod declarations;
mod generics;
mod layout;
mod linkage;
mod module;
mod module_writer;
mod opcodes;
mod pool;
mod reference;
mod scan;
mod shape;
mod signature;
mod surface;
mod uses;
mod verifier;

pub use annotation::{Annotation, Value, type_name};
pub use class::Class;
pub use cursor::ClassError;
pub use declarations::{Declaration, Declarations};
pub use generics::{Signature, Type};
pub use layout::Access;
use layout::{ClassFile, Member};
pub use linkage::{Link, LinkError, Linkage, Symbol, Usage, classes_in};
pub use module::Module;
pub use reference::{Reference, ReferenceKind, Site, package_of};
pub use scan::Options;
pub use shape::{Shape, Slot};
pub use surface::{Feature, Marked, Surface};
pub use uses::{PackageUse, Uses};
pub use verifier::{Assignment, assignments};

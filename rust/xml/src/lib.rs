//! Reading and writing XML. Nothing here knows what the XML means.

mod escape;
mod read;
mod write;

pub use escape::Escaping;
pub use read::{Document, Element, Fault};
pub use write::Writer;

//! bnd's instruction language. [`Properties`] hold raw text, [`Instructions`] are properties with their includes
//! applied, and a [`Reader`] gives their values with macros expanded. Nothing here knows classes or Maven.

mod bindings;
mod decorate;
mod expansion;
mod glob;
mod include;
mod instructions;
mod java;
pub mod limits;
mod macros;
mod paths;
mod properties;
mod reader;
mod selector;
mod setting;
mod text;

pub use bindings::Commands;
pub use glob::Glob;
pub use instructions::Instructions;
pub use java::format::format_text;
pub use java::number::{parse_double, print_double};
pub use java::regex::JavaRegex;
pub use java::uri;
pub use java::zone::standard_offset;
pub use properties::{Properties, repeated_key};
pub use reader::Reader;
pub use selector::Selector;
pub use setting::{FrontEnd, Setting};
pub use sheaf_text::decode_text;
pub use text::{is_true, parse_timestamp, without_macros};

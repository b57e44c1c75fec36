//! The rules of Java's library that show in what macros give: its regular expressions, formats, dates and URIs.

pub mod date;
mod float;
pub mod format;
mod format_time;
mod moment_syntax;
pub mod number;
pub mod regex;
mod regex_class;
pub mod regex_engine;
mod regex_syntax;
pub mod replacement;
pub mod string;
pub mod uri;
pub mod zone;

use crate::limits::Limit;

/// Why an operation gave no value.
#[derive(Debug)]
pub enum Fault {
    /// The message of the exception that Java throws.
    Thrown(String),
    Limit(Limit),
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Self::Thrown(message)
    }
}

impl From<&str> for Fault {
    fn from(message: &str) -> Self {
        Self::Thrown(message.to_owned())
    }
}

impl From<Limit> for Fault {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

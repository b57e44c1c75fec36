//! Twig templates, in the dialect of Jtwig, which is what bnd runs.

mod cursor;
mod evaluate;
mod functions;
mod markdown;
mod methods;
mod operators;
mod read;
mod read_expression;
mod run;
mod syntax;
mod texts;
mod values;

use sheaf_diagnostics::{Code, Diagnostic, Place};

pub use self::run::render;
use crate::location::Location;

/// The most that a value, or the result, may hold.
const MAX_BYTES: usize = 32 << 20;

type Done<T = ()> = Result<T, Diagnostic>;

fn failure(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(Code::TemplateFailed, format!("Failed to transform the report: {cause}"))
        .remedy("Correct the template. It is read as Jtwig's dialect of Twig: see docs/reports.md.")
}

fn within(amount: usize, limit: usize, unit: &str) -> Done {
    if amount <= limit {
        return Ok(());
    }
    Err(Diagnostic::error(Code::TemplateLimit, format!("A template passes the limit of {limit} {unit}"))
        .remedy("Look for a macro, block or template that calls itself, or for a value that grows in a loop."))
}

fn fits(bytes: usize) -> Done {
    within(bytes, MAX_BYTES, "bytes in a value")
}

/// The innermost place is kept.
fn placed(fault: Diagnostic, template: &Location, line: u32) -> Diagnostic {
    if fault.place.is_some() { fault } else { fault.at(Place::line(template.to_string(), line)) }
}

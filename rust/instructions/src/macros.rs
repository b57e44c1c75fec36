//! The built-in macros: one family a file, each a table.

mod environment;
mod files;
mod lists;
mod logic;
mod native;
mod numbers;
mod processor;
mod strings;
mod time;
mod versions;

use std::ops::RangeInclusive;

use sheaf_archive::ArchiveError;
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_osgi::split_list;

pub(crate) use self::environment::variable;
use crate::JavaRegex;
use crate::expansion::Expansion;
use crate::java::Fault;
use crate::limits::{HEAVY_WORK, Limit};
use crate::text::excerpt;

const FAMILIES: [&[Macro]; 9] = [
    logic::MACROS,
    versions::MACROS,
    strings::MACROS,
    lists::MACROS,
    numbers::MACROS,
    time::MACROS,
    files::MACROS,
    environment::MACROS,
    processor::MACROS,
];

/// No upper bound on the number of arguments.
const MANY: usize = usize::MAX;

type Outcome = Result<String, Failure>;
/// The table has checked the number of arguments.
type Run = fn(&mut Expansion<'_>, &[&str]) -> Outcome;

pub(crate) struct Macro {
    name: &'static str,
    arguments: RangeInclusive<usize>,
    pub usage: &'static str,
    /// Whether text from a dependency may use it: it reads no file, clock or environment, and reports nothing.
    pub is_pure: bool,
    run: Run,
}

/// Why a macro stays in the text.
pub(crate) enum Failure {
    /// The arguments are of no use, in the words of bnd or of the Java exception that it passes on.
    Refused(String),
    /// A message of the macro's own.
    Reported(Diagnostic),
    /// There is no value, and no fault either.
    Nothing,
    /// The macro needs `${@}`, which a later stage supplies.
    Later,
    Limit(Limit),
}

impl From<ArchiveError> for Failure {
    fn from(error: ArchiveError) -> Self {
        Self::Reported(error.into())
    }
}

pub(crate) fn find(name: &str) -> Option<&'static Macro> {
    let spelled = |known: &str| known.bytes().eq(name.bytes().map(|b| if b == b'-' { b'_' } else { b }));
    FAMILIES.into_iter().flatten().find(|known| known.name.len() == name.len() && spelled(known.name))
}

pub(crate) fn is_workspace_only(name: &str) -> bool {
    let names = "driver findproviders gestalt global help ide projectswhere repo repodigests repos user";
    name.starts_with("p_") || names.split(' ').any(|known| known == name)
}

/// bnd's error for a macro that cannot use its arguments. `args` starts with the macro's name.
pub(crate) fn refusal(reason: &str, args: &[String]) -> Diagnostic {
    let name = args.first().map_or("", String::as_str);
    let message = format!("{reason}, for cmd: {name}, arguments; [{}]", args.join(", "));
    let error = Diagnostic::error(Code::MacroArguments, message);
    match find(name) {
        Some(known) => error.remedy(format!("Correct the arguments of {}.", known.usage)),
        None => error,
    }
}

impl Macro {
    const fn pure(name: &'static str, arguments: RangeInclusive<usize>, usage: &'static str, run: Run) -> Self {
        Self { name, arguments, usage, is_pure: true, run }
    }

    const fn impure(name: &'static str, arguments: RangeInclusive<usize>, usage: &'static str, run: Run) -> Self {
        Self { name, arguments, usage, is_pure: false, run }
    }

    pub fn call(&self, expansion: &mut Expansion<'_>, name: &str, args: &[&str]) -> Outcome {
        if !self.arguments.contains(&args.len()) {
            let count = if args.len() < *self.arguments.start() { "few" } else { "many" };
            return Err(not_understood(name, args, &format!("too {count} arguments")));
        }
        if !self.is_pure {
            expansion.meter.charge(HEAVY_WORK / 8)?;
        }
        (self.run)(expansion, args)
    }
}

fn not_understood(name: &str, args: &[&str], reason: &str) -> Failure {
    Failure::Refused(format!("${{{}}}, is not understood. {reason}", [&[name], args].concat().join(";")))
}

/// The items of all the lists.
fn items<'a>(lists: &[&'a str]) -> Vec<&'a str> {
    lists.iter().flat_map(|list| split_list(list)).collect()
}

/// The items of a list in which, for bnd, quotes do not protect commas.
fn plain_items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty())
}

/// Joins results as they are made, so that the size limit stops a long list early.
fn join_each<T>(
    expansion: &mut Expansion<'_>,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut make: impl FnMut(&mut Expansion<'_>, T) -> Outcome,
) -> Outcome {
    let mut result = String::new();
    for (index, item) in items.into_iter().enumerate() {
        result.push_str(if index == 0 { "" } else { separator });
        result.push_str(&make(expansion, item)?);
        expansion.meter.fits(result.len())?;
    }
    Ok(result)
}

fn regex(expansion: &mut Expansion<'_>, pattern: &str) -> Result<JavaRegex, Failure> {
    expansion.meter.charge(HEAVY_WORK.saturating_add(pattern.len().saturating_mul(1 << 10)))?;
    Ok(JavaRegex::compile(pattern)?)
}

fn sign(order: std::cmp::Ordering) -> String {
    (order as i8).to_string()
}

fn unsupported(what: &str, remedy: &str) -> Failure {
    let message = format!("Sheaf does not support {}", excerpt(what));
    Failure::Reported(Diagnostic::error(Code::UnsupportedMacro, message).remedy(remedy))
}

impl From<String> for Failure {
    fn from(reason: String) -> Self {
        Self::Refused(reason)
    }
}

impl From<&str> for Failure {
    fn from(reason: &str) -> Self {
        Self::Refused(reason.to_owned())
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Thrown(reason) => Self::Refused(reason),
            Fault::Limit(limit) => Self::Limit(limit),
        }
    }
}

//! Bounds that keep a runaway instruction from taking the build down. bnd has none; real projects stay far below.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use sheaf_diagnostics::{Code, Diagnostic};

/// How deeply macros may be nested in, or called by, one another.
pub const MACRO_DEPTH: usize = 200;
/// How many bytes macros may add to one value, or to one preprocessed file.
pub const EXPANDED_BYTES: usize = 8 << 20;
/// The work that all the macros of one set of instructions may do, in units of one byte copied.
pub const MACRO_WORK: usize = 1 << 30;
/// How deeply files may include one another.
pub const INCLUDE_DEPTH: usize = 50;
/// How often a regular expression may backtrack in one search.
pub const REGEX_STEPS: usize = 1 << 20;
/// How deeply the groups of a regular expression may be nested.
pub const PATTERN_DEPTH: usize = 50;

/// The work of resolving one macro, besides its bytes.
pub(crate) const CALL_WORK: usize = 1 << 10;
/// The work of compiling a regular expression, opening a file or starting a process.
pub(crate) const HEAVY_WORK: usize = 1 << 17;
/// The work that a read may do without drawing on [`MACRO_WORK`], so that plain reads never run out.
const FREE_WORK: usize = 1 << 20;
const FREE_WORK_PER_BYTE: usize = 1 << 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Depth,
    Size,
    Work,
    RegexSteps,
}

/// The work left to one set of instructions. The first limit that is passed empties it, so no read pays twice.
#[derive(Debug, Default)]
pub(crate) struct Budget {
    spent: AtomicUsize,
    passed: OnceLock<Diagnostic>,
}

/// One read's view of the [`Budget`].
pub(crate) struct Meter<'a> {
    budget: &'a Budget,
    free: usize,
    largest: usize,
}

impl Limit {
    pub fn diagnostic(self, input: &str) -> Diagnostic {
        match self {
            Self::Depth => Diagnostic::error(
                Code::MacroDepthLimit,
                format!("Macros are nested more than {MACRO_DEPTH} deep in {input}"),
            )
            .remedy("Look for a macro that calls itself without end."),
            Self::Size => Diagnostic::error(
                Code::MacroSizeLimit,
                format!("Macros expand to more than {} MiB in {input}", EXPANDED_BYTES >> 20),
            )
            .remedy("Look for a value that repeats another many times over."),
            Self::Work => Diagnostic::error(
                Code::MacroWorkLimit,
                format!("Macros take more than {MACRO_WORK} units of work, the last of them in {input}"),
            )
            .remedy("Look for macros that call one another many times over."),
            Self::RegexSteps => Diagnostic::error(
                Code::RegexStepLimit,
                format!("A regular expression takes more than {REGEX_STEPS} steps in {input}"),
            )
            .remedy("Avoid a repetition inside a repetition, as in (a+)+."),
        }
    }
}

impl Budget {
    pub fn meter(&self, input_bytes: usize) -> Meter<'_> {
        let free = input_bytes.saturating_mul(FREE_WORK_PER_BYTE).saturating_add(FREE_WORK);
        Meter { budget: self, free, largest: input_bytes.saturating_add(EXPANDED_BYTES) }
    }
}

impl Meter<'_> {
    pub fn charge(&mut self, work: usize) -> Result<(), Limit> {
        let owed = work.saturating_sub(self.free);
        self.free = self.free.saturating_sub(work);
        if owed == 0 {
            return Ok(());
        }
        let add = |spent: usize| Some(spent.saturating_add(owed)).filter(|spent| *spent <= MACRO_WORK);
        self.budget.spent.fetch_update(Ordering::Relaxed, Ordering::Relaxed, add).map(drop).or(Err(Limit::Work))
    }

    /// [`Self::charge`], in the form that a regular expression takes.
    pub fn payer(&mut self) -> impl FnMut(usize) -> Result<(), Limit> {
        |work| self.charge(work)
    }

    pub fn fits(&self, bytes: usize) -> Result<(), Limit> {
        if bytes > self.largest { Err(Limit::Size) } else { Ok(()) }
    }

    /// The error for a limit. Running out of work after another limit was passed is the same fault, and says so.
    pub fn pass(&self, limit: Limit, diagnostic: Diagnostic) -> Diagnostic {
        let first = self.budget.passed.get_or_init(|| diagnostic.clone());
        self.budget.spent.store(MACRO_WORK, Ordering::Relaxed);
        if limit == Limit::Work { first.clone() } else { diagnostic }
    }
}

//! One read of an instruction: the state that its macros share, and the expansion of text.

mod lookup;
mod scan;

use std::borrow::Cow;

use sheaf_diagnostics::{Diagnostic, Diagnostics, Place, Severity};

use self::scan::{Call, Piece, Scanner};
use crate::Setting;
use crate::bindings::Bindings;
use crate::limits::{CALL_WORK, Limit, MACRO_DEPTH, Meter};
use crate::text::{excerpt, slashed};

/// Stands in for the `$` of a macro in text from a dependency, until the read is over. It is a Unicode noncharacter.
const INERT_DOLLAR: char = '\u{FDD0}';

pub(crate) struct Expansion<'a> {
    bindings: &'a Bindings<'a>,
    out: &'a mut Diagnostics,
    pub meter: Meter<'a>,
    /// The instruction that is being read.
    key: Option<&'a str>,
    /// Where the text that is being expanded was written.
    pub place: Option<Place>,
    /// The arguments of the properties that are being called, and the values of `${template}`; the innermost last.
    scope: Vec<(String, String)>,
    /// The macros that are being expanded, outermost first.
    chain: Vec<String>,
    /// Cycles are looked for in `chain[root + 1..]`; `chain[root]` is the text that they stand in.
    root: usize,
    depth: usize,
    has_inert_text: bool,
}

/// What a read gives.
pub(crate) trait Answer {
    fn text(&mut self) -> Option<&mut String>;
}

impl<'a> Expansion<'a> {
    /// Does one read. `None` means that a limit was passed, which is reported.
    pub fn run<T: Answer>(
        bindings: &'a Bindings<'a>,
        key: Option<&'a str>,
        place: Option<&Place>,
        input_bytes: usize,
        out: &'a mut Diagnostics,
        read: impl FnOnce(&mut Self) -> Result<T, Limit>,
    ) -> Option<T> {
        let meter = bindings.budget.meter(input_bytes);
        let (place, scope, chain) = (place.cloned(), Vec::new(), Vec::new());
        let mut this =
            Self { bindings, out, meter, key, place, scope, chain, root: 0, depth: 0, has_inert_text: false };
        let mut answer = read(&mut this).map_err(|limit| this.report_limit(limit)).ok()?;
        if let Some(text) = answer.text().filter(|_| this.has_inert_text) {
            *text = text.replace(INERT_DOLLAR, "$");
        }
        Some(answer)
    }

    pub fn setting(&self) -> &'a Setting {
        self.bindings.setting
    }

    /// Expands text in which the enclosing macros may appear again without counting as a cycle.
    pub fn expand_afresh(&mut self, text: &str) -> Result<String, Limit> {
        if !text.contains('$') {
            return self.expand(text);
        }
        let outer = std::mem::replace(&mut self.root, self.chain.len());
        let result = self.expand_within(text, text)?;
        self.root = outer;
        Ok(result)
    }

    /// Expands with more local values in scope.
    pub fn scoped<T>(
        &mut self,
        values: impl IntoIterator<Item = (String, String)>,
        read: impl FnOnce(&mut Self) -> Result<T, Limit>,
    ) -> Result<T, Limit> {
        let outer = self.scope.len();
        self.scope.extend(values);
        let result = read(self)?;
        self.scope.truncate(outer);
        Ok(result)
    }

    /// Records a message at the place that is being expanded.
    pub fn report(&mut self, mut diagnostic: Diagnostic) -> Result<(), Limit> {
        // The new message is compared with every earlier one.
        self.meter.charge(self.out.iter().len() * 8)?;
        if !self.scope.is_empty() {
            // bnd loses what a called property or a template reports, so that must not fail a build.
            diagnostic.severity = diagnostic.severity.min(Severity::Warning);
        }
        diagnostic.message = diagnostic.message.replace(INERT_DOLLAR, "$");
        diagnostic.place = diagnostic.place.or_else(|| self.place.clone());
        diagnostic.culprit = diagnostic.culprit.or_else(|| self.key.map(|key| format!("in {key}")));
        self.out.push(diagnostic);
        Ok(())
    }

    fn expand(&mut self, text: &str) -> Result<String, Limit> {
        self.meter.charge(text.len())?;
        self.descend()?;
        let base = (!self.bindings.sandboxed && text.contains("./")).then(|| slashed(&self.setting().base));
        let mut result = String::new();
        for piece in Scanner::new(text, base.as_deref()) {
            let part = match piece? {
                Piece::Text(text) => text,
                Piece::Call(call) => Cow::Owned(self.call(&call)?),
            };
            self.meter.charge(part.len())?;
            self.meter.fits(result.len() + part.len())?;
            if result.is_empty() { result = part.into_owned() } else { result.push_str(&part) }
        }
        self.depth -= 1;
        Ok(result)
    }

    fn descend(&mut self) -> Result<(), Limit> {
        self.depth += 1;
        if self.depth > MACRO_DEPTH { Err(Limit::Depth) } else { Ok(()) }
    }

    fn expand_within(&mut self, link: &str, text: &str) -> Result<String, Limit> {
        self.chain.push(link.to_owned());
        let result = self.expand(text)?;
        self.chain.pop();
        Ok(result)
    }

    fn call(&mut self, call: &Call) -> Result<String, Limit> {
        let key = call.key.as_str();
        self.meter.charge(CALL_WORK + key.len() * 4)?;
        if let Some(cycle) = self.cycle(key) {
            return Ok(cycle);
        }
        let mut args = Vec::new();
        let mut size = 0;
        for raw in call.parts() {
            self.meter.charge(CALL_WORK / 8)?;
            let arg = self.expand(raw)?;
            size += arg.len();
            self.meter.fits(size)?;
            args.push(arg);
        }
        Ok(self.resolve(key, &args)?.unwrap_or_else(|| format!("${}{key}{}", call.open, call.close)))
    }

    /// bnd's marker for a macro that is met again while it is being expanded.
    fn cycle(&self, key: &str) -> Option<String> {
        let links = self.chain.get(self.root..)?;
        links.iter().skip(1).any(|link| link == key).then(|| {
            format!("${{infinite:[{}]}}", links.iter().rev().map(String::as_str).collect::<Vec<_>>().join(","))
        })
    }

    /// The text with its macros disarmed, so that they stay text whichever macros it passes through.
    fn inert(&mut self, text: &str) -> String {
        let mut result = String::with_capacity(text.len());
        let mut chars = text.chars().peekable();
        while let Some(c) = chars.next() {
            let disarms = c == '$' && chars.peek().is_some_and(|next| scan::closing(*next).is_some());
            self.has_inert_text |= disarms;
            result.push(if disarms { INERT_DOLLAR } else { c });
        }
        result
    }

    /// A limit unwinds without popping, so the chain still names the macros that led to it.
    fn report_limit(&mut self, limit: Limit) {
        let outermost = self.key.or(self.chain.first().map(String::as_str)).unwrap_or("a value");
        let mut diagnostic = limit.diagnostic(&excerpt(outermost)).at(self.place.clone());
        if let Some(innermost) = self.chain.get(1..).and_then(<[_]>::last) {
            diagnostic.message = format!("{}, at ${{{}}}", diagnostic.message, excerpt(innermost));
        }
        self.out.push(self.meter.pass(limit, diagnostic));
    }
}

impl Answer for String {
    fn text(&mut self) -> Option<&mut String> {
        Some(self)
    }
}

impl Answer for Option<String> {
    fn text(&mut self) -> Option<&mut String> {
        self.as_mut()
    }
}

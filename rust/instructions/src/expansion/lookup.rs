//! What a name stands for: a local, a property, a command, a system property, an environment variable or a key of the
//! profile, in that order.

use sheaf_diagnostics::{Code, Diagnostic, Place};
use sheaf_osgi::{Clause, parse_header};

use super::Expansion;
use crate::Selector;
use crate::decorate::decorate;
use crate::limits::{CALL_WORK, HEAVY_WORK, Limit};
use crate::macros::{self, Failure};

/// A property that is called sees `${0}` up to this number, less one.
const ARGUMENTS: usize = 16;
/// What a built-in macro spends on a byte of its arguments: it may split, sort or search them.
const WORK_PER_ARGUMENT_BYTE: usize = 16;

/// A value before expansion.
struct Raw {
    text: String,
    place: Option<Place>,
}

impl Expansion<'_> {
    /// The expanded value of a key, as an instruction is read: without commands, and without a warning if it is unset.
    pub fn property(&mut self, key: &str) -> Result<Option<String>, Limit> {
        if self.bindings.properties.get(key).is_none()
            && let Some(selector) = self.selector(key)?.filter(|selector| selector.literal().is_none())
        {
            let keys = self.matching_keys(&selector)?;
            return Ok(Some(self.joined(&keys)?).filter(|values| !values.is_empty()));
        }
        self.exact_property(key)
    }

    /// As [`Self::property`], or else the value of a command that needs no arguments, such as `bsn`.
    pub fn property_or_command(&mut self, key: &str) -> Result<Option<String>, Limit> {
        if let Some(value) = self.property(key)? {
            return Ok(Some(value));
        }
        match self.command(key, &[]) {
            Err(Failure::Limit(limit)) => Err(limit),
            outcome => Ok(outcome.ok()),
        }
    }

    /// The clauses of `key` and `key.*` with `key+` and `key++` applied. With `literals`, `key+` adds clauses too.
    pub fn decorated(&mut self, key: &str, literals: bool) -> Result<Vec<Clause>, Limit> {
        let mut clauses = self.merged(key)?;
        for (marks, adds) in [("+", literals), ("++", true)] {
            let decorators = self.merged(&format!("{key}{marks}"))?;
            self.meter.charge(decorators.len().saturating_mul(clauses.len() + decorators.len()).saturating_mul(16))?;
            clauses = decorate(clauses, decorators, adds, self.place.as_ref(), self.out);
        }
        Ok(clauses)
    }

    /// The value of the macro `key`, whose name and expanded arguments are `args`. `None` leaves it in the text.
    pub(super) fn resolve(&mut self, key: &str, args: &[String]) -> Result<Option<String>, Limit> {
        let Some((name, rest)) = args.split_first() else { return Ok(None) };
        let selector = if rest.is_empty() { self.selector(name)? } else { None };
        if let Some(selector) = selector.as_ref().filter(|selector| selector.literal().is_none()) {
            return self.wildcard(key, selector).map(Some);
        }
        let name = selector.as_ref().and_then(Selector::literal).unwrap_or(name);
        if let Some(raw) = self.raw(name) {
            return self.substitute(key, raw, args).map(Some);
        }
        if name.is_empty() {
            let warning = Diagnostic::warning(Code::EmptyMacroName, format!("Found empty macro key '{key}'"));
            self.report(
                warning.remedy(
                    "Put a name between the brackets, or a backslash before the $, which is two in a bnd file.",
                ),
            )?;
        }
        self.chain.push(key.to_owned());
        let outcome = self.command(name, rest);
        if let Err(Failure::Limit(limit)) = outcome {
            return Err(limit);
        }
        self.chain.pop();
        match outcome {
            Ok(text) => return self.expand_within(key, &text).map(Some),
            Err(Failure::Later) => return Ok(None),
            Err(Failure::Refused(reason)) => self.report(macros::refusal(&reason, args))?,
            Err(Failure::Reported(diagnostic)) => self.report(diagnostic)?,
            Err(Failure::Nothing | Failure::Limit(_)) => {}
        }
        if let Some(value) = self.outside(name).filter(|_| rest.is_empty()) {
            return Ok(Some(value));
        }
        if let Some(raw) = self.profiled(name)? {
            return self.substitute(key, raw, args).map(Some);
        }
        // Values such as `${@}` arrive in a later stage.
        if !key.starts_with('@') {
            self.report(self.unknown(key, name))?;
        }
        Ok(None)
    }

    fn unknown(&self, key: &str, name: &str) -> Diagnostic {
        let warning = Diagnostic::warning(Code::UnknownMacro, format!("No translation found for macro: {key}"));
        if self.bindings.sandboxed {
            warning.remedy("Text from a dependency can use only the macros that compute from their arguments.")
        } else if let Some(known) = macros::find(name) {
            warning.remedy(format!("{} gave no value for these arguments.", known.usage))
        } else if macros::is_workspace_only(name) {
            warning.remedy(format!("${{{name}}} needs a bnd workspace, which Sheaf does not have."))
        } else {
            warning.remedy(
                "Define it as a property, or keep the text with a backslash before the $, which is two in a bnd file.",
            )
        }
    }

    fn exact_property(&mut self, key: &str) -> Result<Option<String>, Limit> {
        self.meter.charge(CALL_WORK)?;
        let raw = match self.raw(key) {
            Some(raw) => raw,
            None => match (self.outside(key), self.profiled(key)?) {
                (None, Some(raw)) => raw,
                (value, _) => return Ok(value),
            },
        };
        self.at_place(raw.place, |this| this.expand_afresh(&raw.text)).map(Some)
    }

    fn merged(&mut self, key: &str) -> Result<Vec<Clause>, Limit> {
        let keys: Vec<String> = self.bindings.family(key).into_iter().map(str::to_owned).collect();
        let text = self.joined(&keys)?;
        // Names that share their parameters each get a copy of them.
        let copies: usize =
            text.split(',').map(|clause| clause.matches(';').count().saturating_mul(clause.len())).sum();
        self.meter.charge(copies.saturating_add(text.len() * WORK_PER_ARGUMENT_BYTE))?;
        Ok(parse_header(&text).0)
    }

    /// The values of `keys` that are not empty, joined by commas.
    fn joined(&mut self, keys: &[String]) -> Result<String, Limit> {
        let mut result = String::new();
        for key in keys {
            if let Some(value) = self.exact_property(key)?.filter(|value| !value.is_empty()) {
                result.push_str(if result.is_empty() { "" } else { "," });
                result.push_str(&value);
                self.meter.fits(result.len())?;
            }
        }
        Ok(result)
    }

    fn wildcard(&mut self, key: &str, selector: &Selector) -> Result<String, Limit> {
        let mut result = String::new();
        self.chain.push(key.to_owned());
        for (index, name) in self.matching_keys(selector)?.iter().enumerate() {
            self.meter.charge(CALL_WORK)?;
            result.push_str(if index == 0 { "" } else { "," });
            if let Some(cycle) = self.cycle(name) {
                result.push_str(&cycle);
            } else if let Some(raw) = self.raw(name) {
                result.push_str(&self.substitute(name, raw, &[])?);
            }
            self.meter.fits(result.len())?;
        }
        self.chain.pop();
        Ok(result)
    }

    /// The name as a selector, unless it is plain. One that is no valid pattern counts as plain.
    fn selector(&mut self, name: &str) -> Result<Option<Selector>, Limit> {
        if name.contains(['(', '[', '{']) {
            self.meter.charge(HEAVY_WORK)?;
        }
        let is_plain = !name.contains(['*', '?', '|', '(', '[', '{', '!', '=', '~', '\\']) && !name.ends_with(":i");
        Ok(if is_plain { None } else { Selector::new(name).ok() })
    }

    fn matching_keys(&mut self, selector: &Selector) -> Result<Vec<String>, Limit> {
        let locals = self.scope.iter().chain(&self.bindings.locals).map(|(key, _)| key.as_str());
        let properties = self.bindings.properties.iter().map(|(key, _)| key);
        let mut keys = Vec::new();
        for key in locals.chain(properties.filter(|_| !self.bindings.sandboxed)) {
            self.meter.charge(CALL_WORK / 8)?;
            if selector.test(key, &mut self.meter.payer())? {
                keys.push(key.to_owned());
            }
        }
        keys.sort();
        keys.dedup();
        Ok(keys)
    }

    fn substitute(&mut self, key: &str, raw: Raw, args: &[String]) -> Result<String, Limit> {
        let mut arguments = Vec::new();
        if let [_, rest @ ..] = args
            && !rest.is_empty()
        {
            self.meter.charge(CALL_WORK)?;
            let value = |index: usize| args.get(index).map_or("null", String::as_str).to_owned();
            arguments.extend((0..ARGUMENTS).map(|index| (index.to_string(), value(index))));
            arguments.push(("#".to_owned(), rest.join(",")));
        }
        self.at_place(raw.place, |this| this.scoped(arguments, |this| this.expand_within(key, &raw.text)))
    }

    fn at_place<T>(
        &mut self,
        place: Option<Place>,
        read: impl FnOnce(&mut Self) -> Result<T, Limit>,
    ) -> Result<T, Limit> {
        let Some(place) = place else { return read(self) };
        let outer = self.place.replace(place);
        let result = read(self)?;
        self.place = outer;
        Ok(result)
    }

    fn raw(&mut self, name: &str) -> Option<Raw> {
        let bindings = self.bindings;
        if let Some((_, value)) = self.scope.iter().rfind(|(key, _)| key == name) {
            return Some(Raw { text: value.clone(), place: None });
        }
        if let Some(value) = bindings.local(name) {
            let text = if name.starts_with('@') { self.inert(value) } else { value.to_owned() };
            return Some(Raw { text, place: None });
        }
        let (properties, name) = match name.strip_prefix('^') {
            Some(name) => (bindings.parent, name),
            None => (bindings.properties, name),
        };
        if bindings.sandboxed {
            return None;
        }
        let supplied = || bindings.setting.front_end.as_ref()?.property(name);
        let text = properties.get(name).map(str::to_owned).or_else(supplied)?;
        Some(Raw { text, place: properties.place(name).cloned() })
    }

    fn profiled(&mut self, name: &str) -> Result<Option<Raw>, Limit> {
        const PROFILE: &str = "-profile";
        // A macro in the profile's own name cannot depend on the profile.
        let Some(raw) = self.raw(PROFILE).filter(|_| self.chain.iter().all(|link| link != PROFILE)) else {
            return Ok(None);
        };
        let profile = self.expand_within(PROFILE, &raw.text)?;
        Ok(self.raw(&format!("[{profile}]{name}")))
    }

    fn outside(&self, name: &str) -> Option<String> {
        if self.bindings.sandboxed {
            return None;
        }
        self.setting().system.get(name).cloned().or_else(|| macros::variable(name.strip_prefix("env.")?))
    }

    fn command(&mut self, name: &str, args: &[String]) -> Result<String, Failure> {
        let args: Vec<&str> = args.iter().map(String::as_str).collect();
        if let Some(known) = macros::find(name).filter(|known| known.is_pure || !self.bindings.sandboxed) {
            self.meter.charge(args.iter().map(|arg| arg.len() * WORK_PER_ARGUMENT_BYTE).sum())?;
            let text = known.call(self, name, &args)?;
            self.meter.fits(text.len())?;
            return Ok(text);
        }
        if self.bindings.sandboxed || name.starts_with('-') {
            return Err(Failure::Nothing);
        }
        let name = name.replace('-', "_");
        let outcome = (self.bindings.commands.and_then(|commands| commands.run(&name, &args, self.out)))
            .or_else(|| self.setting().front_end.as_ref()?.command(&name, &args));
        Ok(self.inert(&outcome.ok_or(Failure::Nothing)??))
    }
}

//! Reading instructions with their macros expanded.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_osgi::{Clause, HeaderError, parse_header};

use crate::Setting;
use crate::bindings::{Bindings, Commands};
use crate::decorate::decorate;
use crate::expansion::Expansion;
use crate::text::{is_true, unix_lines};

/// The keys in which a fault of syntax fails a build with bnd. In others, such as `Import-Package`, it reads on.
const STRICT_KEYS: &str = "Bundle-SymbolicName Export-Package Fragment-Host Include-Resource Provide-Capability \
    Require-Bundle Require-Capability -conditionalpackage -exportcontents -fixupmessages -includepackage \
    -includeresource -namesection -plugin -privatepackage";

/// A view of [`Instructions`](crate::Instructions), with the local values and commands of one stage.
#[derive(Clone)]
pub struct Reader<'a>(pub(crate) Bindings<'a>);

impl<'a> Reader<'a> {
    pub fn with_commands(self, commands: &'a dyn Commands) -> Self {
        Self(Bindings { commands: Some(commands), ..self.0 })
    }

    /// Adds a value that hides the property of that name. A key that starts with `@` holds a fact about a class or a
    /// dependency, so macros in its value are never expanded.
    pub fn with_local(mut self, key: &str, value: impl Into<String>) -> Self {
        self.0.locals.retain(|(old, _)| old != key);
        self.0.locals.push((key.to_owned(), value.into()));
        self
    }

    /// A reader for text from a dependency, whose macros see only the locals and the macros that only compute.
    pub fn sandboxed(self) -> Self {
        Self(Bindings { sandboxed: true, ..self.0 })
    }

    /// A reader for the parts of an instruction that bnd expands a second time, once it knows the package or entry. The
    /// first time has used up the escapes, so it is sandboxed if any value has macros from a dependency.
    pub fn for_second_pass(&self) -> Self {
        Self(Bindings { sandboxed: self.0.sandboxed || self.0.has_foreign_macros, ..self.0.clone() })
    }

    /// Whether `key` is a local or a property, directly or through `-profile`.
    pub fn has(&self, key: &str) -> bool {
        self.0.raw(key).is_some() || self.profiled(key).is_some()
    }

    /// Whether a front end filled `key` in because nobody set it.
    pub fn is_default(&self, key: &str) -> bool {
        self.0.properties.is_default(key)
    }

    pub fn place(&self, key: &str) -> Option<Place> {
        let properties = self.0.properties;
        match properties.get(key) {
            Some(_) => properties.place(key).cloned(),
            None => properties.place(&self.profiled(key)?).cloned(),
        }
    }

    /// The expanded value. A key with wildcards joins the values that match it.
    pub fn get(&self, key: &str, out: &mut Diagnostics) -> Option<String> {
        let size = self.0.raw(key).map_or(0, str::len);
        Expansion::run(&self.0, Some(key), None, size, out, |expansion| expansion.property(key))
            .unwrap_or(Some(String::new()))
    }

    /// Whether the value is set and [true](is_true).
    pub fn flag(&self, key: &str, out: &mut Diagnostics) -> bool {
        self.get(key, out).is_some_and(|value| is_true(&value))
    }

    pub fn expand(&self, text: &str, place: Option<&Place>, out: &mut Diagnostics) -> String {
        Expansion::run(&self.0, None, place, text.len(), out, |expansion| expansion.expand_afresh(text))
            .unwrap_or_default()
    }

    /// Expands a resource as `-includeresource: {file}` does: line by line, and every line then ends in `\n`.
    pub fn preprocess(&self, text: &str, place: Option<&Place>, out: &mut Diagnostics) -> String {
        let lines = |expansion: &mut Expansion<'_>| {
            let mut result = String::with_capacity(text.len() + 1);
            for (line, number) in unix_lines(text).split_terminator('\n').zip(1..) {
                expansion.place = place.map(|place| Place::line(place.file.clone(), place.line.unwrap_or(number)));
                result.push_str(&expansion.expand_afresh(line)?);
                result.push('\n');
                expansion.meter.fits(result.len())?;
            }
            Ok(result)
        };
        Expansion::run(&self.0, None, place, text.len(), out, lines).unwrap_or_default()
    }

    pub fn clauses(&self, key: &str, out: &mut Diagnostics) -> Vec<Clause> {
        self.get(key, out).map(|text| read_clauses(&text, key, self.place(key).as_ref(), out)).unwrap_or_default()
    }

    /// The values of `key` and every `key.*` in the order of their keys, joined by commas.
    pub fn merged_text(&self, key: &str, out: &mut Diagnostics) -> String {
        let values = self.0.family(key).into_iter().filter_map(|key| self.get(key, out));
        values.filter(|value| !value.is_empty()).collect::<Vec<_>>().join(",")
    }

    /// The clauses of `key` and every `key.*`.
    pub fn merged(&self, key: &str, out: &mut Diagnostics) -> Vec<Clause> {
        self.0.family(key).into_iter().flat_map(|key| self.clauses(key, out)).collect()
    }

    /// Applies the decorator `key+`, and if `literals` is set also `key++`, whose unmatched names become clauses.
    pub fn decorate(&self, key: &str, clauses: Vec<Clause>, literals: bool, out: &mut Diagnostics) -> Vec<Clause> {
        let mut apply = |key: String, clauses, adds| {
            decorate(clauses, self.merged(&key, out), adds, self.place(&key).as_ref(), out)
        };
        let clauses = apply(format!("{key}+"), clauses, false);
        if literals { apply(format!("{key}++"), clauses, true) } else { clauses }
    }

    pub(crate) fn setting(&self) -> &'a Setting {
        self.0.setting
    }

    /// `[profile]key`, if that is set.
    fn profiled(&self, key: &str) -> Option<String> {
        let profile = self.expand(self.0.raw("-profile")?, None, &mut Diagnostics::new());
        Some(format!("[{profile}]{key}")).filter(|key| self.0.raw(key).is_some())
    }
}

pub(crate) fn read_clauses(text: &str, key: &str, place: Option<&Place>, out: &mut Diagnostics) -> Vec<Clause> {
    let (clauses, errors) = parse_header(text);
    for error in errors {
        let message = match &error {
            HeaderError::LateName(_) => {
                format!("{error} from {text}. Name fields must be consecutive, separated by a ';' like a;b;c;x=3;y=4")
            }
            _ => error.to_string(),
        };
        let is_strict = STRICT_KEYS.split(' ').any(|strict| key.split('.').next() == Some(strict));
        let is_empty_export = matches!(&error, HeaderError::EmptyValue(name) if !name.ends_with(':'))
            && matches!(key.split('.').next(), Some("Export-Package" | "-exportcontents"));
        let diagnostic = if error.is_limit() || is_empty_export || (is_strict && error.is_fatal()) {
            Diagnostic::error(Code::HeaderSyntax, message)
        } else {
            Diagnostic::warning(Code::HeaderSyntax, message)
        };
        let remedy = "Write clauses as name;attribute=\"value\";directive:=\"value\", with commas between them.";
        out.push(diagnostic.culprit(format!("in {key}")).at(place.cloned()).remedy(remedy));
    }
    clauses
}

//! The patterns that select packages, classes and files in bnd's headers.

use sheaf_diagnostics::Diagnostic;

use crate::JavaRegex;
use crate::glob::to_regex;
use crate::java::regex_engine::Pay;
use crate::java::replacement;
use crate::limits::Limit;

/// A glob with marks: a leading `!` negates, a leading `=` makes it literal and a trailing `:i` ignores case.
/// A trailing `.*` also matches the package itself.
#[derive(Clone, Debug)]
pub struct Selector {
    text: String,
    negated: bool,
    ignores_case: bool,
    kind: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    Literal(String),
    /// Alternatives whose only wildcard is `*`, each cut at its stars. Nearly every package pattern is one.
    Stars(Vec<Vec<String>>),
    Regex(JavaRegex),
}

impl Selector {
    pub fn new(pattern: &str) -> Result<Self, Diagnostic> {
        let (negated, ignores_case, body) = marks(pattern);
        let kind = if let Some(literal) = body.strip_prefix('=') {
            Kind::Literal(literal.to_owned())
        } else if let Some(literal) = unescaped(body) {
            Kind::Literal(literal)
        } else if ignores_case || body.contains(['?', '(', ')', '[', ']', '{', '}', '\\']) {
            let regex = JavaRegex::new(&with_case(&with_package(&to_regex(body)), ignores_case));
            Kind::Regex(regex.map_err(|error| error.culprit(format!("the pattern {pattern}")))?)
        } else {
            let body = body.trim();
            let package = body.rsplit('|').next().and_then(|last| last.strip_suffix(".*"));
            let pieces = |choice: &str| choice.split('*').map(str::to_owned).collect();
            Kind::Stars(body.split('|').chain(package).map(pieces).collect())
        };
        Ok(Self { text: pattern.to_owned(), negated, ignores_case, kind })
    }

    /// The older dialect of `-fixupmessages` and `-make`: a regular expression, in which a `*`, `?` or `|` anywhere turns
    /// the first two into wildcards and makes `.` and `$` plain. What bnd cannot compile that way is read as a glob.
    pub fn loose(pattern: &str) -> Result<Self, Diagnostic> {
        let (negated, ignores_case, body) = marks(pattern);
        let regex = match body.strip_prefix('=') {
            None if body.contains(['*', '?', '|']) => {
                with_package(&body.replace('.', "\\.").replace('$', "\\$").replace('*', ".*").replace('?', ".?"))
            }
            other => other.unwrap_or(body).to_owned(),
        };
        let compile = |regex: &str| JavaRegex::new(&with_case(regex, ignores_case));
        let regex = compile(&regex).or_else(|_| compile(&with_package(&to_regex(body))));
        let kind = Kind::Regex(regex.map_err(|error| error.culprit(format!("the pattern {pattern}")))?);
        Ok(Self { text: pattern.to_owned(), negated, ignores_case, kind })
    }

    /// Whether a [loose](Self::loose) pattern matches some part of the text.
    pub fn finds(&self, text: &str) -> bool {
        matches!(&self.kind, Kind::Regex(regex) if regex.finds(text))
    }

    /// Whether the pattern matches the whole text, be it negated or not.
    pub fn matches(&self, text: &str) -> bool {
        self.test(text, &mut |_| Ok(())).unwrap_or(false)
    }

    pub fn is_negated(&self) -> bool {
        self.negated
    }

    /// The one name that the pattern matches, if it has no wildcards.
    pub fn literal(&self) -> Option<&str> {
        match &self.kind {
            Kind::Literal(literal) => Some(literal),
            _ => None,
        }
    }

    /// A text that each match either is or, followed by a dot, starts with. `None` if the pattern has none.
    pub fn stem(&self) -> Option<&str> {
        match &self.kind {
            Kind::Literal(literal) if !self.ignores_case => Some(literal),
            Kind::Stars(choices) if !self.text.contains('|') => Some(choices[0][0].rsplit_once('.')?.0),
            _ => None,
        }
    }

    /// Whether the pattern is a bare `*`.
    pub fn is_any(&self) -> bool {
        self.text.trim_end_matches('~') == "*"
    }

    /// The pattern as it was written.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// `replacement` with `$0`, `$1` and so on filled in from the pattern's groups. `None` if the text does not match,
    /// or the replacement names a group that the pattern lacks.
    pub fn replace(&self, text: &str, replacement: &str) -> Option<String> {
        match &self.kind {
            Kind::Regex(regex) => regex.replace_whole(text, replacement),
            _ => replacement::with_whole(text, replacement).filter(|_| self.matches(text)),
        }
    }

    pub(crate) fn test(&self, text: &str, pay: Pay<'_>) -> Result<bool, Limit> {
        Ok(match &self.kind {
            Kind::Literal(literal) if self.ignores_case => literal.eq_ignore_ascii_case(text),
            Kind::Literal(literal) => literal == text,
            Kind::Stars(choices) => choices.iter().any(|pieces| matches_pieces(pieces, text).is_some()),
            Kind::Regex(regex) => regex.test(text, pay)?,
        })
    }
}

/// The pattern without its backslashes, unless it has a wildcard.
fn unescaped(body: &str) -> Option<String> {
    let mut literal = String::with_capacity(body.len());
    let mut chars = body.chars();
    while let Some(c) = chars.next() {
        match c {
            '*' | '?' | '|' | '(' | '[' | '{' => return None,
            '\\' => literal.extend(chars.next()),
            _ => literal.push(c),
        }
    }
    Some(literal)
}

/// Whether the pattern is negated, whether it ignores case, and the rest of it.
fn marks(pattern: &str) -> (bool, bool, &str) {
    let body = pattern.trim_end_matches('~');
    // bnd reads an empty pattern as one that selects nothing.
    let body = if body.is_empty() { "!*" } else { body };
    let (negated, body) = body.strip_prefix('!').map_or((false, body), |rest| (true, rest));
    let (ignores_case, body) = body.strip_suffix(":i").map_or((false, body), |rest| (true, rest));
    (negated, ignores_case, body)
}

/// Lets what stood for a trailing `.*` match the package itself.
fn with_package(regex: &str) -> String {
    regex.strip_suffix("\\..*").map_or_else(|| regex.to_owned(), |package| format!("{package}(?:\\..*)?"))
}

fn with_case(regex: &str, ignores_case: bool) -> String {
    format!("{}{regex}", if ignores_case { "(?i)" } else { "" })
}

/// Taking each inner piece at its first occurrence leaves the most room for the others, so nothing backtracks.
fn matches_pieces(pieces: &[String], text: &str) -> Option<()> {
    let (first, others) = pieces.split_first()?;
    let rest = text.strip_prefix(first.as_str())?;
    let Some((last, inner)) = others.split_last() else { return rest.is_empty().then_some(()) };
    let rest = rest.strip_suffix(last.as_str())?;
    inner.iter().try_fold(rest, |rest, piece| Some(rest.split_once(piece.as_str())?.1)).map(drop)
}

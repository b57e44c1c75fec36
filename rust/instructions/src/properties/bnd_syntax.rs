//! The syntax of a `.bnd` file: Java's, with warnings where a mistake would otherwise pass in silence.

use std::sync::Arc;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};

use super::{Properties, control_escape, is_blank, repeated_key, unicode_escape};

/// The headers whose quotes are checked, besides every instruction.
const CLAUSE_HEADERS: &str = "Bundle-ActivationPolicy Bundle-Activator Bundle-Blueprint Bundle-ClassPath \
    Bundle-Developers Bundle-Icon Bundle-License Bundle-NativeCode Bundle-SCM Bundle-SymbolicName \
    Bundle-UpdateLocation DynamicImport-Package Export-Package Export-Service Fragment-Host Ignore-Package \
    Import-Package Import-Service Launcher-Plugin Private-Package Provide-Capability Require-Bundle \
    Require-Capability Service-Component Test-Cases";

/// Each warning quotes its entry, so a binary file read by mistake would otherwise flood the log.
const MOST_WARNINGS: usize = 200;

pub fn parse(text: &str, file: &str, out: &mut Diagnostics) -> Properties {
    let mut parser = Parser { text, at: 0, line: 1, entry_start: 0, file: file.into(), warnings: 0, out };
    let mut properties = Properties::default();
    while parser.at < text.len() {
        parser.entry_start = parser.at;
        parser.skip_blanks();
        match parser.peek() {
            '\n' => {}
            '#' | '!' => parser.at += parser.rest().find('\n').unwrap_or(parser.rest().len()),
            _ => parser.entry(&mut properties),
        }
        parser.advance();
    }
    properties
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    line: u32,
    entry_start: usize,
    file: Arc<str>,
    warnings: usize,
    out: &'a mut Diagnostics,
}

impl<'a> Parser<'a> {
    fn entry(&mut self, properties: &mut Properties) {
        let place = Place::line(self.file.clone(), self.line);
        let (key, has_escape) = self.key();
        if has_escape || key.contains([',', ';', '"', '\'', '(', ')', '!', '#']) {
            let remedy = "If this continues the line above, end that line with a backslash.";
            self.warn(Diagnostic::warning(Code::InvalidPropertyKey, format!("Invalid property key: `{key}`")), remedy);
        }
        self.skip_blanks();
        if matches!(self.peek(), ':' | '=') {
            self.advance();
            self.skip_blanks();
        } else if self.peek() == '\n' {
            let message = format!(
                "No value specified for key: {key}. An empty value should be specified as '{key}:' or '{key}='"
            );
            let remedy = "If this continues the line above, end that line with a backslash.";
            self.warn(Diagnostic::warning(Code::PropertyWithoutValue, message), remedy);
        }
        let value = self.value(key.starts_with('-') || CLAUSE_HEADERS.split(' ').any(|header| header == key));
        // Some write comments after `//`, which is a key like any other.
        let is_name = key.contains(char::is_alphanumeric);
        if is_name && properties.get(&key).is_some_and(|earlier| earlier.trim() != value.trim()) && self.may_warn() {
            self.out.push(repeated_key(&key, properties.place(&key), Some(place.clone())));
        }
        properties.set(key, value, Some(place));
    }

    fn key(&mut self) -> (String, bool) {
        let (mut key, mut has_escape) = (String::new(), false);
        while !matches!(self.peek(), '\n' | ':' | '=') && !is_blank(self.peek()) {
            has_escape |= self.peek() == '\\';
            key.extend(self.take());
        }
        (key, has_escape)
    }

    fn value(&mut self, checks_quotes: bool) -> String {
        let mut value = String::new();
        let mut quote = None;
        let mut after_quote = false;
        while self.peek() != '\n' {
            let c = self.peek();
            if after_quote && !is_blank(c) {
                after_quote = false;
                self.check_delimiter(c);
            }
            match quote {
                None if checks_quotes && (c == '"' || c == '\'') => quote = Some(c),
                Some(open) if c == open => (quote, after_quote) = (None, true),
                _ => {}
            }
            value.extend(self.take());
        }
        value
    }

    fn check_delimiter(&mut self, c: char) {
        let message = match c {
            ',' | ';' | '=' | ':' | '}' | ')' | ']' | '>' => return,
            '"' | '\'' => format!(
                "Found a quote '{c}' while expecting a delimeter. You should quote the whole values, you can use both \
                 single and double quotes"
            ),
            _ => format!("Expected a delimeter, like comma or semicolon, after a quoted string but found '{c}'"),
        };
        self.warn(Diagnostic::warning(Code::MissingDelimiter, message), "Put a comma or a semicolon after the quote.");
    }

    /// The next character, with its escape resolved.
    fn take(&mut self) -> Option<char> {
        let c = self.peek();
        if c != '\\' {
            self.advance();
            return Some(c);
        }
        self.at += 1;
        // Unlike Java, bnd also continues a line that ends in two backslashes.
        self.join_lines();
        let escaped = Some(self.peek()).filter(|c| *c != '\n')?;
        if escaped == 'u' {
            return Some(self.unicode());
        }
        if is_blank(escaped) {
            let message =
                "Found \\<whitespace>. This is allowed in a properties file but not in bnd to prevent mistakes";
            let remedy = "To continue the line, remove the blanks after the backslash.";
            self.warn(Diagnostic::warning(Code::BlankAfterBackslash, message), remedy);
        } else if control_escape(escaped).is_none() && !"\\:=#!\"'".contains(escaped) {
            let message = format!(
                "Found odd number of backslashes before '{escaped}'. These are silently dropped by Java properties \
                 parsing and lead to confusing behavior"
            );
            self.warn(Diagnostic::warning(Code::DroppedBackslash, message), "Double the backslash, or remove it.");
        }
        self.advance();
        control_escape(escaped).or(Some(escaped))
    }

    fn unicode(&mut self) -> char {
        if let Some((c, length)) = unicode_escape(&self.rest()[1..]) {
            self.at += length;
            self.advance();
            return c;
        }
        let digits: String = self.rest().chars().skip(1).take(4).take_while(|c| *c != '\n').collect();
        let remedy = "Write four hexadecimal digits after \\u, or double the backslash.";
        self.warn(
            Diagnostic::warning(Code::InvalidUnicodeEscape, format!("Invalid unicode string \\u{digits}")),
            remedy,
        );
        self.at += 1 + digits.len();
        self.join_lines();
        '?'
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The end of the text counts as the end of a line.
    fn peek(&self) -> char {
        self.rest().chars().next().unwrap_or('\n')
    }

    fn advance(&mut self) {
        let c = self.peek();
        self.at = self.text.len().min(self.at + c.len_utf8());
        if c == '\n' {
            self.line = self.line.saturating_add(1);
        } else {
            self.join_lines();
        }
    }

    /// Steps over each backslash that ends a line, and the indentation after it.
    fn join_lines(&mut self) {
        while self.rest().starts_with("\\\n") || self.rest() == "\\" {
            let next = self.rest().get(2..).unwrap_or_default();
            self.at = self.text.len() - next.trim_start_matches(is_blank).len();
            self.line = self.line.saturating_add(1);
        }
    }

    fn skip_blanks(&mut self) {
        self.join_lines();
        while is_blank(self.peek()) {
            self.advance();
        }
    }

    fn may_warn(&mut self) -> bool {
        self.warnings += 1;
        self.warnings <= MOST_WARNINGS
    }

    /// Quotes the entry up to the end of the line, or at a line's end up to the end of the next, as bnd does.
    fn warn(&mut self, mut warning: Diagnostic, remedy: &str) {
        if self.may_warn() {
            let line_end = self.rest().match_indices('\n').find(|(index, _)| *index > 0);
            let end = line_end.map_or(self.text.len(), |(index, _)| self.at + index);
            warning.message = format!("{}: <<{}>>", warning.message, &self.text[self.entry_start..end]);
            self.out.push(warning.at(Place::line(self.file.clone(), self.line)).remedy(remedy));
        }
    }
}

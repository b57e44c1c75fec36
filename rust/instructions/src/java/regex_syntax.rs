//! Translating Java's regular expressions. Flags are resolved here, so the result has none of its own but `(?i:)`.

use std::fmt::Write;

use super::regex_class::{self, push_char};
use super::replacement::group_number;
use crate::limits::PATTERN_DEPTH;

const LINE_ENDS: &str = r"\n\r\x{85}\x{2028}\x{2029}";
/// A class without members, in a form that every position of a pattern accepts.
const NOTHING: &str = r"[^\x{0}-\x{10FFFF}]";

#[derive(Debug)]
pub struct Translation {
    pub pattern: String,
    /// The name of each group from the first on.
    pub groups: Vec<Option<String>>,
}

/// The flags in force, by their letters.
#[derive(Clone, Copy, Default)]
pub struct Flags(u8);

pub struct Parser<'a> {
    source: &'a str,
    pub rest: &'a str,
    pub flags: Flags,
    pub depth: usize,
    /// Inside `\Q` and `\E`.
    pub quoting: bool,
    groups: Vec<Option<String>>,
}

/// An error is the message of Java's `PatternSyntaxException`.
pub fn translate(source: &str) -> Result<Translation, String> {
    let mut parser =
        Parser { source, rest: source, flags: Flags::default(), depth: 0, quoting: false, groups: Vec::new() };
    let pattern = parser.alternatives()?;
    if !parser.rest.is_empty() {
        return Err(parser.error("Unmatched closing ')'"));
    }
    Ok(Translation { pattern, groups: parser.groups })
}

impl Flags {
    fn bit(letter: char) -> Option<u8> {
        "idmsuxUc".find(letter).map(|index| 1 << index)
    }

    pub fn has(self, letter: char) -> bool {
        Self::bit(letter).is_some_and(|bit| self.0 & bit != 0)
    }

    pub fn folds_unicode(self) -> bool {
        self.has('i') && (self.has('u') || self.has('U'))
    }

    pub fn folds_ascii(self) -> bool {
        self.has('i') && !self.folds_unicode()
    }
}

impl Parser<'_> {
    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    pub fn take(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    /// Java's message for a fault at the character last taken.
    pub fn error(&self, description: &str) -> String {
        self.error_at(description, self.position().checked_sub(1))
    }

    /// Java's message for a fault at the next character.
    pub fn error_ahead(&self, description: &str) -> String {
        self.error_at(description, Some(self.position()))
    }

    /// Steps over what only steers the reading: `\Q`, `\E`, and under `(?x)` blanks and comments.
    pub fn skip_markup(&mut self) {
        loop {
            if self.eat(if self.quoting { "\\E" } else { "\\Q" }) {
                self.quoting = !self.quoting;
            } else if self.quoting || !self.flags.has('x') {
                return;
            } else if self.rest.starts_with('#') {
                self.rest = self.rest.trim_start_matches(|c| c != '\n' && c != '\r');
            } else if self.rest.starts_with([' ', '\t', '\n', '\x0B', '\x0C', '\r']) {
                self.take();
            } else {
                return;
            }
        }
    }

    pub fn descend(&mut self) -> Result<(), String> {
        self.depth += 1;
        if self.depth > PATTERN_DEPTH {
            return Err(self.error(&format!("Groups are nested more than {PATTERN_DEPTH} deep")));
        }
        Ok(())
    }

    fn position(&self) -> usize {
        self.source[..self.source.len() - self.rest.len()].chars().count()
    }

    fn error_at(&self, description: &str, index: Option<usize>) -> String {
        let source = self.source;
        match index {
            Some(index) if index < source.chars().count() => {
                format!("{description} near index {index}\n{source}\n{}^", " ".repeat(index))
            }
            Some(index) => format!("{description} near index {index}\n{source}"),
            None => format!("{description}\n{source}"),
        }
    }

    fn alternatives(&mut self) -> Result<String, String> {
        let mut pattern = String::new();
        loop {
            self.skip_markup();
            if self.rest.is_empty() || (!self.quoting && self.rest.starts_with(')')) {
                return Ok(pattern);
            }
            if !self.quoting && self.eat("|") {
                pattern.push('|');
            } else if let Some(atom) = self.atom()? {
                pattern.push_str(&self.repeated(atom)?);
            }
        }
    }

    /// `None` for a group that only sets flags.
    fn atom(&mut self) -> Result<Option<Atom>, String> {
        if !self.quoting && self.rest.starts_with('{') {
            // Java lets a counted repetition repeat nothing.
            return Ok(Some(Atom::Anchor(String::new())));
        }
        let Some(c) = self.take() else { return Ok(None) };
        Ok(Some(match c {
            _ if self.quoting => self.literal(c),
            '(' => return self.group(),
            '[' => {
                let class = regex_class::class(self)?;
                self.folded(class)
            }
            '\\' => self.escape()?,
            '.' if self.flags.has('s') => Atom::Text("(?s:.)".to_owned()),
            '.' => Atom::Text(format!("[^{}]", self.line_ends())),
            '^' if self.flags.has('m') => {
                Atom::Anchor(format!(r"(?:\A|(?<=[{}]){})(?!\z)", self.line_ends(), self.not_within_crlf()))
            }
            '^' => Atom::Anchor(r"\A".to_owned()),
            '$' if self.flags.has('m') => {
                Atom::Anchor(format!(r"(?=[{}]|\z){}", self.line_ends(), self.not_within_crlf()))
            }
            '$' => self.final_line_end(),
            '*' | '+' | '?' => return Err(self.error(&format!("Dangling meta character '{c}'"))),
            _ => self.literal(c),
        }))
    }

    fn line_ends(&self) -> &'static str {
        if self.flags.has('d') { r"\n" } else { LINE_ENDS }
    }

    fn not_within_crlf(&self) -> &'static str {
        if self.flags.has('d') { "" } else { r"(?!(?<=\r)\n)" }
    }

    fn final_line_end(&self) -> Atom {
        let crlf = if self.flags.has('d') { "" } else { r"\r\n|" };
        Atom::Anchor(format!(r"(?=(?:{crlf}[{}])?\z){}", self.line_ends(), self.not_within_crlf()))
    }

    fn literal(&self, c: char) -> Atom {
        if self.flags.folds_ascii() && c.is_ascii_alphabetic() {
            return Atom::Text(format!("[{}{}]", c.to_ascii_lowercase(), c.to_ascii_uppercase()));
        }
        let mut text = String::new();
        push_char(c, &mut text);
        self.folded(text)
    }

    fn folded(&self, text: String) -> Atom {
        Atom::Text(if self.flags.folds_unicode() { format!("(?i:{text})") } else { text })
    }

    fn escape(&mut self) -> Result<Atom, String> {
        if let Some((index, rest)) = group_number(self.rest, self.groups.len()).filter(|_| !self.rest.starts_with('0'))
        {
            self.rest = rest;
            return Ok(self.backreference(index));
        }
        if self.eat("k<") {
            let name = self.group_name()?;
            let index = self.groups.iter().position(|known| known.as_ref() == Some(&name));
            let missing = || self.error(&format!("named capturing group <{name}> does not exist"));
            return Ok(self.backreference(1 + index.ok_or_else(missing)?));
        }
        for anchor in ["A", "z", "b", "B", "G"] {
            if self.eat(anchor) {
                return Ok(Atom::Anchor(format!("\\{anchor}")));
            }
        }
        if self.eat("Z") {
            return Ok(self.final_line_end());
        }
        if self.eat("R") {
            return Ok(Atom::Text(format!(r"(?:\r\n|[\x{{B}}\x{{C}}{LINE_ENDS}])")));
        }
        Ok(match regex_class::escape(self)? {
            regex_class::Item::Char(c) => self.literal(c),
            regex_class::Item::Set(set) => Atom::Text(set),
        })
    }

    fn backreference(&self, index: usize) -> Atom {
        let flag = if self.flags.has('i') { "i" } else { "" };
        Atom::Text(if index > self.groups.len() { NOTHING.to_owned() } else { format!(r"(?{flag}:\k<{index}>)") })
    }

    fn group(&mut self) -> Result<Option<Atom>, String> {
        let outer = self.flags;
        let opening = if let Some(kind) = ["?=", "?!", "?<=", "?<!", "?>"].into_iter().find(|kind| self.eat(kind)) {
            kind
        } else if self.eat("?<") {
            let name = self.group_name()?;
            if self.groups.iter().flatten().any(|known| *known == name) {
                return Err(self.error(&format!("Named capturing group <{name}> is already defined")));
            }
            self.groups.push(Some(name));
            ""
        } else if self.eat("?") {
            if !self.inline_flags()? {
                return Ok(None);
            }
            "?:"
        } else {
            self.groups.push(None);
            ""
        };
        self.descend()?;
        let inner = self.alternatives()?;
        if !self.eat(")") {
            return Err(self.error_ahead("Unclosed group"));
        }
        self.depth -= 1;
        self.flags = outer;
        let text = format!("({opening}{inner})");
        let is_empty = opening == "?:" && inner.is_empty();
        Ok(Some(if is_empty || opening.ends_with(['=', '!']) { Atom::Anchor(text) } else { Atom::Text(text) }))
    }

    /// Reads `i-s:` or `i-s)`, and tells whether a group's body follows.
    fn inline_flags(&mut self) -> Result<bool, String> {
        let mut sets = true;
        loop {
            match self.take().map(|c| (c, Flags::bit(c))) {
                Some((':', _)) => return Ok(true),
                Some((')', _)) => return Ok(false),
                Some(('-', _)) if sets => sets = false,
                Some((_, Some(bit))) => self.flags.0 = if sets { self.flags.0 | bit } else { self.flags.0 & !bit },
                Some(_) => return Err(self.error("Unknown inline modifier")),
                None => return Err(self.error_ahead("Unknown inline modifier")),
            }
        }
    }

    fn group_name(&mut self) -> Result<String, String> {
        if !self.rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Err(self.error_ahead("capturing group name does not start with a Latin letter"));
        }
        let name = self.take_while(|c| c.is_ascii_alphanumeric());
        if self.eat(">") { Ok(name) } else { Err(self.error_ahead("named capturing group is missing trailing '>'")) }
    }

    fn take_while(&mut self, accepts: impl Fn(char) -> bool) -> String {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !accepts(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken.to_owned()
    }

    fn repeated(&mut self, atom: Atom) -> Result<String, String> {
        self.skip_markup();
        let counts = if self.quoting { None } else { self.counts()? };
        let Some((least, most)) = counts else {
            let (Atom::Text(text) | Atom::Anchor(text)) = atom;
            return Ok(text);
        };
        let (lazy, possessive) = if self.eat("?") { ("?", false) } else { ("", self.eat("+")) };
        Ok(match atom {
            // What takes no text holds as often as it holds once.
            Atom::Anchor(text) if least == 0 => format!("(?:{text}|)"),
            Atom::Anchor(text) => text,
            Atom::Text(mut text) => {
                let _ = write!(text, "{{{least},{}}}{lazy}", most.map(|most| most.to_string()).unwrap_or_default());
                if possessive { format!("(?>{text})") } else { text }
            }
        })
    }

    fn counts(&mut self) -> Result<Option<(i32, Option<i32>)>, String> {
        for (sign, counts) in [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))] {
            if self.eat(sign) {
                return Ok(Some(counts));
            }
        }
        if !self.eat("{") {
            return Ok(None);
        }
        let least = self.take_while(|c| c.is_ascii_digit());
        if least.is_empty() {
            return Err(self.error_ahead("Illegal repetition"));
        }
        let most = if self.eat(",") { self.take_while(|c| c.is_ascii_digit()) } else { least.clone() };
        if !self.eat("}") {
            return Err(self.error_ahead("Unclosed counted closure"));
        }
        match (least.parse(), most.parse()) {
            (Ok(least), _) if most.is_empty() => Ok(Some((least, None))),
            (Ok(least), Ok(most)) if least <= most => Ok(Some((least, Some(most)))),
            _ => Err(self.error("Illegal repetition range")),
        }
    }
}

enum Atom {
    Text(String),
    /// Matches a position. `fancy-regex` refuses to repeat one.
    Anchor(String),
}

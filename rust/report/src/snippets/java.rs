//! The outline of a Java file: its imports, comments, types and methods. Bodies are only matched by their brackets, so
//! any release's statements pass.

use std::ops::Range;

const TYPES: [&str; 4] = ["class", "interface", "enum", "record"];
const MAX_DEPTH: usize = 100;

/// An offset in the text, and what is wrong there.
type Fault = (usize, &'static str);

pub struct Source<'a> {
    pub text: &'a str,
    pub comments: Vec<Range<usize>>,
    pub imports: Vec<&'a str>,
    pub declarations: Vec<Declaration<'a>>,
    tokens: Vec<Token<'a>>,
}

pub struct Declaration<'a> {
    pub name: &'a str,
    /// From the end of what comes before it to its name. Its comments stand here.
    pub head: Range<usize>,
    /// From its first annotation or modifier.
    pub whole: Range<usize>,
    /// Between its braces.
    pub body: Range<usize>,
}

#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    start: usize,
    /// For an opening bracket the index of the closing one, and for any other token its own.
    last: usize,
}

impl<'a> Source<'a> {
    pub fn read(text: &'a str) -> Result<Self, Fault> {
        let mut source =
            Self { text, comments: Vec::new(), imports: Vec::new(), declarations: Vec::new(), tokens: Vec::new() };
        source.tokenize()?;
        source.members(0..source.tokens.len(), 0);
        Ok(source)
    }

    fn tokenize(&mut self) -> Result<(), Fault> {
        let (mut start, mut open) = (0, Vec::new());
        while let Some(first) = self.text[start..].chars().next() {
            let rest = &self.text[start..];
            let text = &rest[..token_length(rest, first).ok_or((start, "a comment or literal is never closed"))?];
            let index = self.tokens.len();
            if text.starts_with("//") || text.starts_with("/*") {
                self.comments.push(start..start + text.len());
            } else if !first.is_whitespace() {
                self.tokens.push(Token { text, start, last: index });
            }
            if "({".contains(first) {
                open.push(index);
            } else if ")}".contains(first) {
                let opener = open.pop().filter(|it| (self.tokens[*it].text == "(") == (first == ')'));
                self.tokens[opener.ok_or((start, "a bracket closes nothing"))?].last = index;
            }
            start += text.len();
        }
        open.pop().map_or(Ok(()), |index| Err((self.tokens[index].start, "a bracket is never closed")))
    }

    /// Reads the tokens of a file, or those between the braces of a type.
    fn members(&mut self, Range { mut start, end }: Range<usize>, depth: usize) {
        while start < end {
            let (last, name, is_type) = self.member(start, end);
            let (first, closer) = (self.tokens[start], self.tokens[last].last);
            let stop = self.end_of(closer);
            let has_body = self.tokens[last].text == "{";
            if first.text == "import" {
                self.imports.push(&self.text[first.start..stop]);
            } else if let Some(name) = name {
                let head = start.checked_sub(1).map_or(0, |before| self.end_of(before))..name.start;
                let body = if has_body { self.end_of(last)..stop - 1 } else { stop..stop };
                self.declarations.push(Declaration { name: name.text, head, whole: first.start..stop, body });
            }
            if is_type && has_body && depth < MAX_DEPTH {
                self.members(last + 1..closer, depth + 1);
            }
            start = closer + 1;
        }
    }

    /// The member that starts at a token: its semicolon or opening brace, its name if it is a type or method, and
    /// whether it is a type.
    fn member(&self, start: usize, end: usize) -> (usize, Option<Token<'a>>, bool) {
        let (mut name, mut is_type, mut is_field, mut in_annotation) = (None, false, false, false);
        let mut at = start;
        loop {
            let token = self.tokens[at];
            let before = if at > start { self.tokens[at - 1].text } else { "" };
            let is_open = name.is_none() && !is_field;
            match token.text {
                ";" => return (at, name, is_type),
                "{" if !is_field => return (at, name, is_type),
                "=" if name.is_none() => is_field = true,
                "(" if is_open && !in_annotation && at > start => name = Some(self.tokens[at - 1]),
                word if is_open && TYPES.contains(&before) && word.starts_with(is_word) => {
                    (name, is_type) = (Some(token), true);
                }
                _ => {}
            }
            in_annotation = token.text == "@" || (in_annotation && (token.text == "." || ["@", "."].contains(&before)));
            if token.last + 1 >= end {
                return (at, None, false);
            }
            at = token.last + 1;
        }
    }

    fn end_of(&self, token: usize) -> usize {
        self.tokens[token].start + self.tokens[token].text.len()
    }
}

fn token_length(text: &str, first: char) -> Option<usize> {
    if text.starts_with("//") {
        Some(text.find('\n').unwrap_or(text.len()))
    } else if let Some(rest) = text.strip_prefix("/*") {
        Some(rest.find("*/")? + 4)
    } else if let Some(quote) = ["\"\"\"", "\"", "'"].into_iter().find(|quote| text.starts_with(quote)) {
        let mut is_escaped = false;
        let end = text.char_indices().skip(quote.len()).find(|(at, c)| {
            let is_end = !is_escaped && text[*at..].starts_with(quote);
            is_escaped = !is_escaped && *c == '\\';
            is_end
        });
        Some(end?.0 + quote.len())
    } else if is_word(first) {
        Some(text.find(|c| !is_word(c)).unwrap_or(text.len()))
    } else {
        Some(first.len_utf8())
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

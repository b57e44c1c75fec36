//! A place in a template's text, and the tokens that stand there.

use sheaf_diagnostics::Diagnostic;

use super::{Done, failure};

const MAX_NESTING: usize = 100;
/// A chain of operators makes a tree as deep as the chain is long.
const MAX_OPERATORS: usize = 200;

pub struct Cursor<'a> {
    pub rest: &'a str,
    pub line: u32,
    nesting: usize,
    operators: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1, nesting: 0, operators: 0 }
    }

    pub fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        self.line = self.line.saturating_add(taken.matches('\n').count().try_into().unwrap_or(u32::MAX));
        taken
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }

    pub fn skip_blanks(&mut self) {
        self.take_while(char::is_whitespace);
    }

    /// Takes a symbol or a whole word, if that comes next.
    pub fn eat(&mut self, token: &str) -> bool {
        self.skip_blanks();
        let is_whole = |after: &str| !(token.ends_with(is_word) && after.starts_with(is_word));
        let is_next = self.rest.strip_prefix(token).is_some_and(is_whole);
        self.take(if is_next { token.len() } else { 0 });
        is_next
    }

    pub fn expect(&mut self, token: &str) -> Done {
        if self.eat(token) { Ok(()) } else { Err(self.expected(token)) }
    }

    pub fn name(&mut self) -> Done<String> {
        self.skip_blanks();
        if !self.rest.starts_with(|c: char| is_word(c) && !c.is_ascii_digit()) {
            return Err(self.expected("a name"));
        }
        Ok(self.take_while(is_word).to_owned())
    }

    /// Whether a tag ends here. Its `-` and `%` are no operators.
    pub fn is_at_end(&mut self) -> bool {
        self.skip_blanks();
        ["%}", "-%}", "-}}"].iter().any(|end| self.rest.starts_with(end))
    }

    /// Takes the end of a tag, and after a hyphen the blanks that follow it.
    pub fn close(&mut self, end: &str) -> Done {
        let trims = self.eat("-");
        self.expect(end)?;
        if trims {
            self.skip_blanks();
        }
        self.operators = 0;
        Ok(())
    }

    pub fn count_operator(&mut self) -> Done {
        self.operators += 1;
        super::within(self.operators, MAX_OPERATORS, "operators in one tag")
    }

    pub fn enter(&mut self) -> Done {
        self.nesting += 1;
        super::within(self.nesting, MAX_NESTING, "tags or brackets within each other")
    }

    pub fn leave(&mut self) {
        self.nesting -= 1;
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        match self.rest.split_whitespace().next() {
            Some(found) => failure(format!("expected {what}, found {}", found.chars().take(30).collect::<String>())),
            None => failure(format!("expected {what}, found the end of the file")),
        }
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

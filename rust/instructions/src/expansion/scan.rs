//! Finding the macros in a text. Only brackets of a macro's own kind nest; the others are plain characters to it.

use std::borrow::Cow;

use crate::limits::{EXPANDED_BYTES, Limit};

pub(super) enum Piece<'a> {
    Text(Cow<'a, str>),
    Call(Call),
}

pub(super) struct Call {
    /// The text between the brackets, with escapes resolved and inner macros as written.
    pub key: String,
    /// The semicolons in `key` that separate arguments.
    separators: Vec<usize>,
    pub open: char,
    pub close: char,
}

pub(super) struct Scanner<'a> {
    text: &'a str,
    at: usize,
    /// What the dot of `./` stands for.
    base: Option<&'a str>,
}

pub fn closing(open: char) -> Option<char> {
    match open {
        '{' => Some('}'),
        '(' => Some(')'),
        '[' => Some(']'),
        '<' => Some('>'),
        '«' => Some('»'),
        '‹' => Some('›'),
        _ => None,
    }
}

impl Call {
    /// The name, then the arguments.
    pub fn parts(&self) -> impl Iterator<Item = &str> {
        let starts = [0].into_iter().chain(self.separators.iter().map(|index| index + 1));
        let ends = self.separators.iter().copied().chain([self.key.len()]);
        starts.zip(ends).map(|(start, end)| &self.key[start..end])
    }
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, base: Option<&'a str>) -> Self {
        Self { text, at: 0, base }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Takes `\$`, `\;`, or the dot of a `./` that starts a word, and gives what it stands for.
    fn shorthand(&mut self) -> Option<&'a str> {
        let rest = self.rest();
        let (meaning, length) = match rest.as_bytes() {
            // bnd leaves an escape alone at the very end of a text.
            [b'\\', b'$' | b';', _, ..] => (&rest[1..2], 2),
            [b'.', b'/', ..] if self.text[..self.at].chars().next_back().is_none_or(char::is_whitespace) => {
                (self.base?, 1)
            }
            _ => return None,
        };
        self.at += length;
        Some(meaning)
    }

    /// Takes the `$` and the bracket that open a macro. bnd wants two more characters after them.
    fn opening(&mut self) -> Option<(char, char)> {
        let mut chars = self.rest().strip_prefix('$')?.chars();
        let open = chars.next()?;
        let close = closing(open)?;
        chars.nth(1)?;
        self.at += 1 + open.len_utf8();
        Some((open, close))
    }

    /// A macro that is never closed loses its opening and is otherwise text, as in bnd.
    fn call(&mut self, open: char, close: char) -> Result<Piece<'a>, Limit> {
        let (mut key, mut separators, mut nesting) = (String::new(), Vec::new(), 1_usize);
        while let Some(c) = self.rest().chars().next() {
            if let Some(meaning) = self.shorthand() {
                key.push_str(meaning);
                if key.len() > self.text.len() + EXPANDED_BYTES {
                    return Err(Limit::Size);
                }
                continue;
            }
            self.at += c.len_utf8();
            if c == close {
                nesting -= 1;
                if nesting == 0 {
                    return Ok(Piece::Call(Call { key, separators, open, close }));
                }
            } else if c == open {
                nesting += 1;
            } else if c == ';' && nesting == 1 {
                separators.push(key.len());
            }
            key.push(c);
        }
        Ok(Piece::Text(key.into()))
    }
}

impl<'a> Iterator for Scanner<'a> {
    type Item = Result<Piece<'a>, Limit>;

    fn next(&mut self) -> Option<Self::Item> {
        let rest = self.rest();
        let (_, after_first) = rest.as_bytes().split_first()?;
        if let Some((open, close)) = self.opening() {
            return Some(self.call(open, close));
        }
        let text = self.shorthand().unwrap_or_else(|| {
            let is_special = |b: &u8| *b == b'$' || *b == b'\\' || (*b == b'.' && self.base.is_some());
            let length = 1 + after_first.iter().position(is_special).unwrap_or(after_first.len());
            self.at += length;
            &rest[..length]
        });
        Some(Ok(Piece::Text(text.into())))
    }
}

//! Reading the header grammar. It is as lenient as bnd's reader, so that every header that builds there builds here.

use crate::{Clause, Param, Params};

/// Each name of a clause gets a copy of its parameters, so a short header could otherwise fill the memory.
const MAX_COPIED_BYTES: usize = 64 << 20;
/// Each parameter is compared with those before it.
const MAX_PARAMETERS: usize = 1000;

/// A fault in a header. The clauses around it are still read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum HeaderError {
    #[error("the quote that opens at character {0} is never closed")]
    UnclosedQuote(usize),
    #[error("the parameter '{0}' stands where a clause's name belongs")]
    MissingName(String),
    #[error("Header contains name field after attribute or directive: {0}")]
    LateName(String),
    #[error("No name before '=' sign for attribute")]
    MissingKey,
    #[error("No value after '=' sign for attribute {0}")]
    MissingValue(String),
    /// A missing value before the end of the header, where bnd reads an empty value.
    #[error("No value after '=' sign for attribute {0}")]
    EmptyValue(String),
    #[error("Duplicate attribute/directive name {0}")]
    RepeatedKey(String),
    #[error("A clause passes the limit of {MAX_PARAMETERS} parameters")]
    TooManyParameters,
    #[error("The clauses pass the limit of {} MiB, as each name of a clause gets all its parameters", MAX_COPIED_BYTES >> 20)]
    TooLarge,
}

impl HeaderError {
    /// Whether bnd fails a build for it. It lets the other faults pass.
    pub fn is_fatal(&self) -> bool {
        matches!(self, Self::LateName(_) | Self::MissingKey | Self::MissingValue(_))
    }

    /// Whether the rest of the header was left unread.
    pub fn is_limit(&self) -> bool {
        matches!(self, Self::TooManyParameters | Self::TooLarge)
    }
}

/// The clauses of a header, one for each name: `a;b;x=1` gives two. A trailing `~` marks a repeat and is dropped.
pub fn parse_header(text: &str) -> (Vec<Clause>, Vec<HeaderError>) {
    let mut tokens = Tokens { text, at: 0, errors: Vec::new() };
    let (mut clauses, mut copied) = (Vec::new(), 0_usize);
    while tokens.at < text.len() {
        let (names, params) = clause(&mut tokens);
        let size =
            |it: &Param| size_of::<Param>() + it.key.len() + it.kind.as_ref().map_or(0, String::len) + it.value.len();
        let others = names.len().saturating_sub(1);
        copied = copied.saturating_add(params.iter().map(size).sum::<usize>().saturating_mul(others));
        if params.iter().len() > MAX_PARAMETERS || copied > MAX_COPIED_BYTES {
            tokens.errors.push(if copied > MAX_COPIED_BYTES {
                HeaderError::TooLarge
            } else {
                HeaderError::TooManyParameters
            });
            break;
        }
        let each = names.iter().zip(std::iter::repeat_n(params, names.len()));
        clauses.extend(each.map(|(name, params)| Clause::new(name.trim_end_matches('~'), params)));
    }
    (clauses, tokens.errors)
}

/// Parameters that stand without a clause's name, each as `key=value`. Only a limit is an error.
pub fn parse_params<'a>(pairs: impl IntoIterator<Item = &'a str>) -> Result<Params, HeaderError> {
    let (clauses, faults) = parse_header(&std::iter::once("name").chain(pairs).collect::<Vec<_>>().join(";"));
    let params = clauses.into_iter().next().map(|clause| clause.params).unwrap_or_default();
    faults.into_iter().find(HeaderError::is_limit).map_or(Ok(params), Err)
}

/// The items between commas, where a backslash protects the next character.
pub fn escaped_items(text: &str) -> Vec<String> {
    let (mut items, mut item, mut chars) = (Vec::new(), String::new(), text.chars());
    while let Some(c) = chars.next() {
        match c {
            '\\' => item.extend(chars.next()),
            ',' => items.push(std::mem::take(&mut item)),
            _ => item.push(c),
        }
    }
    items.push(item);
    items
}

/// The items of a comma-separated list, trimmed, without the empty ones. Quotes protect commas and are kept.
pub fn split_list(text: &str) -> Vec<&str> {
    let mut items = Vec::new();
    let (mut start, mut quote, mut escaped) = (0, None, false);
    for (index, c) in text.char_indices() {
        match (c, quote) {
            _ if escaped => escaped = false,
            ('\\', Some(_)) => escaped = true,
            ('"' | '\'', None) => quote = Some(c),
            (_, Some(open)) if c == open => quote = None,
            (',', None) => {
                items.push(text[start..index].trim());
                start = index + 1;
            }
            _ => {}
        }
    }
    items.push(text[start..].trim());
    items.retain(|item| !item.is_empty());
    items
}

fn clause(tokens: &mut Tokens<'_>) -> (Vec<String>, Params) {
    let mut params = Params::default();
    // The first name may hold `=`: Include-Resource writes `target=source`.
    let (first, mut separator) = tokens.next(&[',', ';']);
    let mut names = vec![first];
    while separator == Some(';') && params.iter().len() <= MAX_PARAMETERS {
        let word;
        (word, separator) = tokens.next(&[',', ';', '=']);
        if separator == Some('=') {
            let start = tokens.at;
            let value;
            (value, separator) = tokens.next(&[',', ';']);
            if word.is_empty() {
                tokens.errors.push(HeaderError::MissingKey);
                continue;
            } else if value.is_empty() && !tokens.text[start..tokens.at].contains(['"', '\'']) {
                let fault =
                    if tokens.at < tokens.text.len() { HeaderError::EmptyValue } else { HeaderError::MissingValue };
                tokens.errors.push(fault(word.clone()));
            } else if params.has(&word) {
                tokens.errors.push(HeaderError::RepeatedKey(word.clone()));
            }
            params.set(&word, value);
        } else {
            if !params.is_empty() && !word.is_empty() {
                tokens.errors.push(HeaderError::LateName(word.clone()));
            }
            names.push(word);
        }
    }
    names.retain(|name| !name.is_empty());
    if let (true, Some(param)) = (names.is_empty(), params.iter().next()) {
        tokens.errors.push(HeaderError::MissingName(param.key.clone()));
    }
    (names, params)
}

struct Tokens<'a> {
    text: &'a str,
    at: usize,
    errors: Vec<HeaderError>,
}

impl Tokens<'_> {
    /// The text up to the next separator outside quotes, and that separator. Blanks outside quotes are trimmed.
    /// A quote counts only at the start, so that a name may hold an apostrophe.
    fn next(&mut self, separators: &[char]) -> (String, Option<char>) {
        let mut token = String::new();
        let mut protected = 0;
        let mut separator = None;
        loop {
            self.copy_until(&mut token, |byte| !(byte.is_ascii_alphanumeric() || byte == b'.'));
            let Some(c) = self.take() else { break };
            if separators.contains(&c) {
                separator = Some(c);
                break;
            } else if c == '\\' && self.text[self.at..].starts_with(separators) {
                token.push(c);
                token.extend(self.take());
            } else if (c == '"' || c == '\'') && token.len() == protected {
                self.quoted(c, &mut token);
                protected = token.len();
            } else if !(c.is_whitespace() && token.is_empty()) {
                token.push(c);
            }
        }
        token.truncate(token.trim_end().len().max(protected));
        (token, separator)
    }

    fn quoted(&mut self, quote: char, token: &mut String) {
        let opened = self.at;
        loop {
            self.copy_until(token, |byte| byte == b'\\' || char::from(byte) == quote);
            let Some(c) = self.take() else { break };
            if c == quote {
                return;
            }
            if c == '\\' && self.text[self.at..].starts_with([quote, '\\']) {
                // Only a quote loses its backslash: filters and lists have escapes of their own.
                let escaped = self.take();
                token.extend(escaped.filter(|c| *c == '\\'));
                token.extend(escaped);
            } else {
                token.push(c);
            }
        }
        self.errors.push(HeaderError::UnclosedQuote(self.text[..opened].chars().count()));
    }

    /// Most of a header is runs of characters that mean nothing to its grammar. `is_end` must not cut a character.
    fn copy_until(&mut self, token: &mut String, is_end: impl Fn(u8) -> bool) {
        let rest = &self.text[self.at..];
        let length = rest.bytes().position(is_end).unwrap_or(rest.len());
        token.push_str(&rest[..length]);
        self.at += length;
    }

    fn take(&mut self) -> Option<char> {
        let c = self.text[self.at..].chars().next()?;
        self.at += c.len_utf8();
        Some(c)
    }
}

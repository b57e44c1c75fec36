//! A header as Felix's bundle repository reads it: a name keeps its quotes, and a key keeps its type.

use sheaf_osgi::{Clause, HeaderError, Headers, Param, Params, parse_header};

/// The clauses of a header, one for each name. A header that passes a limit of the grammar has none.
pub fn of(headers: &Headers, name: &str) -> Vec<Clause> {
    let text = headers.get(name).unwrap_or_default();
    // Here a single quote is an ordinary character.
    if parse_header(&text.replace('\'', "_")).1.iter().any(HeaderError::is_limit) {
        return Vec::new();
    }
    let mut clauses = Vec::new();
    for clause in split(text, ',') {
        let (mut names, mut params) = (Vec::new(), Params::default());
        for part in split(clause, ';') {
            match part.split_once('=') {
                Some((key, value)) => {
                    params.put(Param {
                        key: key.trim().to_owned(),
                        kind: None,
                        value: unquoted(value.trim()).to_owned(),
                    });
                }
                None => names.push(part),
            }
        }
        clauses.extend(names.into_iter().map(|name| Clause::new(name, params.clone())));
    }
    clauses
}

/// The parts between the separators that stand outside quotes, trimmed, and without the empty ones.
fn split(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let separates = move |c: char| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && is_quoted && !is_escaped;
        c == separator && !is_quoted
    };
    text.split(separates).map(str::trim).filter(|part| !part.is_empty())
}

fn unquoted(value: &str) -> &str {
    value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(value)
}

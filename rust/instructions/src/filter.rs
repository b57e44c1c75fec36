//! LDAP filters over properties, which `${if}` takes as a condition.

use std::cmp::Ordering;

use crate::java::string::{compare, trim};
use crate::limits::{Limit, PATTERN_DEPTH};

pub(crate) enum Filter {
    All(Vec<Filter>),
    Any(Vec<Filter>),
    Not(Box<Filter>),
    /// The value is cut at its unescaped stars.
    Test {
        key: String,
        operator: &'static str,
        pieces: Vec<String>,
    },
}

impl Filter {
    pub fn parse(text: &str) -> Option<Self> {
        term(text, 0).filter(|(_, rest)| rest.is_empty()).map(|(filter, _)| filter)
    }

    pub fn holds(&self, get: &mut impl FnMut(&str) -> Result<Option<String>, Limit>) -> Result<bool, Limit> {
        match self {
            Self::All(terms) => terms.iter().try_fold(true, |all, term| Ok(term.holds(get)? && all)),
            Self::Any(terms) => terms.iter().try_fold(false, |any, term| Ok(term.holds(get)? || any)),
            Self::Not(term) => Ok(!term.holds(get)?),
            Self::Test { key, operator, pieces } => Ok(get(key)?.is_some_and(|value| test(&value, operator, pieces))),
        }
    }
}

fn term(text: &str, depth: usize) -> Option<(Filter, &str)> {
    let text = text.trim_start().strip_prefix('(').filter(|_| depth < PATTERN_DEPTH)?.trim_start();
    let Some(mut rest) = text.strip_prefix(['&', '|', '!']) else { return comparison(text) };
    let mut terms = Vec::new();
    while terms.is_empty() || !rest.starts_with(')') {
        let (inner, after) = term(rest, depth + 1)?;
        terms.push(inner);
        rest = after.trim_start();
    }
    let filter = match text.chars().next()? {
        '&' => Filter::All(terms),
        '|' => Filter::Any(terms),
        _ => Filter::Not(Box::new(terms.pop().filter(|_| terms.is_empty())?)),
    };
    Some((filter, &rest[1..]))
}

fn comparison(text: &str) -> Option<(Filter, &str)> {
    let (key, rest) = text.split_at(text.find(['=', '<', '>', '~', '(', ')'])?);
    let operator = ["<=", ">=", "~=", "=", "<", ">"].into_iter().find(|operator| rest.starts_with(operator))?;
    let mut pieces = vec![String::new()];
    let mut chars = rest[operator.len()..].chars();
    loop {
        match chars.next()? {
            ')' => return Some((Filter::Test { key: trim(key).to_owned(), operator, pieces }, chars.as_str())),
            '*' if operator == "=" => pieces.push(String::new()),
            '\\' => pieces.last_mut()?.push(chars.next()?),
            c => pieces.last_mut()?.push(c),
        }
    }
}

fn test(value: &str, operator: &str, pieces: &[String]) -> bool {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>().to_lowercase();
    let order = || compare(value, &pieces.concat());
    match operator {
        "=" => crate::selector::matches_pieces(pieces, value).is_some(),
        "~=" => squeezed(value) == squeezed(&pieces.concat()),
        "<=" => order() != Ordering::Greater,
        ">=" => order() != Ordering::Less,
        "<" => order() == Ordering::Less,
        _ => order() == Ordering::Greater,
    }
}

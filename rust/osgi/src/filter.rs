//! LDAP filters, as requirements and `selection-filter` use them.

use std::cmp::Ordering;

use crate::Version;

/// Real filters nest a few levels.
const MAX_DEPTH: usize = 100;
/// OSGi has the first four.
const OPERATORS: [(&str, Operator); 6] = [
    ("=", Operator::Equal),
    ("~=", Operator::Similar),
    (">=", Operator::AtLeast),
    ("<=", Operator::AtMost),
    ("<", Operator::Less),
    (">", Operator::Greater),
];

type Order = fn(&str, &str) -> Ordering;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Filter {
    And(Vec<Filter>),
    Or(Vec<Filter>),
    Not(Box<Filter>),
    /// `pieces` is the value, cut at each `*` if the operator is `=`.
    Compare {
        attribute: String,
        operator: Operator,
        pieces: Vec<String>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Equal,
    Similar,
    AtLeast,
    AtMost,
    Less,
    Greater,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {expected} at character {}", at + 1)]
pub struct FilterError {
    pub expected: &'static str,
    /// Counted in characters from zero.
    pub at: usize,
}

impl Filter {
    pub fn parse(text: &str) -> Result<Self, FilterError> {
        Parser { text, rest: text, operators: &OPERATORS[..4] }.whole()
    }

    /// Reads a condition of bnd's, which may also compare with `<` and `>`.
    pub fn parse_condition(text: &str) -> Result<Self, FilterError> {
        Parser { text, rest: text, operators: &OPERATORS }.whole()
    }

    /// Whether attributes satisfy the filter. Values that are both versions are compared as versions.
    pub fn matches(&self, value_of: &dyn Fn(&str) -> Option<String>) -> bool {
        self.matches_by(&mut |key| value_of(key), |value, wanted| {
            Version::parse(value).zip(Version::parse(wanted)).map_or_else(|| value.cmp(wanted), |(a, b)| a.cmp(&b))
        })
    }

    /// Like [`matches`](Self::matches), with another order of values.
    pub fn matches_by(&self, value_of: &mut dyn FnMut(&str) -> Option<String>, order: Order) -> bool {
        match self {
            Self::And(all) => all.iter().all(|filter| filter.matches_by(value_of, order)),
            Self::Or(any) => any.iter().any(|filter| filter.matches_by(value_of, order)),
            Self::Not(filter) => !filter.matches_by(value_of, order),
            Self::Compare { attribute, operator, pieces } => {
                value_of(attribute).is_some_and(|value| compare(&value, *operator, pieces, order))
            }
        }
    }
}

/// Whether a text fits a pattern in which `*` stands for any characters.
pub fn matches_wildcard(pattern: &str, text: &str) -> bool {
    compare(text, Operator::Equal, &pattern.split('*').map(str::to_owned).collect::<Vec<_>>(), str::cmp)
}

fn compare(value: &str, operator: Operator, pieces: &[String], order: Order) -> bool {
    match pieces {
        [] => false,
        [wanted] => {
            let order = order(value, wanted);
            let loose = |text: &str| text.split_whitespace().collect::<String>().to_lowercase();
            match operator {
                Operator::Equal => order.is_eq(),
                Operator::Similar => loose(value) == loose(wanted),
                Operator::AtLeast => order.is_ge(),
                Operator::AtMost => order.is_le(),
                Operator::Less => order.is_lt(),
                Operator::Greater => order.is_gt(),
            }
        }
        [first, middle @ .., last] => {
            let inner = value.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
            let after = |rest| middle.iter().try_fold(rest, |rest: &str, piece| Some(rest.split_once(piece)?.1));
            inner.and_then(after).is_some()
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    operators: &'a [(&'a str, Operator)],
}

impl Parser<'_> {
    fn whole(mut self) -> Result<Filter, FilterError> {
        let filter = self.filter(0)?;
        if self.rest.trim().is_empty() { Ok(filter) } else { Err(self.error("the end")) }
    }

    fn filter(&mut self, depth: usize) -> Result<Filter, FilterError> {
        if depth > MAX_DEPTH {
            return Err(self.error("at most 100 levels of brackets"));
        }
        if !self.eat("(") {
            return Err(self.error("("));
        }
        let filter = if self.eat("&") {
            Filter::And(self.list(depth)?)
        } else if self.eat("|") {
            Filter::Or(self.list(depth)?)
        } else if self.eat("!") {
            Filter::Not(Box::new(self.filter(depth + 1)?))
        } else {
            self.comparison()?
        };
        if self.eat(")") { Ok(filter) } else { Err(self.error(")")) }
    }

    fn list(&mut self, depth: usize) -> Result<Vec<Filter>, FilterError> {
        let mut filters = vec![self.filter(depth + 1)?];
        while self.rest.trim_start().starts_with('(') {
            filters.push(self.filter(depth + 1)?);
        }
        Ok(filters)
    }

    fn comparison(&mut self) -> Result<Filter, FilterError> {
        let end = self.rest.find(['=', '~', '<', '>', '(', ')']).unwrap_or(self.rest.len());
        let attribute = self.rest[..end].trim().to_owned();
        if attribute.is_empty() {
            return Err(self.error("an attribute's name"));
        }
        self.rest = &self.rest[end..];
        let found = self.operators.iter().copied().find(|(sign, _)| self.eat(sign));
        let (_, operator) = found.ok_or_else(|| self.error("=, ~=, >= or <="))?;
        let (mut pieces, mut piece, mut chars) = (Vec::new(), String::new(), self.rest.chars());
        while let Some(c) = chars.next().filter(|c| !matches!(c, '(' | ')')) {
            match c {
                '\\' => piece.extend(chars.next()),
                '*' if operator == Operator::Equal => pieces.push(std::mem::take(&mut piece)),
                _ => piece.push(c),
            }
            self.rest = chars.as_str();
        }
        pieces.push(piece);
        Ok(Filter::Compare { attribute, operator, pieces })
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn error(&self, expected: &'static str) -> FilterError {
        FilterError { expected, at: self.text[..self.text.len() - self.rest.len()].chars().count() }
    }
}

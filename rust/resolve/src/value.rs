//! Typed attributes, and what a filter makes of them.

use std::cmp::Ordering;
use std::fmt;

use sheaf_osgi::{Filter, Operator, Version};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Text(String),
    Version(Version),
    Long(i64),
    Double(f64),
    List(Vec<Value>),
}

impl Value {
    /// Text that is not of its type stays text.
    pub fn typed(kind: Option<&str>, text: &str) -> Self {
        let value = match kind {
            Some("Version") => Version::parse(text).map(Self::Version),
            Some("Long") => text.trim().parse().ok().map(Self::Long),
            Some("Double") => text.trim().parse().ok().map(Self::Double),
            Some(kind) => kind.strip_prefix("List").map(|rest| {
                let scalar = Some(rest.trim_matches(['<', '>', ' '])).filter(|it| !it.starts_with("List"));
                Self::List(items(text).iter().map(|item| Self::typed(scalar, item.trim())).collect())
            }),
            None => None,
        };
        value.unwrap_or_else(|| Self::Text(text.to_owned()))
    }

    /// The type and the text that [`typed`](Self::typed) reads back.
    pub(crate) fn untyped(&self) -> (Option<String>, String) {
        let kind = match self {
            Self::Text(text) => return (None, text.clone()),
            Self::Version(_) => "Version",
            Self::Long(_) => "Long",
            Self::Double(_) => "Double",
            Self::List(items) => {
                let (kinds, texts): (Vec<_>, Vec<_>) = items.iter().map(Self::untyped).unzip();
                let scalar = kinds.first().filter(|first| kinds.iter().all(|it| it == *first)).cloned().flatten();
                let texts: Vec<_> = texts.iter().map(|it| it.replace('\\', "\\\\").replace(',', "\\,")).collect();
                return (Some(format!("List<{}>", scalar.as_deref().unwrap_or("String"))), texts.join(","));
            }
        };
        (Some(kind.to_owned()), self.to_string())
    }

    /// The value itself, or the items of a list.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { std::slice::from_ref(self) }
    }

    fn satisfies(&self, comparison: &Filter, operator: Operator, pieces: &[String]) -> bool {
        let order = match (self, pieces) {
            (_, [before, after]) if before.is_empty() && after.is_empty() => return true,
            (Self::List(items), _) => return items.iter().any(|item| item.satisfies(comparison, operator, pieces)),
            (Self::Text(text), [wanted]) if operator == Operator::Equal => return text == wanted,
            (Self::Text(text), _) => return comparison.matches_by(&mut |_| Some(text.clone()), str::cmp),
            (Self::Version(version), [wanted]) => Version::parse(wanted).map(|wanted| version.cmp(&wanted)),
            (Self::Long(number), [wanted]) => wanted.trim().parse().ok().map(|wanted| number.cmp(&wanted)),
            (Self::Double(number), [wanted]) => wanted.trim().parse().ok().map(|wanted| number.total_cmp(&wanted)),
            _ => None,
        };
        order.is_some_and(match operator {
            Operator::Equal | Operator::Similar => Ordering::is_eq,
            Operator::AtLeast => Ordering::is_ge,
            Operator::AtMost => Ordering::is_le,
            Operator::Less => Ordering::is_lt,
            Operator::Greater => Ordering::is_gt,
        })
    }
}

pub fn satisfy(attributes: &[(String, Value)], filter: &Filter) -> bool {
    match filter {
        Filter::And(all) => all.iter().all(|part| satisfy(attributes, part)),
        Filter::Or(any) => any.iter().any(|part| satisfy(attributes, part)),
        Filter::Not(part) => !satisfy(attributes, part),
        Filter::Compare { attribute, operator, pieces } => {
            attributes.iter().any(|(key, value)| key == attribute && value.satisfies(filter, *operator, pieces))
        }
    }
}

fn items(text: &str) -> Vec<String> {
    if text.is_empty() { Vec::new() } else { sheaf_osgi::escaped_items(text) }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Version(version) => version.fmt(f),
            Self::Long(number) => number.fmt(f),
            Self::Double(number) => number.fmt(f),
            Self::List(items) => write!(f, "\"{}\"", items.iter().map(Self::to_string).collect::<Vec<_>>().join(",")),
        }
    }
}

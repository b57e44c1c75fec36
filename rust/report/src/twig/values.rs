//! How a template sees a value: as a text, a number, a condition or a sequence. These are Jtwig's rules.

use std::cmp::Ordering;

use super::{Done, failure, fits, within};
use crate::data::Data;

/// Above the depth of any file that a report can import.
const MAX_DEPTH: usize = 600;
/// What a value weighs beside its text.
pub const ITEM_BYTES: usize = 16;

impl Data {
    pub(super) fn text(&self) -> String {
        let item = |item: &Self| if *item == Self::Null { "null".to_owned() } else { item.text() };
        match self {
            Self::Null => String::new(),
            Self::Flag(flag) => flag.to_string(),
            Self::Integer(number) => number.to_string(),
            Self::Decimal(number) if number.fract() == 0.0 => format!("{number:.1}"),
            Self::Decimal(number) => number.to_string(),
            Self::Text(text) => text.to_string(),
            Self::List(items) => format!("[{}]", items.iter().map(item).collect::<Vec<_>>().join(", ")),
            Self::Map(members) => {
                let members = members.iter().map(|(name, value)| format!("{name}={}", item(value)));
                format!("{{{}}}", members.collect::<Vec<_>>().join(", "))
            }
        }
    }

    /// An empty text is true.
    pub(super) fn is_true(&self) -> bool {
        !self.is_empty() && *self != Self::from("false")
    }

    /// An empty text is not empty.
    pub(super) fn is_empty(&self) -> bool {
        match self {
            Self::Text(_) => false,
            Self::List(_) | Self::Map(_) => self.length() == 0,
            _ => self.as_number() == Some(0.0),
        }
    }

    pub(super) fn length(&self) -> usize {
        match self {
            Self::Null => 0,
            Self::Text(text) => text.chars().count(),
            Self::List(items) => items.len(),
            Self::Map(members) => members.len(),
            _ => 1,
        }
    }

    pub(super) fn as_integer(&self) -> Option<i64> {
        match self {
            Self::Null => Some(0),
            Self::Flag(flag) => Some((*flag).into()),
            Self::Integer(number) => Some(*number),
            Self::Text(text) => text.parse().ok(),
            _ => None,
        }
    }

    #[expect(clippy::cast_precision_loss, reason = "whole numbers are worked out as such where they can be")]
    fn as_number(&self) -> Option<f64> {
        match self {
            Self::Decimal(number) => Some(*number),
            Self::Text(text) => text.parse().ok().filter(|number: &f64| number.is_finite()),
            _ => self.as_integer().map(|number| number as f64),
        }
    }

    pub(super) fn number(&self) -> Done<f64> {
        self.as_number().ok_or_else(|| failure(format!("'{:.40}' is no number", self.text())))
    }

    /// A count or a position.
    pub(super) fn index(&self) -> Done<usize> {
        let index = self.as_integer().and_then(|number| number.try_into().ok());
        index.ok_or_else(|| failure(format!("'{:.40}' is no whole number from 0 up", self.text())))
    }

    /// As numbers if both are numbers, and else as texts.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let whole = self.as_integer().zip(other.as_integer()).map(|(own, other)| own.cmp(&other));
        let numbers = || self.as_number()?.partial_cmp(&other.as_number()?);
        whole.or_else(numbers).unwrap_or_else(|| self.text().cmp(&other.text()))
    }

    /// The items of a list, the values of a map, or a single value on its own.
    pub(super) fn items(&self) -> Vec<Self> {
        match self {
            Self::Null => Vec::new(),
            Self::List(items) => items.to_vec(),
            Self::Map(members) => members.values().cloned().collect(),
            single => vec![single.clone()],
        }
    }

    /// The items of a list or map, each with its name or position.
    pub(super) fn entries(&self) -> Vec<(Self, Self)> {
        match self {
            Self::Map(members) => members.iter().map(|(name, value)| (name.as_str().into(), value.clone())).collect(),
            _ => self.items().into_iter().enumerate().map(|(index, item)| (index.into(), item)).collect(),
        }
    }

    /// About the length of its text. It is an error if that, or its depth, is past the limit.
    pub(super) fn weight(&self) -> Done<usize> {
        let mut bytes = 0;
        self.weigh(0, &mut bytes).map(|()| bytes)
    }

    fn weigh(&self, depth: usize, bytes: &mut usize) -> Done {
        within(depth, MAX_DEPTH, "values within each other")?;
        *bytes += ITEM_BYTES;
        match self {
            Self::Text(text) => *bytes += text.len(),
            Self::List(items) => items.iter().try_for_each(|item| item.weigh(depth + 1, bytes))?,
            Self::Map(members) => members.iter().try_for_each(|(name, value)| {
                *bytes += name.len();
                value.weigh(depth + 1, bytes)
            })?,
            _ => {}
        }
        fits(*bytes)
    }
}

/// A number that has no fraction is written without one.
pub fn plain(number: f64) -> Data {
    number.to_string().parse().map_or(Data::Decimal(number), Data::Integer)
}

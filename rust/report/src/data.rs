//! What a report holds, before it has a format: JSON's values, with members in the order they were made.

use std::fmt;
use std::rc::Rc;

use indexmap::IndexMap;
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::{Serialize, Serializer};

/// A map with fixed members.
macro_rules! record {
    ($($name:ident: $value:expr),* $(,)?) => {
        $crate::data::Data::map([$((stringify!($name), $crate::data::Data::from($value))),*])
    };
}

/// A copy shares its parts, so templates pass values around freely.
#[derive(Clone, Debug, PartialEq)]
pub enum Data {
    Null,
    Flag(bool),
    Integer(i64),
    Decimal(f64),
    Text(Rc<str>),
    List(Rc<Vec<Data>>),
    Map(Rc<IndexMap<String, Data>>),
}

impl Data {
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(Rc::new(items.into_iter().map(Into::into).collect()))
    }

    /// A list, or null in the place of an empty one.
    pub fn some<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        match Self::list(items) {
            Self::List(items) if items.is_empty() => Self::Null,
            list => list,
        }
    }

    /// Of two members with one name, the later counts.
    pub fn map<K: Into<String>, T: Into<Self>>(members: impl IntoIterator<Item = (K, T)>) -> Self {
        Self::Map(Rc::new(members.into_iter().map(|(name, value)| (name.into(), value.into())).collect()))
    }

    /// The number in a text, or null.
    pub fn integer(text: Option<&str>) -> Self {
        text.and_then(|text| text.trim().parse().ok()).map_or(Self::Null, Self::Integer)
    }
}

impl From<bool> for Data {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<u32> for Data {
    fn from(number: u32) -> Self {
        Self::Integer(number.into())
    }
}

impl From<usize> for Data {
    fn from(number: usize) -> Self {
        Self::Integer(number.try_into().unwrap_or(i64::MAX))
    }
}

impl From<&str> for Data {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Data {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl<T: Into<Self>> From<Option<T>> for Data {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl Serialize for Data {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => to.serialize_unit(),
            Self::Flag(flag) => to.serialize_bool(*flag),
            Self::Integer(number) => to.serialize_i64(*number),
            Self::Decimal(number) => to.serialize_f64(*number),
            Self::Text(text) => to.serialize_str(text),
            Self::List(items) => to.collect_seq(items.iter()),
            Self::Map(members) => to.collect_map(members.iter()),
        }
    }
}

impl<'de> Deserialize<'de> for Data {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(AnyValue)
    }
}

struct AnyValue;

impl<'de> Visitor<'de> for AnyValue {
    type Value = Data;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    fn visit_unit<E>(self) -> Result<Data, E> {
        Ok(Data::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Data, E> {
        Ok(flag.into())
    }

    fn visit_i64<E>(self, number: i64) -> Result<Data, E> {
        Ok(Data::Integer(number))
    }

    #[expect(clippy::cast_precision_loss, reason = "a number beyond Java's long is as exact as a double")]
    fn visit_u64<E>(self, number: u64) -> Result<Data, E> {
        Ok(number.try_into().map_or(Data::Decimal(number as f64), Data::Integer))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Data, E> {
        Ok(Data::Decimal(number))
    }

    fn visit_str<E>(self, text: &str) -> Result<Data, E> {
        Ok(text.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Data, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose()).collect::<Result<Vec<Data>, _>>().map(Data::list)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Data, A::Error> {
        std::iter::from_fn(|| members.next_entry().transpose())
            .collect::<Result<Vec<(String, Data)>, _>>()
            .map(Data::map)
    }
}

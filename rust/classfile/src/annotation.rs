//! Annotations and their values.

use crate::cursor::{ClassError, Cursor, Result};
use crate::pool::{Constant, Pool, dotted, text};

/// Source code nests a few levels at most.
const MAX_DEPTH: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub struct Annotation {
    /// The annotation's type, dotted.
    pub name: String,
    pub elements: Vec<(String, Value)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Boolean(bool),
    Char(char),
    Integer(i64),
    Float(f32),
    Double(f64),
    String(String),
    Enum {
        class: String,
        constant: String,
    },
    /// Dotted, with `[]` for each dimension.
    Class(String),
    Annotation(Annotation),
    Array(Vec<Value>),
}

impl Annotation {
    pub fn get(&self, element: &str) -> Option<&Value> {
        self.elements.iter().find(|(name, _)| name == element).map(|(_, value)| value)
    }

    /// The text of an element that is a string, an enum constant or a class.
    pub fn text(&self, element: &str) -> Option<&str> {
        self.get(element)?.text()
    }

    /// Like [`text`](Self::text), for each item of an array.
    pub fn texts(&self, element: &str) -> impl Iterator<Item = &str> {
        self.get(element).map_or(&[][..], Value::items).iter().filter_map(Value::text)
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> usize {
        let elements = self.elements.iter().map(|(name, value)| size_of::<String>() + name.len() + value.bytes());
        size_of::<Self>() + self.name.len() + elements.sum::<usize>()
    }

    pub(crate) fn parse(cursor: &mut Cursor<'_>, pool: &Pool<'_>, depth: usize) -> Result<Self> {
        let name = type_name(pool.utf8(cursor.u16()?)?);
        let elements = (0..cursor.u16()?)
            .map(|_| Ok((text(pool.utf8(cursor.u16()?)?).into_owned(), Value::parse(cursor, pool, depth)?)));
        Ok(Self { name, elements: elements.collect::<Result<_>>()? })
    }
}

impl Value {
    fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::String(text) | Self::Class(text) => text.len(),
                Self::Enum { class, constant } => class.len() + constant.len(),
                Self::Annotation(annotation) => annotation.bytes(),
                Self::Array(items) => items.iter().map(Self::bytes).sum(),
                Self::Boolean(_) | Self::Char(_) | Self::Integer(_) | Self::Float(_) | Self::Double(_) => 0,
            }
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::String(text) | Self::Class(text) | Self::Enum { constant: text, .. } => Some(text),
            _ => None,
        }
    }

    /// The items of an array, or else the value alone.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Array(items) => items,
            single => std::slice::from_ref(single),
        }
    }

    pub(crate) fn parse(cursor: &mut Cursor<'_>, pool: &Pool<'_>, depth: usize) -> Result<Self> {
        let depth = deeper(depth)?;
        Ok(match cursor.u8()? {
            b's' => Self::String(text(pool.utf8(cursor.u16()?)?).into_owned()),
            b'e' => Self::Enum {
                class: type_name(pool.utf8(cursor.u16()?)?),
                constant: text(pool.utf8(cursor.u16()?)?).into_owned(),
            },
            b'c' => Self::Class(type_name(pool.utf8(cursor.u16()?)?)),
            b'@' => Self::Annotation(Annotation::parse(cursor, pool, depth)?),
            b'[' => Self::Array((0..cursor.u16()?).map(|_| Self::parse(cursor, pool, depth)).collect::<Result<_>>()?),
            tag @ (b'B' | b'C' | b'D' | b'F' | b'I' | b'J' | b'S' | b'Z') => Self::number(tag, cursor.u16()?, pool)?,
            tag => return Err(cursor.unknown("annotation value tag", tag)),
        })
    }

    fn number(tag: u8, index: u16, pool: &Pool<'_>) -> Result<Self> {
        Ok(match (tag, pool.get(index)) {
            (b'Z', Constant::Integer(value)) => Self::Boolean(value != 0),
            (b'C', Constant::Integer(value)) => {
                Self::Char(char::from_u32(value.cast_unsigned()).unwrap_or(char::REPLACEMENT_CHARACTER))
            }
            (_, Constant::Integer(value)) => Self::Integer(value.into()),
            (_, Constant::Long(value)) => Self::Integer(value),
            (_, Constant::Float(value)) => Self::Float(value),
            (_, Constant::Double(value)) => Self::Double(value),
            _ => return Err(ClassError::WrongConstant { index, expected: "a number" }),
        })
    }
}

pub(crate) fn deeper(depth: usize) -> Result<usize> {
    if depth < MAX_DEPTH { Ok(depth + 1) } else { Err(ClassError::TooDeep(MAX_DEPTH)) }
}

/// Passes over what tells a type annotation from a plain one: its target and its path.
pub(crate) fn skip_type_target(cursor: &mut Cursor<'_>) -> Result<()> {
    match cursor.u8()? {
        0x13..=0x15 => {}
        0x00 | 0x01 | 0x16 => cursor.skip(1)?,
        0x10..=0x12 | 0x17 | 0x42..=0x46 => cursor.skip(2)?,
        0x47..=0x4B => cursor.skip(3)?,
        0x40 | 0x41 => cursor.skip_table(6)?,
        target => return Err(cursor.unknown("type annotation target", target)),
    }
    let steps = cursor.u8()?;
    cursor.skip(usize::from(steps) * 2)
}

/// A field descriptor as source code names the type.
pub fn type_name(descriptor: &[u8]) -> String {
    let dimensions = descriptor.iter().take_while(|byte| **byte == b'[').count();
    let element = match &descriptor[dimensions..] {
        [b'L', name @ .., b';'] => dotted(name),
        b"B" => "byte".into(),
        b"C" => "char".into(),
        b"D" => "double".into(),
        b"F" => "float".into(),
        b"I" => "int".into(),
        b"J" => "long".into(),
        b"S" => "short".into(),
        b"V" => "void".into(),
        b"Z" => "boolean".into(),
        other => dotted(other),
    };
    element + &"[]".repeat(dimensions)
}

//! The constant pool.

use std::borrow::Cow;
use std::cell::Cell;

use crate::cursor::{ClassError, Cursor, Result};

/// Two bytes can name a text of 64 KiB, so a small file could otherwise fill the memory.
const MAX_TEXT_BYTES: usize = 128 << 20;

const UTF8: u8 = 1;
const LONG: u8 = 5;
const DOUBLE: u8 = 6;
const CLASS: u8 = 7;
const INTERFACE_METHOD: u8 = 11;
const NAME_AND_TYPE: u8 = 12;
const METHOD_TYPE: u8 = 16;

/// The bytes that follow each tag, not counting a text. Zero for an unknown tag.
const FIXED_BYTES: [u8; 256] = {
    let (mut table, mut tag) = ([0; 256], 0);
    while tag <= 20 {
        table[tag as usize] = match tag {
            UTF8 | CLASS | 8 | METHOD_TYPE | 19 | 20 => 2,
            15 => 3,
            3 | 4 | 9..=NAME_AND_TYPE | 17 | 18 => 4,
            LONG | DOUBLE => 8,
            _ => 0,
        };
        tag += 1;
    }
    table
};

#[derive(Debug)]
pub(crate) struct Pool<'a> {
    slots: Vec<Slot<'a>>,
    /// The bytes of text that were handed out, each as often as it was asked for.
    spent: Cell<usize>,
}

/// A constant as it lies in the file. Most are never asked for.
#[derive(Clone, Copy, Debug)]
struct Slot<'a> {
    tag: u8,
    body: &'a [u8],
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Constant<'a> {
    Utf8(&'a [u8]),
    Integer(i32),
    Float(f32),
    Long(i64),
    Double(f64),
    Class(u16),
    String(u16),
    /// A field or method of some class.
    Member {
        class: u16,
        name_and_type: u16,
    },
    NameAndType {
        name: u16,
        descriptor: u16,
    },
    MethodHandle(u16),
    MethodType(u16),
    Dynamic {
        bootstrap: u16,
        name_and_type: u16,
    },
    ModuleOrPackage(u16),
    /// Slot zero, or the second half of a long or double.
    Other,
}

impl Slot<'_> {
    const UNUSED: Self = Self { tag: 0, body: &[] };
}

impl<'a> Pool<'a> {
    pub fn parse(cursor: &mut Cursor<'a>) -> Result<Self> {
        let count = usize::from(cursor.u16()?);
        let mut slots = Vec::with_capacity(count + 1);
        slots.push(Slot::UNUSED);
        let mut at = *cursor;
        while slots.len() < count {
            let tag = at.u8()?;
            let fixed = FIXED_BYTES[usize::from(tag)];
            if fixed == 0 {
                return Err(at.unknown("constant tag", tag));
            }
            // Tags come in no order that the processor could foresee, so nothing here branches on a usual one.
            let length = usize::from(at.clone().u16()?) * usize::from(tag == UTF8);
            slots.push(Slot { tag, body: at.take(usize::from(fixed) + length)? });
            if tag == LONG || tag == DOUBLE {
                slots.push(Slot::UNUSED);
            }
        }
        *cursor = at;
        Ok(Self { slots, spent: Cell::new(0) })
    }

    pub fn len(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    pub fn get(&self, index: u16) -> Constant<'a> {
        let Slot { tag, body } = self.slots.get(usize::from(index)).copied().unwrap_or(Slot::UNUSED);
        let at = |offset: usize| u16::from_be_bytes([body[offset], body[offset + 1]]);
        match tag {
            UTF8 => Constant::Utf8(&body[2..]),
            3 => Constant::Integer(i32::from_be_bytes(whole(body))),
            4 => Constant::Float(f32::from_be_bytes(whole(body))),
            LONG => Constant::Long(i64::from_be_bytes(whole(body))),
            DOUBLE => Constant::Double(f64::from_be_bytes(whole(body))),
            CLASS => Constant::Class(at(0)),
            8 => Constant::String(at(0)),
            9..=11 => Constant::Member { class: at(0), name_and_type: at(2) },
            NAME_AND_TYPE => Constant::NameAndType { name: at(0), descriptor: at(2) },
            15 => Constant::MethodHandle(at(1)),
            METHOD_TYPE => Constant::MethodType(at(0)),
            17 | 18 => Constant::Dynamic { bootstrap: at(0), name_and_type: at(2) },
            19 | 20 => Constant::ModuleOrPackage(at(0)),
            _ => Constant::Other,
        }
    }

    /// The constants that name a class or a descriptor themselves, each with its index.
    pub fn naming_types(&self) -> impl Iterator<Item = (u16, Constant<'a>)> {
        let slots = (0..=u16::MAX).zip(&self.slots);
        let naming = slots.filter(|(_, slot)| matches!(slot.tag, CLASS | NAME_AND_TYPE | METHOD_TYPE));
        naming.map(|(index, _)| (index, self.get(index)))
    }

    #[inline]
    pub fn utf8(&self, index: u16) -> Result<&'a [u8]> {
        match self.slots.get(usize::from(index)) {
            Some(Slot { tag: UTF8, body: [_, _, bytes @ ..] }) => self.spend(bytes.len()).map(|()| bytes),
            _ => Err(ClassError::WrongConstant { index, expected: "text" }),
        }
    }

    /// Counts text that is copied or searched. Past the limit every call fails.
    pub fn spend(&self, bytes: usize) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(bytes));
        if self.spent.get() <= MAX_TEXT_BYTES { Ok(()) } else { Err(ClassError::TooMuchText(MAX_TEXT_BYTES >> 20)) }
    }

    /// The binary name of a class, or the descriptor of an array.
    pub fn class(&self, index: u16) -> Result<&'a [u8]> {
        match self.get(index) {
            Constant::Class(name) => self.utf8(name),
            _ => Err(ClassError::WrongConstant { index, expected: "a class" }),
        }
    }

    pub fn is_interface_method(&self, index: u16) -> bool {
        self.slots.get(usize::from(index)).is_some_and(|slot| slot.tag == INTERFACE_METHOD)
    }

    /// The `reference_kind` of a method handle.
    pub fn handle_kind(&self, index: u16) -> u8 {
        self.slots.get(usize::from(index)).and_then(|slot| slot.body.first().copied()).unwrap_or_default()
    }

    /// The class, name and descriptor of a field or method.
    pub fn member(&self, index: u16) -> Result<[&'a [u8]; 3]> {
        if let Constant::Member { class, name_and_type } = self.get(index)
            && let Constant::NameAndType { name, descriptor } = self.get(name_and_type)
        {
            return Ok([self.class(class)?, self.utf8(name)?, self.utf8(descriptor)?]);
        }
        Err(ClassError::WrongConstant { index, expected: "a field or method" })
    }
}

fn whole<const N: usize>(body: &[u8]) -> [u8; N] {
    std::array::from_fn(|index| body[index])
}

/// Decodes the JVM's modified UTF-8, in which NUL takes two bytes and each surrogate three.
pub(crate) fn text(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(plain) = std::str::from_utf8(bytes) {
        return plain.into();
    }
    let mut units: Vec<u16> = Vec::with_capacity(bytes.len());
    for &byte in bytes {
        match (byte, units.last_mut()) {
            (0x80..=0xBF, Some(unit)) => *unit = (*unit << 6) | u16::from(byte & 0x3F),
            (0xC0..=0xDF, _) => units.push((byte & 0x1F).into()),
            (0xE0.., _) => units.push((byte & 0x0F).into()),
            _ => units.push(byte.into()),
        }
    }
    String::from_utf16_lossy(&units).into()
}

/// `java/util/Map$Entry` as `java.util.Map$Entry`.
pub(crate) fn dotted(binary: &[u8]) -> String {
    String::from_utf8(with_dots(binary).collect()).unwrap_or_else(|_| text(binary).replace('/', "."))
}

/// Like [`dotted`], in a buffer that serves many names.
pub(crate) fn dotted_in<'b>(buffer: &'b mut Vec<u8>, binary: &[u8]) -> Cow<'b, str> {
    buffer.clear();
    buffer.extend(with_dots(binary));
    std::str::from_utf8(buffer).map_or_else(|_| dotted(binary).into(), Cow::Borrowed)
}

fn with_dots(binary: &[u8]) -> impl Iterator<Item = u8> {
    binary.iter().map(|byte| if *byte == b'/' { b'.' } else { *byte })
}

#[cfg(test)]
mod tests {
    #[test]
    fn modified_utf8_is_decoded() {
        assert_eq!(super::text(b"a\xC0\x80\xC3\xA9\xED\xA0\xBD\xED\xB8\x80"), "a\0é😀");
    }

    #[test]
    fn a_slash_becomes_a_dot_however_it_is_encoded() {
        assert_eq!(super::dotted(b"a/b\xC0\xAFc\xE0\x80\xAFD"), "a.b.c.D");
    }
}

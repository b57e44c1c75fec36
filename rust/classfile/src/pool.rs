//! The constant pool.

use std::borrow::Cow;
use std::cell::Cell;

use crate::cursor::{ClassError, Cursor, Result};

/// Two bytes can name a text of 64 KiB, so a small file could otherwise fill the memory.
const MAX_TEXT_BYTES: usize = 128 << 20;

#[derive(Debug)]
pub(crate) struct Pool<'a> {
    constants: Vec<Constant<'a>>,
    /// The bytes of text that were handed out, each as often as it was asked for.
    spent: Cell<usize>,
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

impl<'a> Pool<'a> {
    pub fn parse(cursor: &mut Cursor<'a>) -> Result<Self> {
        let count = usize::from(cursor.u16()?);
        let mut constants = Vec::with_capacity(count + 1);
        constants.push(Constant::Other);
        while constants.len() < count {
            let constant = match cursor.u8()? {
                1 => {
                    let length = cursor.u16()?;
                    Constant::Utf8(cursor.take(length.into())?)
                }
                3 => Constant::Integer(cursor.i32()?),
                4 => Constant::Float(f32::from_be_bytes(cursor.array()?)),
                5 => Constant::Long(i64::from_be_bytes(cursor.array()?)),
                6 => Constant::Double(f64::from_be_bytes(cursor.array()?)),
                7 => Constant::Class(cursor.u16()?),
                8 => Constant::String(cursor.u16()?),
                9..=11 => Constant::Member { class: cursor.u16()?, name_and_type: cursor.u16()? },
                12 => Constant::NameAndType { name: cursor.u16()?, descriptor: cursor.u16()? },
                15 => Constant::MethodHandle(cursor.skip(1).and_then(|()| cursor.u16())?),
                16 => Constant::MethodType(cursor.u16()?),
                17 | 18 => Constant::Dynamic { bootstrap: cursor.u16()?, name_and_type: cursor.u16()? },
                19 | 20 => Constant::ModuleOrPackage(cursor.u16()?),
                tag => return Err(cursor.unknown("constant tag", tag)),
            };
            constants.push(constant);
            if matches!(constant, Constant::Long(_) | Constant::Double(_)) {
                constants.push(Constant::Other);
            }
        }
        Ok(Self { constants, spent: Cell::new(0) })
    }

    pub fn len(&self) -> usize {
        self.constants.len()
    }

    pub fn get(&self, index: u16) -> Constant<'a> {
        self.constants.get(usize::from(index)).copied().unwrap_or(Constant::Other)
    }

    pub fn utf8(&self, index: u16) -> Result<&'a [u8]> {
        match self.get(index) {
            Constant::Utf8(bytes) => self.spend(bytes.len()).map(|()| bytes),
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
    let bytes = binary.iter().map(|byte| if *byte == b'/' { b'.' } else { *byte }).collect();
    String::from_utf8(bytes).unwrap_or_else(|_| text(binary).replace('/', "."))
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

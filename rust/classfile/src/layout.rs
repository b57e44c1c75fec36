//! The raw layout of a class file, borrowed from its bytes.

use crate::cursor::{ClassError, Cursor, Result};
use crate::pool::Pool;

/// A class file whose outer structure is checked. Attributes are read when they are asked for.
#[derive(Debug)]
pub(crate) struct ClassFile<'a> {
    pub minor: u16,
    pub major: u16,
    pub access: Access,
    pub fields: Vec<Member<'a>>,
    pub methods: Vec<Member<'a>>,
    pub pool: Pool<'a>,
    pub this: u16,
    pub parent: Option<u16>,
    pub interfaces: Vec<u16>,
    pub attributes: Cursor<'a>,
}

/// A field or method.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Member<'a> {
    pub access: Access,
    pub name: &'a [u8],
    pub descriptor: u16,
    pub attributes: Cursor<'a>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Access(pub u16);

impl<'a> ClassFile<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        let mut cursor = Cursor::new(bytes);
        if cursor.array() != Ok([0xCA, 0xFE, 0xBA, 0xBE]) {
            return Err(ClassError::NotAClass);
        }
        let (minor, major) = (cursor.u16()?, cursor.u16()?);
        let pool = Pool::parse(&mut cursor)?;
        let (access, this) = (Access(cursor.u16()?), cursor.u16()?);
        let parent = Some(cursor.u16()?).filter(|index| *index != 0);
        let interfaces = (0..cursor.u16()?).map(|_| cursor.u16()).collect::<Result<_>>()?;
        let fields = members(&mut cursor, &pool)?;
        let methods = members(&mut cursor, &pool)?;
        let attributes = skip_attributes(&mut cursor)?;
        Ok(Self { minor, major, access, fields, methods, pool, this, parent, interfaces, attributes })
    }

    /// Calls `visit` with the name and body of each attribute in the table at `table`.
    pub fn each_attribute(
        &self,
        mut table: Cursor<'a>,
        mut visit: impl FnMut(&'a [u8], Cursor<'a>) -> Result<()>,
    ) -> Result<()> {
        (0..table.u16()?).try_for_each(|_| visit(self.pool.utf8(table.u16()?)?, table.block()?))
    }

    pub fn attribute(&self, table: Cursor<'a>, wanted: &[u8]) -> Result<Option<Cursor<'a>>> {
        let mut found = None;
        self.each_attribute(table, |name, body| {
            found = found.or((name == wanted).then_some(body));
            Ok(())
        })?;
        Ok(found)
    }
}

impl Access {
    pub fn is_public(self) -> bool {
        self.0 & 0x0001 != 0
    }

    /// Public or protected.
    pub fn is_visible(self) -> bool {
        self.0 & 0x0005 != 0
    }

    pub fn is_static(self) -> bool {
        self.0 & 0x0008 != 0
    }

    pub fn is_private(self) -> bool {
        self.0 & 0x0002 != 0
    }

    pub fn is_protected(self) -> bool {
        self.0 & 0x0004 != 0
    }

    pub fn is_final(self) -> bool {
        self.0 & 0x0010 != 0
    }

    pub fn is_volatile(self) -> bool {
        self.0 & 0x0040 != 0
    }

    pub fn is_enum(self) -> bool {
        self.0 & 0x4000 != 0
    }

    pub fn is_interface(self) -> bool {
        self.0 & 0x0200 != 0
    }

    pub fn is_abstract(self) -> bool {
        self.0 & 0x0400 != 0
    }

    pub fn is_synthetic(self) -> bool {
        self.0 & 0x1000 != 0
    }

    pub fn is_annotation(self) -> bool {
        self.0 & 0x2000 != 0
    }

    pub fn is_module(self) -> bool {
        self.0 & 0x8000 != 0
    }
}

fn members<'a>(cursor: &mut Cursor<'a>, pool: &Pool<'a>) -> Result<Vec<Member<'a>>> {
    let count = cursor.u16()?;
    let mut members = Vec::with_capacity(count.into());
    for _ in 0..count {
        let (access, name, descriptor) = (Access(cursor.u16()?), pool.utf8(cursor.u16()?)?, cursor.u16()?);
        members.push(Member { access, name, descriptor, attributes: skip_attributes(cursor)? });
    }
    Ok(members)
}

fn skip_attributes<'a>(cursor: &mut Cursor<'a>) -> Result<Cursor<'a>> {
    let start = *cursor;
    for _ in 0..cursor.u16()? {
        cursor.skip(2)?;
        cursor.block()?;
    }
    Ok(start)
}

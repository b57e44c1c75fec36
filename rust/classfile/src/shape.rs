//! What the JVM looks at when another class links to this one.

use crate::cursor::Result;
use crate::pool::text;
use crate::{Access, ClassFile, Member};

/// Every name is binary, with slashes.
#[derive(Clone, Debug, Default)]
pub struct Shape {
    pub name: String,
    pub major: u16,
    pub access: Access,
    pub parent: Option<String>,
    pub interfaces: Vec<String>,
    /// The outermost class, if this one shares its private members.
    pub nest_host: Option<String>,
    /// The subclasses that a sealed class permits.
    pub permitted: Option<Vec<String>>,
    /// In the order of the file.
    pub fields: Vec<Slot>,
    pub methods: Vec<Slot>,
}

/// A field or method that a class declares.
#[derive(Clone, Debug, Default)]
pub struct Slot {
    pub name: String,
    pub descriptor: String,
    pub access: Access,
}

impl Shape {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        Self::of(&ClassFile::parse(bytes)?)
    }

    pub(crate) fn of(file: &ClassFile<'_>) -> Result<Self> {
        let name_of = |index: u16| file.pool.class(index).map(owned);
        let slot = |it: &Member<'_>| {
            Ok(Slot { name: owned(it.name), descriptor: owned(file.pool.utf8(it.descriptor)?), access: it.access })
        };
        let mut shape = Self {
            name: name_of(file.this)?,
            major: file.major,
            access: file.access,
            parent: file.parent.map(name_of).transpose()?,
            interfaces: file.interfaces.iter().copied().map(name_of).collect::<Result<_>>()?,
            fields: file.fields.iter().map(slot).collect::<Result<_>>()?,
            methods: file.methods.iter().map(slot).collect::<Result<_>>()?,
            ..Self::default()
        };
        file.each_attribute(file.attributes, |name, mut body| {
            match name {
                b"NestHost" => shape.nest_host = Some(name_of(body.u16()?)?),
                b"PermittedSubclasses" => {
                    shape.permitted = Some((0..body.u16()?).map(|_| name_of(body.u16()?)).collect::<Result<_>>()?);
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(shape)
    }

    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        let slots = self.fields.iter().chain(&self.methods).flat_map(|slot| [&slot.name, &slot.descriptor]);
        let names = self.interfaces.iter().chain(self.permitted.iter().flatten()).chain(slots);
        size_of::<Self>() + names.map(|name| size_of::<String>() + name.len()).sum::<usize>()
    }

    /// The Java release that it was compiled for.
    pub fn release(&self) -> u32 {
        u32::from(self.major.saturating_sub(44))
    }
}

pub(crate) fn owned(bytes: &[u8]) -> String {
    text(bytes).into_owned()
}

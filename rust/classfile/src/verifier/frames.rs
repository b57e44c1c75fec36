//! The frames of a `StackMapTable`, each in full.

use super::types::{Budget, Type};
use crate::cursor::{Cursor, Result};
use crate::layout::{ClassFile, Member};
use crate::pool::Pool;

#[derive(Clone)]
pub struct Frame<'a> {
    pub locals: Vec<Type<'a>>,
    pub stack: Vec<Type<'a>>,
}

impl<'a> Frame<'a> {
    /// The frame in which a method starts, and the type that it returns.
    pub fn at_entry(file: &ClassFile<'a>, method: &Member<'a>) -> Result<(Self, Option<Type<'a>>)> {
        let (mut locals, result) = Type::of_method(file.pool.utf8(method.descriptor)?);
        if method.name == b"<init>" && file.parent.is_some() {
            locals.insert(0, Type::UninitializedThis);
        } else if !method.access.is_static() {
            locals.insert(0, Type::class(file.pool.class(file.this)?));
        }
        Ok((Self { locals, stack: Vec::new() }, result))
    }

    pub fn len(&self) -> usize {
        self.locals.len() + self.stack.len()
    }
}

/// The frames in the order of their offsets in the code.
pub struct Frames<'a>(Vec<(usize, Frame<'a>)>);

impl<'a> Frames<'a> {
    pub fn read(table: Option<Cursor<'a>>, entry: &Frame<'a>, pool: &Pool<'a>, budget: &Budget) -> Result<Self> {
        budget.spend(entry.len())?;
        let mut frames: Vec<(usize, Frame<'a>)> = Vec::new();
        let Some(mut table) = table else { return Ok(Self(frames)) };
        for _ in 0..table.u16()? {
            let (next, last) = frames.last().map_or((0, entry), |(offset, frame)| (offset + 1, frame));
            let (mut frame, kind) = (Frame { locals: last.locals.clone(), stack: Vec::new() }, table.u8()?);
            let delta = if kind >= 247 { table.u16()? } else { (kind % 64).into() };
            match kind {
                0..=63 | 251 => {}
                64..=127 | 247 => frame.stack = slots(&mut table, 1, pool)?,
                248..=250 => (kind..251).for_each(|_| {
                    frame.locals.pop();
                    frame.locals.pop_if(|it| *it == Type::Wide);
                }),
                252..=254 => frame.locals.extend(slots(&mut table, (kind - 251).into(), pool)?),
                255 => {
                    frame.locals = table.u16().and_then(|count| slots(&mut table, count, pool))?;
                    frame.stack = table.u16().and_then(|count| slots(&mut table, count, pool))?;
                }
                _ => return Err(table.unknown("stack map frame", kind)),
            }
            budget.spend(frame.len() * size_of::<Type<'_>>())?;
            frames.push((next + usize::from(delta), frame));
        }
        Ok(Self(frames))
    }

    pub fn at(&self, offset: usize) -> Option<&Frame<'a>> {
        self.0.binary_search_by_key(&offset, |(at, _)| *at).ok().map(|index| &self.0[index].1)
    }
}

fn slots<'a>(table: &mut Cursor<'a>, count: u16, pool: &Pool<'a>) -> Result<Vec<Type<'a>>> {
    let mut slots = Vec::new();
    for _ in 0..count {
        let declared = match table.u8()? {
            0..=2 | 5 => Type::Plain,
            3 | 4 => Type::Wide,
            6 => Type::UninitializedThis,
            7 => Type::named(pool.class(table.u16()?)?),
            8 => Type::Uninitialized(table.u16()?.into()),
            tag => return Err(table.unknown("verification type", tag)),
        };
        slots.extend(declared.slots());
    }
    Ok(slots)
}

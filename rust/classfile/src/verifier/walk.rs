//! One pass over a method's instructions, with the types of the stack and the locals.

use std::collections::BTreeSet;
use std::ops::Range;

use super::effects::{Effect, effect};
use super::frames::{Frame, Frames};
use super::types::{Pairs, Type};
use crate::cursor::{ClassError, Cursor, Result};
use crate::layout::ClassFile;
use crate::opcodes::{
    AALOAD, ALOAD, ALOAD_0, ALOAD_3, ANEWARRAY, ARETURN, ASTORE, ASTORE_3, ATHROW, CHECKCAST, GETFIELD, GETSTATIC,
    GOTO, GOTO_W, INSTANCEOF, INVOKEDYNAMIC, INVOKEINTERFACE, INVOKESPECIAL, INVOKESTATIC, INVOKEVIRTUAL, IRETURN,
    ISTORE, ISTORE_0, LDC, LDC_W, LDC2_W, LOOKUPSWITCH, MULTIANEWARRAY, NEW, PLAIN, PUTFIELD, RETURN, TABLESWITCH,
    WIDE,
};
use crate::pool::{Constant, Pool};

/// A row of the exception table.
pub struct Handler<'a> {
    covered: Range<usize>,
    target: usize,
    pub caught: Type<'a>,
}

impl<'a> Handler<'a> {
    pub fn read(table: &mut Cursor<'a>, pool: &Pool<'a>) -> Result<Self> {
        let (covered, target) = (table.u16()?.into()..table.u16()?.into(), table.u16()?.into());
        let caught = match table.u16()? {
            0 => Type::THROWABLE,
            index => Type::named(pool.class(index)?),
        };
        Ok(Self { covered, target, caught })
    }
}

pub struct Walk<'a, 'b, 'c> {
    pub file: &'c ClassFile<'a>,
    pub code: Cursor<'a>,
    pub frames: &'c Frames<'a>,
    pub handlers: &'c [Handler<'a>],
    pub result: Option<Type<'a>>,
    pub frame: Frame<'a>,
    pub pairs: Pairs<'a, 'b>,
}

impl<'a, 'b> Walk<'a, 'b, '_> {
    pub fn run(mut self) -> Result<Pairs<'a, 'b>> {
        let starts: BTreeSet<_> = self.handlers.iter().map(|it| it.covered.start).collect();
        let (first, mut is_reached, mut has_new_locals) = (self.code.offset(), true, false);
        while !self.code.is_empty() {
            let at = self.code.offset() - first;
            if let Some(declared) = self.frames.at(at) {
                if is_reached {
                    self.jump(at, 0)?;
                }
                self.frame.clone_from(declared);
                has_new_locals = true;
            } else if !is_reached {
                return Err(self.unverifiable());
            }
            if has_new_locals || starts.contains(&at) {
                self.throw_to_handlers(at)?;
            }
            let (opcode, is_wide) = match self.code.u8()? {
                WIDE => (self.code.u8()?, true),
                opcode => (opcode, false),
            };
            self.instruction(opcode, is_wide, at)?;
            has_new_locals = matches!(opcode, ISTORE..=ASTORE_3 | INVOKESPECIAL);
            is_reached = !matches!(opcode, GOTO | GOTO_W | TABLESWITCH | LOOKUPSWITCH | IRETURN..=RETURN | ATHROW);
        }
        Ok(self.pairs)
    }

    fn instruction(&mut self, opcode: u8, is_wide: bool, at: usize) -> Result<()> {
        let pushed = match opcode {
            LDC => self.code.u8().and_then(|index| self.constant(index.into()))?,
            LDC_W => self.code.u16().and_then(|index| self.constant(index))?,
            LDC2_W => self.code.skip(2).map(|()| Type::Wide)?,
            ALOAD => self.local_index(is_wide).map(|index| self.local(index))?,
            ALOAD_0..=ALOAD_3 => self.local((opcode - ALOAD_0).into()),
            AALOAD => self.pop(2)?[0].with_dimensions(-1),
            NEW => self.code.skip(2).map(|()| Type::Uninitialized(at))?,
            ANEWARRAY => self.pop(1).and_then(|_| self.class())?.with_dimensions(1),
            CHECKCAST => self.pop(1).and_then(|_| self.class())?,
            INSTANCEOF => self.pop(1).and_then(|_| self.code.skip(2)).map(|()| Type::Plain)?,
            MULTIANEWARRAY => {
                let (array, dimensions) = (self.class()?, self.code.u8()?);
                self.pop(dimensions.into()).map(|_| array)?
            }
            ISTORE..=ASTORE => return self.local_index(is_wide).and_then(|index| self.store(opcode - ISTORE, index)),
            ISTORE_0..=ASTORE_3 => return self.store((opcode - ISTORE_0) / 4, usize::from(opcode - ISTORE_0) % 4),
            GETSTATIC..=PUTFIELD => return self.field(opcode),
            INVOKEVIRTUAL..=INVOKEDYNAMIC => return self.invoke(opcode),
            ARETURN => return self.consume(&[self.result.unwrap_or(Type::Plain)]),
            ATHROW => return self.consume(&[Type::THROWABLE]),
            GOTO_W => return self.code.i32().and_then(|distance| self.jump(at, distance)),
            TABLESWITCH | LOOKUPSWITCH => return self.switch(opcode, at),
            _ => return self.plain(opcode, is_wide, at),
        };
        self.frame.stack.extend(pushed.slots());
        Ok(())
    }

    fn plain(&mut self, opcode: u8, is_wide: bool, at: usize) -> Result<()> {
        match effect(opcode).ok_or_else(|| self.unverifiable())? {
            Effect::Computes(taken, left) => {
                let depth = self.depth_without(taken)?;
                self.frame.stack.truncate(depth);
                self.frame.stack.resize(depth + left, Type::Plain);
                let operands = PLAIN[usize::from(opcode)].unwrap_or(0);
                self.code.skip(usize::from(operands) << u8::from(is_wide))
            }
            Effect::Shuffles(taken, order) => {
                let slots = self.pop(taken)?;
                self.frame.stack.extend(order.iter().map(|index| slots[*index]));
                Ok(())
            }
            Effect::Branches(taken) => {
                let distance = self.pop(taken).and_then(|_| self.code.array()).map(i16::from_be_bytes)?;
                self.jump(at, distance.into())
            }
        }
    }

    fn constant(&self, index: u16) -> Result<Type<'a>> {
        Ok(match self.file.pool.get(index) {
            Constant::String(_) => Type::class(b"java/lang/String"),
            Constant::Class(_) => Type::class(b"java/lang/Class"),
            Constant::MethodType(_) => Type::class(b"java/lang/invoke/MethodType"),
            Constant::MethodHandle(_) => Type::class(b"java/lang/invoke/MethodHandle"),
            Constant::Dynamic { .. } => Type::described(self.dynamic_descriptor(index)?),
            _ => Type::Plain,
        })
    }

    fn dynamic_descriptor(&self, index: u16) -> Result<&'a [u8]> {
        let pool = &self.file.pool;
        if let Constant::Dynamic { name_and_type, .. } = pool.get(index)
            && let Constant::NameAndType { descriptor, .. } = pool.get(name_and_type)
        {
            return pool.utf8(descriptor);
        }
        Err(ClassError::WrongConstant { index, expected: "a dynamic constant or call site" })
    }

    fn class(&mut self) -> Result<Type<'a>> {
        self.file.pool.class(self.code.u16()?).map(Type::named)
    }

    fn local_index(&mut self, is_wide: bool) -> Result<usize> {
        if is_wide { self.code.u16().map(usize::from) } else { self.code.u8().map(usize::from) }
    }

    fn local(&self, index: usize) -> Type<'a> {
        self.frame.locals.get(index).copied().filter(|it| *it != Type::Wide).unwrap_or(Type::Plain)
    }

    /// `kind` counts int, long, float, double and reference.
    fn store(&mut self, kind: u8, index: usize) -> Result<()> {
        let slots = self.pop(1 + usize::from(kind % 2))?;
        let (locals, end) = (&mut self.frame.locals, index + slots.len());
        self.pairs.budget.spend(end.saturating_sub(locals.len()))?;
        locals.resize(end.max(locals.len()), Type::Plain);
        locals[index..end].copy_from_slice(&slots);
        Ok(())
    }

    fn field(&mut self, opcode: u8) -> Result<()> {
        let [class, _, descriptor] = self.file.pool.member(self.code.u16()?)?;
        let (value, is_read) = (Type::described(descriptor), matches!(opcode, GETSTATIC | GETFIELD));
        let receiver = (opcode >= GETFIELD).then(|| Type::named(class));
        self.consume(&receiver.into_iter().chain(value.slots().filter(|_| !is_read)).collect::<Vec<_>>())?;
        self.frame.stack.extend(value.slots().filter(|_| is_read));
        Ok(())
    }

    fn invoke(&mut self, opcode: u8) -> Result<()> {
        let (file, index) = (self.file, self.code.u16()?);
        self.code.skip(if opcode >= INVOKEINTERFACE { 2 } else { 0 })?;
        let [class, name, descriptor] = if opcode == INVOKEDYNAMIC {
            [&[], &[], self.dynamic_descriptor(index)?]
        } else {
            file.pool.member(index)?
        };
        let (parameters, result) = Type::of_method(descriptor);
        self.consume(&parameters)?;
        match opcode {
            INVOKESTATIC | INVOKEDYNAMIC => {}
            INVOKESPECIAL if name == b"<init>" => self.initialize(class)?,
            INVOKESPECIAL => self.consume(&[Type::class(file.pool.class(file.this)?)])?,
            _ => self.consume(&[Type::named(class)])?,
        }
        self.frame.stack.extend(result.into_iter().flat_map(Type::slots));
        Ok(())
    }

    /// Gives each copy of a new object its class, once the constructor of `class` has run.
    fn initialize(&mut self, class: &'a [u8]) -> Result<()> {
        let object = self.pop(1)?[0];
        let class = match object {
            Type::UninitializedThis => self.file.pool.class(self.file.this)?,
            Type::Uninitialized(_) => class,
            _ => return Err(self.unverifiable()),
        };
        self.pairs.budget.spend(self.frame.len())?;
        let slots = self.frame.locals.iter_mut().chain(&mut self.frame.stack);
        slots.filter(|it| **it == object).for_each(|it| *it = Type::class(class));
        Ok(())
    }

    fn switch(&mut self, opcode: u8, at: usize) -> Result<()> {
        self.pop(1)?;
        self.code.skip(3 - at % 4)?;
        self.code.i32().and_then(|default| self.jump(at, default))?;
        let first = i64::from(self.code.i32()?);
        let (cases, key_bytes) =
            if opcode == TABLESWITCH { (i64::from(self.code.i32()?) - first + 1, 0) } else { (first, 4) };
        (0..cases).try_for_each(|_| {
            let distance = self.code.skip(key_bytes).and_then(|()| self.code.i32())?;
            self.jump(at, distance)
        })
    }

    fn jump(&mut self, at: usize, distance: i32) -> Result<()> {
        let declared = at.checked_add_signed(distance as isize).and_then(|target| self.frames.at(target));
        let declared =
            declared.filter(|it| it.stack.len() == self.frame.stack.len()).ok_or_else(|| self.unverifiable())?;
        self.pairs.assign_all(&self.frame.locals, &declared.locals)?;
        self.pairs.assign_all(&self.frame.stack, &declared.stack)
    }

    fn throw_to_handlers(&mut self, at: usize) -> Result<()> {
        self.pairs.budget.spend(self.handlers.len())?;
        for handler in self.handlers.iter().filter(|it| it.covered.contains(&at)) {
            let declared = self.frames.at(handler.target).ok_or_else(|| self.unverifiable())?;
            self.pairs.assign_all(&self.frame.locals, &declared.locals)?;
            self.pairs.assign_all(&[handler.caught], &declared.stack)?;
        }
        Ok(())
    }

    /// Takes the slots that an instruction wants to have these types.
    fn consume(&mut self, wanted: &[Type<'a>]) -> Result<()> {
        let depth = self.depth_without(wanted.len())?;
        self.pairs.assign_all(&self.frame.stack[depth..], wanted)?;
        self.frame.stack.truncate(depth);
        Ok(())
    }

    fn pop(&mut self, count: usize) -> Result<Vec<Type<'a>>> {
        self.depth_without(count).map(|depth| self.frame.stack.split_off(depth))
    }

    /// The depth of the stack without its top slots.
    fn depth_without(&self, count: usize) -> Result<usize> {
        self.frame.stack.len().checked_sub(count).ok_or_else(|| self.unverifiable())
    }

    fn unverifiable(&self) -> ClassError {
        ClassError::Unverifiable(self.code.offset())
    }
}

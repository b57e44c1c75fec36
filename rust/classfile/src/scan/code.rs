//! References from a method's body: its instructions, exception table and stack map frames.

use super::Scanner;
use crate::cursor::{Cursor, Result};
use crate::opcodes::{
    AASTORE, ANEWARRAY, ASTORE, ASTORE_0, ASTORE_3, CHECKCAST, GETFIELD, GETSTATIC, IINC, INSTANCEOF, INVOKEDYNAMIC,
    INVOKEINTERFACE, INVOKESTATIC, LDC, LDC_W, LDC2_W, LOOKUPSWITCH, MULTIANEWARRAY, NEW, PLAIN, TABLESWITCH, WIDE,
    skip_switch,
};
use crate::pool::{Constant, dotted};
use crate::reference::ReferenceKind as Kind;

impl<'a> Scanner<'a, '_> {
    pub fn method_body(&mut self, mut body: Cursor<'a>) -> Result<()> {
        body.skip(4)?;
        let code = body.block()?;
        if self.is_searching() {
            self.instructions(code)?;
        }
        for _ in 0..body.u16()? {
            let caught = body.skip(6).and_then(|()| body.u16())?;
            if caught != 0 {
                self.class_constant(caught, Kind::Catches)?;
            }
        }
        self.attributes(body)
    }

    fn instructions(&mut self, mut code: Cursor<'a>) -> Result<()> {
        let start = code.offset();
        // The constant that the last instruction loaded, and the literals stored in the latest `Class[]`.
        let (mut loaded, mut class_array) = (None, None::<Vec<u16>>);
        while !code.is_empty() {
            let opcode = code.u8()?;
            let previous = loaded.take();
            // A table takes the place of a jump that the processor would seldom foresee.
            if let Some(operands) = PLAIN[usize::from(opcode)].filter(|_| class_array.is_none()) {
                code.skip(operands.into())?;
                continue;
            }
            match opcode {
                LDC | LDC_W | LDC2_W => {
                    let index = if opcode == LDC { code.u8()?.into() } else { code.u16()? };
                    self.constant(index, Kind::Literal)?;
                    loaded = Some(index);
                }
                GETSTATIC..=INVOKEDYNAMIC => {
                    let index = code.u16()?;
                    self.constant(index, Kind::Member)?;
                    code.skip(if opcode >= INVOKEINTERFACE { 2 } else { 0 })?;
                    if opcode == INVOKESTATIC && (previous.is_some() || class_array.is_some()) {
                        self.reflection(index, previous, &mut class_array)?;
                    } else if !matches!(opcode, GETSTATIC | GETFIELD | INVOKESTATIC | INVOKEDYNAMIC) {
                        // bnd loses the array at a store or an instance call, though it be the handler's constructor.
                        class_array = None;
                    }
                }
                NEW | ANEWARRAY | MULTIANEWARRAY => {
                    let index = code.u16()?;
                    self.class_constant(index, Kind::Creates)?;
                    code.skip(usize::from(opcode == MULTIANEWARRAY))?;
                    if opcode == ANEWARRAY && self.options.proxies && self.file.pool.class(index)? == b"java/lang/Class"
                    {
                        class_array = Some(Vec::new());
                    }
                }
                AASTORE => class_array.iter_mut().for_each(|literals| literals.extend(previous)),
                // bnd follows an array only if it is written in the call itself.
                ASTORE | ASTORE_0..=ASTORE_3 => {
                    code.skip(usize::from(opcode == ASTORE))?;
                    class_array = None;
                }
                CHECKCAST | INSTANCEOF => self.class_constant(code.u16()?, Kind::Casts)?,
                TABLESWITCH | LOOKUPSWITCH => skip_switch(&mut code, start, opcode)?,
                WIDE => code.u8().and_then(|widened| code.skip(if widened == IINC { 4 } else { 2 }))?,
                _ => {
                    code.skip(PLAIN[usize::from(opcode)].ok_or_else(|| code.unknown("instruction", opcode))?.into())?;
                }
            }
        }
        Ok(())
    }

    fn reflection(&mut self, method: u16, loaded: Option<u16>, class_array: &mut Option<Vec<u16>>) -> Result<()> {
        let pool = &self.file.pool;
        match pool.member(method)? {
            // Compilers before Java 5 turn a class literal into a call of `class$`.
            [class, name, b"(Ljava/lang/String;)Ljava/lang/Class;"] => {
                let is_lookup = (class == b"java/lang/Class" && name == b"forName")
                    || (class == pool.class(self.file.this)? && name == b"class$");
                if is_lookup
                    && self.options.class_for_name
                    && let Some(Constant::String(index)) = loaded.map(|index| pool.get(index))
                    && let name = pool.utf8(index)?
                    && name.iter().position(|byte| *byte == b'.').is_some_and(|dot| dot > 0)
                {
                    let element = &name[name.iter().take_while(|byte| **byte == b'[').count()..];
                    let class = element.strip_prefix(b"L").and_then(|rest| rest.strip_suffix(b";"));
                    self.refer(class.unwrap_or(name), Kind::ForName);
                }
            }
            [b"java/lang/reflect/Proxy", b"newProxyInstance", _] => {
                for name in class_array.take().into_iter().flatten().filter_map(|index| pool.class(index).ok()) {
                    pool.spend(self.site_bytes())?;
                    self.class.proxied.push((self.site(), dotted(name)));
                }
            }
            _ => {}
        }
        Ok(())
    }

    pub fn frames(&mut self, mut table: Cursor<'a>) -> Result<()> {
        for _ in 0..table.u16()? {
            let kind = table.u8()?;
            table.skip(if kind >= 247 { 2 } else { 0 })?;
            match kind {
                0..=63 | 248..=251 => {}
                64..=127 | 247 => self.slots(&mut table, 1)?,
                252..=254 => self.slots(&mut table, (kind - 251).into())?,
                255 => (0..2).try_for_each(|_| table.u16().and_then(|count| self.slots(&mut table, count)))?,
                _ => return Err(table.unknown("stack map frame", kind)),
            }
        }
        Ok(())
    }

    fn slots(&mut self, table: &mut Cursor<'a>, count: u16) -> Result<()> {
        (0..count).try_for_each(|_| match table.u8()? {
            0..=6 => Ok(()),
            7 => self.class_constant(table.u16()?, Kind::Local),
            8 => table.skip(2),
            tag => Err(table.unknown("verification type", tag)),
        })
    }
}

/// Whether a method of that name may be one that `reflection` looks for.
pub fn is_reflective(name: Constant<'_>) -> bool {
    matches!(name, Constant::Utf8(b"forName" | b"class$" | b"newProxyInstance"))
}

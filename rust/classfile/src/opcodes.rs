//! The JVM's instructions, and their lengths.

use crate::cursor::{Cursor, Result};

pub const LDC: u8 = 0x12;
pub const LDC_W: u8 = 0x13;
pub const LDC2_W: u8 = 0x14;
pub const ALOAD: u8 = 0x19;
pub const ALOAD_0: u8 = 0x2A;
pub const ALOAD_3: u8 = 0x2D;
pub const AALOAD: u8 = 0x32;
pub const ISTORE: u8 = 0x36;
pub const ASTORE: u8 = 0x3A;
pub const ISTORE_0: u8 = 0x3B;
pub const ASTORE_0: u8 = 0x4B;
pub const ASTORE_3: u8 = 0x4E;
pub const AASTORE: u8 = 0x53;
pub const IINC: u8 = 0x84;
pub const GOTO: u8 = 0xA7;
pub const TABLESWITCH: u8 = 0xAA;
pub const LOOKUPSWITCH: u8 = 0xAB;
pub const IRETURN: u8 = 0xAC;
pub const ARETURN: u8 = 0xB0;
pub const RETURN: u8 = 0xB1;
pub const GETSTATIC: u8 = 0xB2;
pub const GETFIELD: u8 = 0xB4;
pub const PUTFIELD: u8 = 0xB5;
pub const INVOKEVIRTUAL: u8 = 0xB6;
pub const INVOKESPECIAL: u8 = 0xB7;
pub const INVOKESTATIC: u8 = 0xB8;
pub const INVOKEINTERFACE: u8 = 0xB9;
pub const INVOKEDYNAMIC: u8 = 0xBA;
pub const NEW: u8 = 0xBB;
pub const ANEWARRAY: u8 = 0xBD;
pub const ATHROW: u8 = 0xBF;
pub const CHECKCAST: u8 = 0xC0;
pub const INSTANCEOF: u8 = 0xC1;
pub const WIDE: u8 = 0xC4;
pub const MULTIANEWARRAY: u8 = 0xC5;
pub const GOTO_W: u8 = 0xC8;

/// The bytes of operands of each instruction that has a fixed length and names no constant.
pub const PLAIN: [Option<u8>; 256] = {
    let (mut table, mut opcode) = ([None; 256], 0);
    while opcode < 0xCA {
        table[opcode as usize] = match opcode {
            0x10 | 0x15..=0x19 | 0x36..=ASTORE | 0xA9 | 0xBC => Some(1),
            0x11 | IINC | 0x99..=0xA8 | 0xC6 | 0xC7 => Some(2),
            0xC8 | 0xC9 => Some(4),
            LDC..=LDC2_W
            | TABLESWITCH
            | LOOKUPSWITCH
            | GETSTATIC..=NEW
            | ANEWARRAY
            | CHECKCAST
            | INSTANCEOF
            | WIDE
            | MULTIANEWARRAY => None,
            _ => Some(0),
        };
        opcode += 1;
    }
    table
};

/// Passes over the operands of a switch. `start` is the offset of the method's first instruction.
pub fn skip_switch(code: &mut Cursor<'_>, start: usize, opcode: u8) -> Result<()> {
    let position = code.offset() - start;
    code.skip(position.next_multiple_of(4) - position + 4)?;
    let first = i64::from(code.i32()?);
    let length = if opcode == TABLESWITCH { (i64::from(code.i32()?) - first + 1) * 4 } else { first * 8 };
    code.skip(usize::try_from(length).unwrap_or(usize::MAX))
}

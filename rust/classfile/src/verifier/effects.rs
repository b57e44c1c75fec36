//! What the instructions that need no class do to the stack.

/// An instruction's effect, in slots. A long or double takes two.
#[derive(Clone, Copy)]
pub enum Effect {
    /// Takes so many slots, and leaves so many plain ones.
    Computes(usize, usize),
    /// Takes so many slots, and leaves those of them that the list counts from the deepest.
    Shuffles(usize, &'static [usize]),
    /// Takes so many slots, and may jump by the two bytes that follow.
    Branches(usize),
}

/// The effect of an instruction that touches no local and names no constant. Loads of primitives count among them.
#[expect(clippy::match_same_arms, reason = "a row for each family of instructions")]
pub fn effect(opcode: u8) -> Option<Effect> {
    use Effect::{Branches, Computes, Shuffles};
    // Most families list their members for int, long, float and double in that order.
    let width = |first: u8| 1 + usize::from((opcode - first) % 2);
    Some(match opcode {
        0x00 | 0x84 | 0xB1 => Computes(0, 0),                          // nop, iinc, return
        0x01..=0x08 | 0x0B..=0x0D | 0x10 | 0x11 => Computes(0, 1),     // narrow constants
        0x09 | 0x0A | 0x0E | 0x0F => Computes(0, 2),                   // wide constants
        0x15..=0x18 => Computes(0, width(0x15)),                       // iload to dload
        0x1A..=0x1D | 0x22..=0x25 => Computes(0, 1),                   // iload_n, fload_n
        0x1E..=0x21 | 0x26..=0x29 => Computes(0, 2),                   // lload_n, dload_n
        0x2E..=0x31 => Computes(2, width(0x2E)),                       // iaload to daload
        0x33..=0x35 | 0x88 | 0x89 | 0x8E | 0x90 => Computes(2, 1),     // baload to saload, l2i, l2f, d2i, d2f
        0x4F..=0x52 => Computes(2 + width(0x4F), 0),                   // iastore to dastore
        0x53..=0x56 => Computes(3, 0),                                 // aastore to sastore
        0x57 | 0xC2 | 0xC3 => Computes(1, 0),                          // pop, monitors
        0x58 => Computes(2, 0),                                        // pop2
        0x59 => Shuffles(1, &[0, 0]),                                  // dup
        0x5A => Shuffles(2, &[1, 0, 1]),                               // dup_x1
        0x5B => Shuffles(3, &[2, 0, 1, 2]),                            // dup_x2
        0x5C => Shuffles(2, &[0, 1, 0, 1]),                            // dup2
        0x5D => Shuffles(3, &[1, 2, 0, 1, 2]),                         // dup2_x1
        0x5E => Shuffles(4, &[2, 3, 0, 1, 2, 3]),                      // dup2_x2
        0x5F => Shuffles(2, &[1, 0]),                                  // swap
        0x60..=0x73 | 0x7E..=0x83 => Computes(2 * width(0), width(0)), // arithmetic, logic
        0x74..=0x77 => Computes(width(0), width(0)),                   // negation
        0x78..=0x7D => Computes(1 + width(0), width(0)),               // shifts
        0x85 | 0x87 | 0x8C | 0x8D => Computes(1, 2),                   // i2l, i2d, f2l, f2d
        0x86 | 0x8B | 0x91..=0x93 | 0xBC | 0xBE => Computes(1, 1),     // i2f to i2s, newarray, arraylength
        0x8A | 0x8F => Computes(2, 2),                                 // l2d, d2l
        0x94 | 0x97 | 0x98 => Computes(4, 1),                          // lcmp, dcmp
        0x95 | 0x96 => Computes(2, 1),                                 // fcmp
        0x99..=0x9E | 0xC6 | 0xC7 => Branches(1),                      // if, ifnull, ifnonnull
        0x9F..=0xA6 => Branches(2),                                    // if_icmp, if_acmp
        0xA7 => Branches(0),                                           // goto
        0xAC..=0xAF => Computes(width(0xAC), 0),                       // ireturn to dreturn
        _ => return None,
    })
}

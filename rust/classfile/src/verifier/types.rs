//! Verification types, and the pairs of classes that assigning them compares.

use std::cell::Cell;
use std::collections::BTreeSet;

use crate::cursor::{ClassError, Result};
use crate::signature::one_type;

/// One slot of the stack or of the locals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type<'a> {
    /// What names no class: a primitive, an array of them, null, or an unused slot.
    Plain,
    /// A long or double. A plain slot follows it.
    Wide,
    Reference {
        dimensions: usize,
        class: &'a [u8],
    },
    /// What the `new` at this offset made, before its constructor has run.
    Uninitialized(usize),
    UninitializedThis,
}

impl<'a> Type<'a> {
    pub const THROWABLE: Self = Self::class(b"java/lang/Throwable");

    pub const fn class(class: &'a [u8]) -> Self {
        Self::Reference { dimensions: 0, class }
    }

    /// The type of a class constant, which has a descriptor in the place of an array's name.
    pub fn named(name: &'a [u8]) -> Self {
        if name.starts_with(b"[") { Self::described(name) } else { Self::class(name) }
    }

    pub fn described(descriptor: &'a [u8]) -> Self {
        let dimensions = descriptor.iter().take_while(|byte| **byte == b'[').count();
        match &descriptor[dimensions..] {
            [b'L', class @ .., b';'] => Self::Reference { dimensions, class },
            b"J" | b"D" if dimensions == 0 => Self::Wide,
            _ => Self::Plain,
        }
    }

    /// The array of this type with `change` dimensions more, or fewer.
    pub fn with_dimensions(self, change: isize) -> Self {
        let Self::Reference { dimensions, class } = self else { return Self::Plain };
        dimensions.checked_add_signed(change).map_or(Self::Plain, |dimensions| Self::Reference { dimensions, class })
    }

    pub fn slots(self) -> impl Iterator<Item = Self> {
        [self].into_iter().chain((self == Self::Wide).then_some(Self::Plain))
    }

    /// The slots of a method's parameters, and its result unless that is void.
    pub fn of_method(descriptor: &'a [u8]) -> (Vec<Self>, Option<Self>) {
        let (mut rest, mut slots) = (descriptor.get(1..).unwrap_or_default(), Vec::new());
        while !matches!(rest, [] | [b')', ..]) {
            let after = one_type(rest, &mut |_| {});
            slots.extend(Self::described(&rest[..rest.len() - after.len()]).slots());
            rest = after;
        }
        (slots, rest.get(1..).filter(|result| *result != b"V").map(Self::described))
    }
}

/// Counts the slots that are compared and the bytes that are kept. A frame of three bytes can stand for 65,535 slots,
/// and each instruction can have as many handlers.
#[derive(Default)]
pub struct Budget(Cell<usize>);

impl Budget {
    const MAX_STEPS: usize = 100_000_000;

    pub fn spend(&self, steps: usize) -> Result<()> {
        self.0.set(self.0.get().saturating_add(steps));
        if self.0.get() <= Self::MAX_STEPS { Ok(()) } else { Err(ClassError::TooManySteps(Self::MAX_STEPS)) }
    }
}

/// The classes that one method assigns to each other.
#[derive(Clone)]
pub struct Pairs<'a, 'b> {
    names: BTreeSet<(&'a [u8], &'a [u8])>,
    pub budget: &'b Budget,
}

impl<'a, 'b> Pairs<'a, 'b> {
    pub fn new(budget: &'b Budget) -> Self {
        Self { names: BTreeSet::new(), budget }
    }

    /// An array with more dimensions than its target fits only the supertypes of all arrays, which the JDK holds.
    pub fn assign(&mut self, from: Type<'a>, to: Type<'a>) -> Result<()> {
        if let (Type::Reference { dimensions, class: from }, Type::Reference { dimensions: wanted, class: to }) =
            (from, to)
            && dimensions == wanted
            && to != b"java/lang/Object"
        {
            let is_new = from != to && self.names.insert((from, to));
            self.budget.spend(from.len() / 32 + usize::from(is_new) * 2 * size_of_val(&(from, to)))?;
        }
        Ok(())
    }

    pub fn assign_all(&mut self, from: &[Type<'a>], to: &[Type<'a>]) -> Result<()> {
        self.budget.spend(1 + from.len().min(to.len()))?;
        from.iter().zip(to).try_for_each(|(from, to)| self.assign(*from, *to))
    }

    pub fn into_names(self) -> impl Iterator<Item = (&'a [u8], &'a [u8])> {
        self.names.into_iter()
    }
}

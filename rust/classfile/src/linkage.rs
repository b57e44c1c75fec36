//! The symbolic references that the JVM resolves when a class's code runs (JVMS 5.4.3). Annotations, generic signatures,
//! unused constants and the types that a descriptor merely names are none.

use std::collections::HashMap;
use std::ops::Range;

use crate::ClassFile;
use crate::cursor::{ClassError, Cursor, Result};
use crate::opcodes::{
    ANEWARRAY, CHECKCAST, GETSTATIC, IINC, INSTANCEOF, INVOKEDYNAMIC, INVOKEINTERFACE, LDC, LDC2_W, LOOKUPSWITCH,
    MULTIANEWARRAY, NEW, PLAIN, TABLESWITCH, WIDE, skip_switch,
};
use crate::pool::Constant;
use crate::shape::{Shape, owned};
use crate::signature::each_class;

/// What a link counts for against the limit on a pool's text, since few bytes can stand for many.
const LINK_BYTES: usize = 64;
/// The errors that linking throws, each with those of them that a handler for it catches.
const ERRORS: [(&[u8], u8); 7] = [
    (b"java/lang/NoClassDefFoundError", LinkError::NoClassDefFound as u8),
    (b"java/lang/NoSuchMethodError", LinkError::NoSuchMethod as u8),
    (b"java/lang/NoSuchFieldError", LinkError::NoSuchField as u8),
    (b"java/lang/IllegalAccessError", LinkError::IllegalAccess as u8),
    (b"java/lang/InstantiationError", LinkError::Instantiation as u8),
    (b"java/lang/IncompatibleClassChangeError", !(LinkError::NoClassDefFound as u8 | LinkError::Other as u8)),
    (b"java/lang/LinkageError", u8::MAX),
];

/// A class with what its code links to.
#[derive(Clone, Debug, Default)]
pub struct Linkage {
    pub shape: Shape,
    /// Each distinct reference once.
    pub symbols: Vec<Symbol>,
    pub links: Vec<Link>,
}

/// A class by its binary name, or one of its members. An array stands for its element class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub class: String,
    pub usage: Usage,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Usage {
    /// A cast, a literal, an array, or a type of a call site.
    Class,
    New,
    Field {
        name: String,
        descriptor: String,
        is_static: bool,
        is_write: bool,
    },
    Method {
        name: String,
        descriptor: String,
        is_static: bool,
        is_interface: bool,
        /// A method reference, and no call.
        is_handle: bool,
    },
}

/// An instruction's use of a symbol.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    /// Positions in the shape's methods, and in the symbols.
    pub method: usize,
    pub symbol: usize,
    pub line: Option<u16>,
    guards: u8,
}

/// The subclass of `LinkageError` that the JVM throws.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum LinkError {
    NoClassDefFound = 1,
    NoSuchMethod = 2,
    NoSuchField = 4,
    IllegalAccess = 8,
    Instantiation = 16,
    IncompatibleClassChange = 32,
    Other = 64,
}

impl Linkage {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let file = ClassFile::parse(bytes)?;
        let linkage = Self { shape: Shape::of(&file)?, ..Self::default() };
        let mut reader = Reader { file: &file, bootstraps: bootstraps(&file)?, known: HashMap::new(), linkage };
        for (at, method) in file.methods.iter().enumerate() {
            if let Some(body) = file.attribute(method.attributes, b"Code")? {
                reader.method(at, body)?;
            }
        }
        Ok(reader.linkage)
    }

    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        let text = |symbol: &Symbol| match &symbol.usage {
            Usage::Field { name, descriptor, .. } | Usage::Method { name, descriptor, .. } => {
                symbol.class.len() + name.len() + descriptor.len()
            }
            Usage::Class | Usage::New => symbol.class.len(),
        };
        let tables = size_of_val(&*self.symbols) + size_of_val(&*self.links);
        self.shape.bytes() + tables + self.symbols.iter().map(text).sum::<usize>()
    }
}

impl Link {
    /// Whether a handler around the instruction is there for this error. One for `Throwable` or `Error` is not.
    pub fn expects(self, error: LinkError) -> bool {
        self.guards & error as u8 != 0
    }
}

/// The binary names of the classes in a descriptor.
pub fn classes_in(descriptor: &str) -> Vec<&str> {
    let mut classes = Vec::new();
    each_class(descriptor.as_bytes(), |name| classes.extend(std::str::from_utf8(name)));
    classes
}

struct Reader<'a, 'f> {
    file: &'f ClassFile<'a>,
    /// For each bootstrap method, its handle and its arguments.
    bootstraps: Vec<Vec<u16>>,
    /// By constant and opcode, its symbols.
    known: HashMap<(u16, u8), Range<usize>>,
    linkage: Linkage,
}

impl<'a> Reader<'a, '_> {
    fn method(&mut self, method: usize, mut body: Cursor<'a>) -> Result<()> {
        body.skip(4)?;
        let mut code = body.block()?;
        let (handlers, lines) = (self.handlers(&mut body)?, self.lines(body)?);
        let start = code.offset();
        while !code.is_empty() {
            let at = code.offset() - start;
            let Some((opcode, constant)) = instruction(&mut code, start)? else { continue };
            let symbols = self.symbols(constant, opcode)?;
            self.file.pool.spend(symbols.len() * LINK_BYTES + handlers.len())?;
            let around = handlers.iter().filter(|(range, _)| range.contains(&at));
            let guards = around.fold(0, |all, (_, caught)| all | caught);
            let line = lines[..lines.partition_point(|(from, _)| usize::from(*from) <= at)].last().map(|it| it.1);
            self.linkage.links.extend(symbols.map(|symbol| Link { method, symbol, line, guards }));
        }
        Ok(())
    }

    /// Those that catch an error of linking.
    fn handlers(&self, body: &mut Cursor<'a>) -> Result<Vec<(Range<usize>, u8)>> {
        let mut handlers = Vec::new();
        for _ in 0..body.u16()? {
            let (from, to, _handler, class) = (body.u16()?, body.u16()?, body.u16()?, body.u16()?);
            let class = if class == 0 { continue } else { self.file.pool.class(class)? };
            let caught = ERRORS.iter().find(|(name, _)| *name == class);
            handlers.extend(caught.map(|(_, errors)| (from.into()..to.into(), *errors)));
        }
        Ok(handlers)
    }

    /// Where each line starts, sorted.
    fn lines(&self, attributes: Cursor<'a>) -> Result<Vec<(u16, u16)>> {
        let Some(mut table) = self.file.attribute(attributes, b"LineNumberTable")? else { return Ok(Vec::new()) };
        let mut lines = (0..table.u16()?).map(|_| Ok((table.u16()?, table.u16()?))).collect::<Result<Vec<_>>>()?;
        lines.sort_unstable();
        Ok(lines)
    }

    fn symbols(&mut self, constant: u16, opcode: u8) -> Result<Range<usize>> {
        if let Some(known) = self.known.get(&(constant, opcode)) {
            return Ok(known.clone());
        }
        let first = self.linkage.symbols.len();
        // A dynamic constant may have others as its arguments, or itself: the limit on the pool's text ends that.
        let mut pending = vec![(constant, opcode)];
        while let Some((constant, opcode)) = pending.pop() {
            self.file.pool.spend(LINK_BYTES)?;
            self.constant(constant, opcode, &mut pending)?;
        }
        let symbols = first..self.linkage.symbols.len();
        self.known.insert((constant, opcode), symbols.clone());
        Ok(symbols)
    }

    fn constant(&mut self, index: u16, opcode: u8, pending: &mut Vec<(u16, u8)>) -> Result<()> {
        let pool = &self.file.pool;
        match pool.get(index) {
            Constant::Class(name) => self.add(pool.utf8(name)?, if opcode == NEW { Usage::New } else { Usage::Class }),
            Constant::Member { .. } => {
                let [class, name, descriptor] = pool.member(index)?;
                let (name, descriptor) = (owned(name), owned(descriptor));
                let usage = match opcode.wrapping_sub(GETSTATIC) {
                    kind @ 0..=3 => Usage::Field { name, descriptor, is_static: kind < 2, is_write: kind % 2 == 1 },
                    kind => {
                        let is_interface = pool.is_interface_method(index);
                        Usage::Method { name, descriptor, is_static: kind == 6, is_interface, is_handle: false }
                    }
                };
                self.add(class, usage);
            }
            Constant::MethodHandle(member) => {
                self.add_all_in(pool.member(member)?[2]);
                let wrong = ClassError::WrongConstant { index, expected: "a method handle" };
                self.constant(member, opcode_of_handle(pool.handle_kind(index)).ok_or(wrong)?, pending)?;
                if let Some(Symbol { usage: Usage::Method { is_handle, .. }, .. }) = self.linkage.symbols.last_mut() {
                    *is_handle = true;
                }
            }
            Constant::MethodType(descriptor) => self.add_all_in(pool.utf8(descriptor)?),
            Constant::Dynamic { bootstrap, name_and_type } => {
                if let Constant::NameAndType { descriptor, .. } = pool.get(name_and_type) {
                    self.add_all_in(pool.utf8(descriptor)?);
                }
                let constants = self.bootstraps.get(usize::from(bootstrap)).map_or(&[][..], Vec::as_slice);
                pool.spend(constants.len() * LINK_BYTES)?;
                pending.extend(constants.iter().map(|constant| (*constant, INVOKEDYNAMIC)));
            }
            _ => {}
        }
        Ok(())
    }

    fn add(&mut self, class: &[u8], usage: Usage) {
        if class.starts_with(b"[") {
            self.add_all_in(class);
        } else {
            self.linkage.symbols.push(Symbol { class: owned(class), usage });
        }
    }

    fn add_all_in(&mut self, descriptor: &[u8]) {
        each_class(descriptor, |name| self.linkage.symbols.push(Symbol { class: owned(name), usage: Usage::Class }));
    }
}

/// Passes over an instruction, and returns its opcode and constant if it has one.
fn instruction(code: &mut Cursor<'_>, start: usize) -> Result<Option<(u8, u16)>> {
    let opcode = code.u8()?;
    if let Some(operands) = PLAIN[usize::from(opcode)] {
        return code.skip(operands.into()).map(|()| None);
    }
    let constant = match opcode {
        TABLESWITCH | LOOKUPSWITCH => return skip_switch(code, start, opcode).map(|()| None),
        WIDE => return code.u8().and_then(|it| code.skip(if it == IINC { 4 } else { 2 })).map(|()| None),
        LDC => code.u8()?.into(),
        LDC..=LDC2_W | GETSTATIC..=NEW | ANEWARRAY | CHECKCAST | INSTANCEOF | MULTIANEWARRAY => code.u16()?,
        _ => return Err(code.unknown("instruction", opcode)),
    };
    code.skip(match opcode {
        INVOKEINTERFACE | INVOKEDYNAMIC => 2,
        MULTIANEWARRAY => 1,
        _ => 0,
    })?;
    Ok(Some((opcode, constant)))
}

/// The instruction that a kind of method handle behaves like (JVMS 5.4.3.5).
fn opcode_of_handle(kind: u8) -> Option<u8> {
    Some(GETSTATIC + [2, 0, 3, 1, 4, 6, 5, 5, 7].get(usize::from(kind).checked_sub(1)?)?)
}

fn bootstraps(file: &ClassFile<'_>) -> Result<Vec<Vec<u16>>> {
    let Some(mut table) = file.attribute(file.attributes, b"BootstrapMethods")? else { return Ok(Vec::new()) };
    let one = |table: &mut Cursor<'_>| {
        let (handle, count) = (table.u16(), table.u16()?);
        [handle].into_iter().chain((0..count).map(|_| table.u16())).collect()
    };
    (0..table.u16()?).map(|_| one(&mut table)).collect()
}

//! Finds the packages that a class refers to.
//!
//! A class constant counts only where something uses it. Compilers leave others behind, for inlined constants, inner
//! classes and permitted subclasses, which the JVM never loads through them. Debug tables do not count either.

mod annotations;
mod code;
mod missing;

use memchr::{memrchr, memrchr2};

use crate::cursor::{Cursor, Result};
use crate::pool::{Constant, dotted, text};
use crate::reference::ReferenceKind as Kind;
use crate::signature::each_class;
use crate::uses::Found;
use crate::{Class, ClassFile, Member, Reference, Site, Uses};

/// Which references count. The default is all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// A constant passed to `Class.forName(String)` is a reference.
    pub class_for_name: bool,
    /// That holds for every class, and not only for one from a compiler before Java 5.
    pub class_for_name_anywhere: bool,
    /// The interfaces passed to `Proxy.newProxyInstance` are noted.
    pub proxies: bool,
    /// The types in stack map frames.
    pub frames: bool,
    /// The interface that is the first bound of a type parameter.
    pub interface_bounds: bool,
    /// The types in a `MethodType` constant.
    pub method_types: bool,
}

struct Scanner<'a, 'c> {
    file: &'c ClassFile<'a>,
    options: Options,
    class: &'c mut Class,
    /// The field or method being read, and whether it is a method.
    member: Option<(&'a [u8], bool)>,
    /// Whether what is being read belongs to the public face of the class.
    is_api: bool,
    is_synthetic: bool,
    own_package: &'a [u8],
    /// The binary name of each package in `found`.
    packages: Vec<&'a [u8]>,
    found: Vec<Found<'a>>,
    /// The packages that the pool names and no reference has shown yet. `None` if all code must be read.
    missing: Option<Vec<&'a [u8]>>,
    annotation_types: Vec<u16>,
    /// For each constant that was followed before, whether that was from the public face.
    followed: Vec<Option<bool>>,
    /// The handle and arguments of each bootstrap method.
    bootstraps: Vec<Cursor<'a>>,
    /// Takes the references of every member, in the place of the first to each package.
    every: Option<&'c mut Vec<Reference>>,
}

pub(crate) fn scan(
    file: &ClassFile<'_>,
    options: Options,
    class: &mut Class,
    every: Option<&mut Vec<Reference>>,
) -> Result<()> {
    let class_for_name = options.class_for_name && (options.class_for_name_anywhere || predates_literals(file, class));
    let mut scanner = Scanner {
        file,
        options: Options { class_for_name, ..options },
        class,
        member: None,
        is_api: file.access.is_public(),
        is_synthetic: file.access.is_synthetic(),
        own_package: package(file.pool.class(file.this)?),
        packages: Vec::with_capacity(16),
        found: Vec::with_capacity(16),
        missing: None,
        annotation_types: Vec::new(),
        followed: vec![None; file.pool.len()],
        bootstraps: bootstraps(file)?,
        every,
    };
    file.parent.map_or(Ok(()), |parent| scanner.class_constant(parent, Kind::Extends))?;
    file.interfaces.iter().try_for_each(|index| scanner.class_constant(*index, Kind::Implements))?;
    scanner.attributes(file.attributes)?;
    file.fields.iter().try_for_each(|field| scanner.member(field, false))?;
    file.methods.iter().try_for_each(|method| scanner.member(method, true))?;
    scanner.code()?;
    if scanner.every.is_none() && scanner.is_searching() {
        scanner.unused_constants()?;
    }
    // `refer` gives up in silence.
    file.pool.spend(0)?;
    scanner.class.uses = Uses::new(&scanner.found, scanner.class.package());
    Ok(())
}

impl Default for Options {
    fn default() -> Self {
        Self {
            class_for_name: true,
            class_for_name_anywhere: true,
            proxies: true,
            frames: true,
            interface_bounds: true,
            method_types: true,
        }
    }
}

impl<'a> Scanner<'a, '_> {
    pub fn site(&self) -> Site {
        Site::of(self.member.map(|(name, is_method)| (text(name), is_method)))
    }

    pub fn site_bytes(&self) -> usize {
        self.member.map_or(0, |(name, _)| name.len())
    }

    /// Notes a reference to a class whose name has slashes or dots.
    pub fn refer(&mut self, name: &'a [u8], kind: Kind) {
        let package = package(name);
        let work = self.packages.len() + self.site_bytes();
        if package == self.own_package || self.file.pool.spend(work).is_err() {
            return;
        } else if self.every.is_some() {
            let reference = Reference { site: self.site(), kind, target: dotted(name) };
            return self.every.iter_mut().for_each(|every| every.push(reference.clone()));
        }
        let found = Found { target: name, member: self.member, kind, is_api: self.is_api };
        if let Some(index) = self.packages.iter().position(|known| *known == package) {
            if self.is_api && !self.found[index].is_api {
                self.found[index] = found;
            }
        } else {
            self.packages.push(package);
            self.found.push(found);
            self.missing.iter_mut().for_each(|missing| missing.retain(|it| *it != package));
        }
    }

    pub fn class_constant(&mut self, index: u16, kind: Kind) -> Result<()> {
        if self.is_new(index) {
            match self.file.pool.class(index)? {
                array @ [b'[', ..] => each_class(array, |name| self.refer(name, kind)),
                name => self.refer(name, kind),
            }
        }
        Ok(())
    }

    /// Follows a descriptor or a generic signature.
    pub fn types(&mut self, index: u16, kind: Kind) -> Result<()> {
        if self.is_new(index) {
            each_class(self.file.pool.utf8(index)?, |name| self.refer(name, kind));
        }
        Ok(())
    }

    fn signature(&mut self, index: u16) -> Result<()> {
        if self.options.interface_bounds {
            return self.types(index, Kind::Generic);
        }
        let text = self.file.pool.utf8(index)?;
        each_class(text, |name| {
            if !text[..name.as_ptr().addr() - text.as_ptr().addr()].ends_with(b"::L") {
                self.refer(name, Kind::Generic);
            }
        });
        Ok(())
    }

    /// Follows a constant that an instruction or a bootstrap method uses.
    #[inline]
    pub fn constant(&mut self, index: u16, kind: Kind) -> Result<()> {
        let is_followed = self.followed.get(usize::from(index)).is_some_and(|followed| *followed >= Some(self.is_api));
        if is_followed { Ok(()) } else { self.new_constant(index, kind) }
    }

    fn new_constant(&mut self, index: u16, kind: Kind) -> Result<()> {
        let mut pending = Vec::new();
        let mut next = Some((index, kind));
        while let Some((index, kind)) = next {
            match self.file.pool.get(index) {
                Constant::Class(_) => self.class_constant(index, kind)?,
                _ if !self.is_new(index) => {}
                Constant::Member { class, name_and_type } => {
                    self.class_constant(class, kind)?;
                    self.descriptor_of(name_and_type, if kind == Kind::Member { Kind::MemberType } else { kind })?;
                }
                Constant::MethodType(descriptor) if self.options.method_types => self.types(descriptor, kind)?,
                Constant::MethodHandle(member) => pending.push((member, kind)),
                Constant::Dynamic { bootstrap, name_and_type } => {
                    self.descriptor_of(name_and_type, Kind::Lambda)?;
                    if let Some(mut method) = self.bootstraps.get(usize::from(bootstrap)).copied() {
                        pending.push((method.u16()?, Kind::Lambda));
                        for _ in 0..method.u16()? {
                            pending.push((method.u16()?, Kind::Lambda));
                        }
                    }
                }
                _ => {}
            }
            next = pending.pop();
        }
        Ok(())
    }

    pub fn attributes(&mut self, table: Cursor<'a>) -> Result<()> {
        self.file.each_attribute(table, |name, mut body| match name {
            // bnd passes over the signatures of members that the compiler made up.
            b"Signature" if self.is_synthetic => Ok(()),
            b"Signature" => self.signature(body.u16()?),
            b"Exceptions" => (0..body.u16()?).try_for_each(|_| self.class_constant(body.u16()?, Kind::Throws)),
            b"AnnotationDefault" => self.value(&mut body, true, 0),
            b"StackMapTable" if self.options.frames && self.is_searching() => self.frames(body),
            b"RuntimeVisibleAnnotations" => self.annotations(&mut body, true, false),
            b"RuntimeInvisibleAnnotations" => self.annotations(&mut body, false, false),
            b"RuntimeVisibleTypeAnnotations" => self.annotations(&mut body, true, true),
            b"RuntimeInvisibleTypeAnnotations" => self.annotations(&mut body, false, true),
            b"RuntimeVisibleParameterAnnotations" | b"RuntimeInvisibleParameterAnnotations" => {
                let is_visible = name.starts_with(b"RuntimeVisible");
                (0..body.u8()?).try_for_each(|_| self.annotations(&mut body, is_visible, false))
            }
            _ => Ok(()),
        })
    }

    fn enter(&mut self, member: &'a [u8], is_method: bool) {
        self.member = Some((member, is_method));
        if self.every.is_some() {
            self.followed.fill(None);
        }
    }

    fn member(&mut self, member: &Member<'a>, is_method: bool) -> Result<()> {
        self.enter(member.name, is_method);
        self.is_api = self.file.access.is_public() && member.access.is_visible();
        self.is_synthetic = member.access.is_synthetic();
        let descriptor = self.file.pool.utf8(member.descriptor)?;
        if self.is_new(member.descriptor) {
            let (parameters, result) = descriptor.split_at(memrchr(b')', descriptor).unwrap_or(0));
            each_class(result, |name| self.refer(name, if is_method { Kind::Returns } else { Kind::FieldType }));
            each_class(parameters, |name| self.refer(name, Kind::Parameter));
        }
        self.attributes(member.attributes)
    }

    /// Code comes after all declarations, which explain a reference better.
    fn code(&mut self) -> Result<()> {
        self.is_api = false;
        if self.every.is_none() {
            self.missing = self.missing_packages();
        }
        for method in &self.file.methods {
            self.enter(method.name, true);
            if let Some(code) = self.file.attribute(method.attributes, b"Code")? {
                self.method_body(code)?;
            }
        }
        Ok(())
    }

    /// bnd counts every member and descriptor in the pool, used or not.
    fn unused_constants(&mut self) -> Result<()> {
        self.member = None;
        for index in (1..=u16::MAX).take(self.file.pool.len()) {
            match self.file.pool.get(index) {
                Constant::NameAndType { descriptor, .. } => self.types(descriptor, Kind::Constant)?,
                Constant::Member { .. } | Constant::MethodType(_) | Constant::Dynamic { .. } => {
                    self.constant(index, Kind::Constant)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn descriptor_of(&mut self, name_and_type: u16, kind: Kind) -> Result<()> {
        match self.file.pool.get(name_and_type) {
            Constant::NameAndType { descriptor, .. } => self.types(descriptor, kind),
            _ => Ok(()),
        }
    }

    /// Whether a constant can still tell something: it is new, or it may now belong to the public face.
    fn is_new(&mut self, index: u16) -> bool {
        let Some(followed) = self.followed.get_mut(usize::from(index)) else { return true };
        let is_new = *followed < Some(self.is_api);
        *followed = (*followed).max(Some(self.is_api));
        is_new
    }
}

/// Whether the compiler may have turned class literals into calls of `Class.forName`.
fn predates_literals(file: &ClassFile<'_>, class: &Class) -> bool {
    class.major == 48 || file.fields.iter().any(|field| field.name.starts_with(b"class$"))
}

fn bootstraps<'a>(file: &ClassFile<'a>) -> Result<Vec<Cursor<'a>>> {
    let Some(mut table) = file.attribute(file.attributes, b"BootstrapMethods")? else { return Ok(Vec::new()) };
    (0..table.u16()?)
        .map(|_| {
            let start = table;
            table.skip(2).and_then(|()| table.skip_table(2)).map(|()| start)
        })
        .collect()
}

fn package(name: &[u8]) -> &[u8] {
    &name[..memrchr2(b'/', b'.', name).unwrap_or(0)]
}

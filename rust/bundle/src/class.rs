//! One class as a build has read it.

use std::ops::Deref;
use std::sync::Arc;

use sheaf_archive::{Digest, Loader, Memo, Resource};
use sheaf_classfile::{Class, ClassError, Declarations, Options, Reference};
use sheaf_diagnostics::{Code, Diagnostic, Place};

/// A later goal or build in this process reads only the classes that have changed. Each has its weight.
static READ: Memo<(Options, Arc<Class>, usize)> = Memo::new(6 << 20);

/// A class, and the entry it was read from.
pub struct ScannedClass {
    class: Arc<Class>,
    options: Options,
    /// About how much memory it takes.
    pub(crate) weight: usize,
    pub resource: Resource,
}

impl ScannedClass {
    /// `entry` is its name in the bundle, if it has one.
    pub fn read(
        entry: Option<&str>,
        resource: &Resource,
        options: Options,
        loader: &mut Loader,
    ) -> Result<Arc<Self>, Diagnostic> {
        Self::parse(loader.load(resource)?, entry, resource, options)
    }

    pub(crate) fn parse(
        (bytes, digest): (&[u8], Digest),
        entry: Option<&str>,
        resource: &Resource,
        options: Options,
    ) -> Result<Arc<Self>, Diagnostic> {
        let (class, weight) = if let Some((_, class, weight)) = READ.get(digest).filter(|(then, ..)| *then == options) {
            (class, weight)
        } else {
            let class = Arc::new(Class::read(bytes, options).map_err(|cause| match entry {
                // bnd names a class of the bundle by its entry, so the file that it came from becomes the place.
                Some(entry) => invalid(entry, &cause).at(Place::file(resource.origin())),
                None => damaged(resource, &cause),
            })?);
            let weight = class.bytes();
            READ.keep(digest, (options, class.clone(), weight), weight);
            (class, weight)
        };
        Ok(Arc::new(Self { class, options, weight, resource: resource.clone() }))
    }

    /// Reads the class again, for the references behind its `uses`, member by member.
    pub fn references(&self) -> Result<Vec<Reference>, Diagnostic> {
        Class::references(&self.resource.read()?, self.options).map_err(|cause| damaged(&self.resource, &cause))
    }

    /// Reads the class again, for its members.
    pub fn declarations(&self) -> Result<Declarations, Diagnostic> {
        Declarations::read(&self.resource.read()?).map_err(|cause| damaged(&self.resource, &cause))
    }
}

impl Deref for ScannedClass {
    type Target = Class;

    fn deref(&self) -> &Class {
        &self.class
    }
}

pub fn damaged(resource: &Resource, cause: &ClassError) -> Diagnostic {
    invalid(&resource.origin(), cause)
}

fn invalid(name: &str, cause: &ClassError) -> Diagnostic {
    Diagnostic::error(Code::DamagedClass, format!("Invalid class file {name} ({cause})"))
        .remedy("Compile it again, or replace the jar that holds it.")
}

//! What a build keeps of a class once its bytes are gone.

use crate::cursor::Result;
use crate::pool::dotted;
use crate::scan::{self, Options};
use crate::{Access, Annotation, ClassFile, Reference, Site, Uses, package_of};

/// A class, with every name dotted.
#[derive(Clone, Debug, Default)]
pub struct Class {
    pub name: String,
    pub major: u16,
    pub minor: u16,
    pub access: Access,
    pub parent: Option<String>,
    pub interfaces: Vec<String>,
    /// Whether an instance needs an enclosing one, or the class is local or anonymous.
    pub is_inner: bool,
    pub has_public_default_constructor: bool,
    /// The annotations on the class itself, of either retention.
    pub annotations: Vec<Annotation>,
    /// The types of the annotations anywhere in the class.
    pub annotation_types: Vec<String>,
    pub has_runtime_annotations: bool,
    pub has_class_annotations: bool,
    /// The packages it refers to, other than its own.
    pub uses: Uses,
    /// The interfaces it hands to `Proxy.newProxyInstance`.
    pub proxied: Vec<(Site, String)>,
}

impl Class {
    pub fn read(bytes: &[u8], options: Options) -> Result<Self> {
        let file = ClassFile::parse(bytes)?;
        let name_of = |index: &u16| file.pool.class(*index).map(dotted);
        let mut class = Self {
            name: name_of(&file.this)?,
            major: file.major,
            minor: file.minor,
            access: file.access,
            parent: file.parent.as_ref().map(name_of).transpose()?,
            interfaces: file.interfaces.iter().map(name_of).collect::<Result<_>>()?,
            is_inner: file.is_inner()?,
            has_public_default_constructor: file.methods.iter().any(|method| {
                method.name == b"<init>" && method.access.is_public() && file.pool.utf8(method.descriptor) == Ok(b"()V")
            }),
            annotations: file.annotations(file.attributes)?,
            ..Self::default()
        };
        scan::scan(&file, options, &mut class, None)?;
        Ok(class)
    }

    /// The references of each member to other packages. `uses` keeps only one for a package, which is all that a build
    /// needs. Constants that nothing uses are left out.
    pub fn references(bytes: &[u8], options: Options) -> Result<Vec<Reference>> {
        let mut every = Vec::new();
        scan::scan(&ClassFile::parse(bytes)?, options, &mut Self::default(), Some(&mut every))?;
        Ok(every)
    }

    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        let proxied = self.proxied.iter().map(|(_, name)| name);
        let names = [&self.name]
            .into_iter()
            .chain(&self.parent)
            .chain(&self.interfaces)
            .chain(&self.annotation_types)
            .chain(proxied);
        size_of::<Self>()
            + self.uses.bytes()
            + names.map(|name| size_of::<String>() + name.len()).sum::<usize>()
            + self.annotations.iter().map(Annotation::bytes).sum::<usize>()
    }

    pub fn package(&self) -> &str {
        package_of(&self.name)
    }

    pub fn is_package_info(&self) -> bool {
        self.name.rsplit('.').next() == Some("package-info")
    }

    pub fn annotation(&self, name: &str) -> Option<&Annotation> {
        self.annotations.iter().find(|annotation| annotation.name == name)
    }
}

impl ClassFile<'_> {
    fn is_inner(&self) -> Result<bool> {
        let Some(mut table) = self.attribute(self.attributes, b"InnerClasses")? else { return Ok(false) };
        for _ in 0..table.u16()? {
            let (inner, outer, name, access) = (table.u16()?, table.u16()?, table.u16()?, Access(table.u16()?));
            if inner == self.this {
                return Ok(outer == 0 || name == 0 || !access.is_static());
            }
        }
        Ok(false)
    }
}

//! What a class refers to, and from where.

use std::fmt;

/// A package that a class needs, with the first reference that shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackageUse {
    /// Dotted; the default package is `.`.
    pub package: String,
    pub reference: Reference,
    /// Whether a public class shows the package to its users. If so, `reference` is a place where it does.
    pub is_api: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    pub site: Site,
    pub kind: ReferenceKind,
    /// The class referred to, dotted.
    pub target: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Site {
    Class,
    Field(String),
    Method(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReferenceKind {
    Extends,
    Implements,
    FieldType,
    Parameter,
    Returns,
    Throws,
    Generic,
    Annotation,
    AnnotationValue,
    Creates,
    Casts,
    Literal,
    Catches,
    Member,
    /// A type in the descriptor of a member that the code uses.
    MemberType,
    Lambda,
    Local,
    ForName,
    Proxy,
    /// A constant that no instruction uses.
    Constant,
}

/// The package of a dotted class name.
pub fn package_of(class: &str) -> &str {
    memchr::memrchr(b'.', class.as_bytes()).map_or(".", |dot| &class[..dot])
}

/// Continues a sentence that starts with the class's name: `.open() returns com.acme.Till`.
impl fmt::Display for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.site {
            Site::Class => {}
            Site::Field(name) => write!(f, ".{name}")?,
            Site::Method(name) => write!(f, ".{name}()")?,
        }
        let verb = match self.kind {
            ReferenceKind::Extends => "extends",
            ReferenceKind::Implements => "implements",
            ReferenceKind::FieldType => "has the type",
            ReferenceKind::Parameter => "takes",
            ReferenceKind::Returns => "returns",
            ReferenceKind::Throws => "throws",
            ReferenceKind::Generic => "has a generic signature with",
            ReferenceKind::Annotation => "is annotated with",
            ReferenceKind::AnnotationValue => "has an annotation value of",
            ReferenceKind::Creates => "creates",
            ReferenceKind::Casts => "casts to or tests for",
            ReferenceKind::Literal => "has the class literal",
            ReferenceKind::Catches => "catches",
            ReferenceKind::Member => "uses a member of",
            ReferenceKind::MemberType => "uses a member whose signature has",
            ReferenceKind::Lambda => "has a lambda or method reference with",
            ReferenceKind::Local => "holds a local value of",
            ReferenceKind::ForName => "calls Class.forName for",
            ReferenceKind::Proxy => "makes a proxy whose methods use",
            ReferenceKind::Constant => "has a constant that names",
        };
        write!(f, " {verb} {}", self.target)
    }
}

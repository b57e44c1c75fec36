//! What a class refers to, and from where.

use std::fmt;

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

impl Site {
    /// From a member's name and whether it is a method.
    pub(crate) fn of(member: Option<(impl Into<String>, bool)>) -> Self {
        match member {
            None => Self::Class,
            Some((name, false)) => Self::Field(name.into()),
            Some((name, true)) => Self::Method(name.into()),
        }
    }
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

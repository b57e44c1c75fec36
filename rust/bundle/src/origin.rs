//! Why something is in the bundle. An origin is recorded where a fact is made, and only read afterwards.

use std::fmt;
use std::sync::Arc;

use sheaf_classfile::Reference;
use sheaf_diagnostics::Place;
use sheaf_instructions::Reader;
use sheaf_osgi::Named;

use crate::class::ScannedClass;

/// A value with the reason for it.
#[derive(Clone)]
pub struct Fact<T> {
    pub value: T,
    pub origin: Origin,
}

#[derive(Clone)]
pub enum Origin {
    /// One of a class's `uses`, by its index.
    Use(Arc<ScannedClass>, usize),
    /// A reference that follows from a class without standing in it.
    Implied(Arc<ScannedClass>, Reference),
    /// An annotation on a class or one of its members.
    Annotation { class: Arc<ScannedClass>, annotation: String },
    /// The class file version of a class.
    ClassVersion(Arc<ScannedClass>),
    /// A clause of an instruction.
    Clause { instruction: Arc<str>, clause: String, place: Option<Place> },
    /// A clause of an instruction that nobody set.
    Default { instruction: Arc<str>, clause: String },
    /// A Java plugin, with the place of `-plugin`.
    Plugin { name: String, place: Option<Place> },
    /// A file, such as a dependency's manifest or a descriptor, and what in it.
    File { place: Place, what: String },
}

impl<T> Fact<T> {
    pub fn new(value: T, origin: Origin) -> Self {
        Self { value, origin }
    }
}

impl<T: Named> Named for Fact<T> {
    fn name(&self) -> &str {
        self.value.name()
    }
}

impl Origin {
    pub fn file(file: impl Into<Arc<str>>, what: impl Into<String>) -> Self {
        Self::File { place: Place::file(file), what: what.into() }
    }

    /// The origin of a clause, or of the whole value, of the instruction `key`.
    pub fn instruction(reader: &Reader<'_>, key: &str, clause: impl Into<String>) -> Self {
        let (instruction, clause) = (key.into(), clause.into());
        if reader.is_default(key) {
            Self::Default { instruction, clause }
        } else {
            Self::Clause { instruction, clause, place: reader.place(key) }
        }
    }

    /// The instruction and its clause, whether written or a default.
    pub fn clause(&self) -> Option<(&str, &str)> {
        match self {
            Self::Clause { instruction, clause, .. } | Self::Default { instruction, clause } => {
                Some((instruction, clause))
            }
            _ => None,
        }
    }

    pub fn is_default(&self) -> bool {
        matches!(self, Self::Default { .. })
    }

    /// The class at which the origin lies.
    pub fn class(&self) -> Option<&Arc<ScannedClass>> {
        match self {
            Self::Use(class, _)
            | Self::Implied(class, _)
            | Self::Annotation { class, .. }
            | Self::ClassVersion(class) => Some(class),
            Self::Clause { .. } | Self::Default { .. } | Self::Plugin { .. } | Self::File { .. } => None,
        }
    }

    /// The file and line to edit, if the origin is not a class.
    pub fn place(&self) -> Option<Place> {
        match self {
            Self::Clause { place, .. } | Self::Plugin { place, .. } => place.clone(),
            Self::File { place, .. } => Some(place.clone()),
            _ => None,
        }
    }
}

/// The origin without its place, as the culprit of a message.
impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Use(class, index) => write!(f, "{}{}", class.name, class.uses.reference(*index)),
            Self::Implied(class, reference) => write!(f, "{}{reference}", class.name),
            Self::Annotation { class, annotation } => write!(f, "@{annotation} in {}", class.name),
            Self::ClassVersion(class) => write!(f, "{} has class file version {}", class.name, class.major),
            Self::Clause { instruction, clause, .. } | Self::Default { instruction, clause } => {
                write!(f, "{instruction}: {clause}")
            }
            Self::Plugin { name, .. } => write!(f, "-plugin: {name}"),
            Self::File { what, .. } => f.write_str(what),
        }
    }
}

/// Gives a message the culprit and place of an origin.
pub trait Blame {
    fn blame(self, origin: &Origin) -> Self;
}

impl Blame for sheaf_diagnostics::Diagnostic {
    fn blame(self, origin: &Origin) -> Self {
        self.culprit(origin.to_string()).at(origin.place())
    }
}

//! A jar as a tree, in which each element says what it means to add or remove it.

use std::cmp::Ordering;
use std::sync::Arc;

/// How much a change matters, in rising order; or that an element is on one side only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Delta {
    Unchanged,
    Changed,
    Micro,
    Minor,
    Major,
    Removed,
    Added,
}

/// In the order of bnd's reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Access,
    Bundle,
    Api,
    Manifest,
    Package,
    Class,
    Interface,
    Annotation,
    Enum,
    Extends,
    Implements,
    Field,
    Method,
    Annotated,
    Property,
    Resource,
    Sha,
    Clause,
    Header,
    Parameter,
    ClassVersion,
    Resources,
    Constant,
    Default,
    Return,
    Version,
}

/// A subclass shares the elements that it inherits.
pub type Shared = Arc<Element>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    pub kind: Kind,
    pub name: String,
    pub weight: Weight,
    /// By kind and name.
    pub children: Vec<Shared>,
    /// For an abstract method: the jar's own interface that declares it, unless that is a provider type.
    pub consumer_type: Option<Arc<str>>,
}

/// What adding an element means for its parent, and what removing it means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Weight {
    pub added: Delta,
    pub removed: Delta,
}

impl Weight {
    /// Something that clients use.
    pub const OFFER: Self = Self { added: Delta::Minor, removed: Delta::Major };
    /// Something that keeps clients from doing what they could.
    pub const LIMIT: Self = Self { added: Delta::Major, removed: Delta::Minor };
    pub const DETAIL: Self = Self::both(Delta::Changed);

    pub const fn both(delta: Delta) -> Self {
        Self { added: delta, removed: delta }
    }
}

impl Element {
    pub fn branch(kind: Kind, name: impl Into<String>, weight: Weight, mut children: Vec<Shared>) -> Shared {
        children.sort_by(|a, b| a.order(b));
        Arc::new(Self { kind, name: name.into(), weight, children, consumer_type: None })
    }

    pub fn leaf(kind: Kind, name: impl Into<String>, weight: Weight) -> Shared {
        Self::branch(kind, name, weight, Vec::new())
    }

    pub fn order(&self, other: &Self) -> Ordering {
        (self.kind, &self.name).cmp(&(other.kind, &other.name))
    }

    pub fn child(&self, kind: Kind, name: &str) -> Option<&Shared> {
        let found = self.children.binary_search_by(|child| (child.kind, child.name.as_str()).cmp(&(kind, name)));
        found.ok().map(|index| &self.children[index])
    }
}

/// Keeps the first element of each kind and name.
pub fn distinct(mut elements: Vec<Shared>) -> Vec<Shared> {
    elements.sort_by(|a, b| a.order(b));
    elements.dedup_by(|a, b| a.order(b).is_eq());
    elements
}

impl Delta {
    pub fn name(self) -> &'static str {
        match self {
            Self::Unchanged => "unchanged",
            Self::Changed => "changed",
            Self::Micro => "micro",
            Self::Minor => "minor",
            Self::Major => "major",
            Self::Removed => "removed",
            Self::Added => "added",
        }
    }
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Access => "access",
            Self::Bundle => "bundle",
            Self::Api => "api",
            Self::Manifest => "manifest",
            Self::Package => "package",
            Self::Class => "class",
            Self::Interface => "interface",
            Self::Annotation => "annotation",
            Self::Enum => "enum",
            Self::Extends => "extends",
            Self::Implements => "implements",
            Self::Field => "field",
            Self::Method => "method",
            Self::Annotated => "annotated",
            Self::Property => "property",
            Self::Resource => "resource",
            Self::Sha => "sha",
            Self::Clause => "clause",
            Self::Header => "header",
            Self::Parameter => "parameter",
            Self::ClassVersion => "class_version",
            Self::Resources => "resources",
            Self::Constant => "constant",
            Self::Default => "default",
            Self::Return => "return",
            Self::Version => "version",
        }
    }
}

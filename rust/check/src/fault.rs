//! Why a reference does not link. Classes have their binary names, and bundles their positions among the resources.

use sheaf_classfile::LinkError;

use crate::loaders::Absence;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Fault {
    Absent {
        class: String,
        absence: Absence,
    },
    /// `member` is as Java writes it, and `instead` has those of that name that are there.
    NoMember {
        class: String,
        owner: usize,
        name: String,
        member: String,
        instead: Vec<String>,
        is_field: bool,
    },
    /// `problem` goes on from the name of the class, or of its member.
    Incompatible {
        class: String,
        owner: usize,
        member: Option<String>,
        problem: String,
        error: LinkError,
    },
    /// The two bundles that meet, and the two that they get the class from.
    TwoCopies {
        class: String,
        bundles: [usize; 2],
        owners: [usize; 2],
    },
}

impl Fault {
    pub fn error(&self) -> LinkError {
        match self {
            Self::Absent { .. } => LinkError::NoClassDefFound,
            Self::NoMember { is_field: true, .. } => LinkError::NoSuchField,
            Self::NoMember { .. } => LinkError::NoSuchMethod,
            Self::Incompatible { error, .. } => *error,
            Self::TwoCopies { .. } => LinkError::Other,
        }
    }
}

pub fn dotted(binary: &str) -> String {
    binary.replace('/', ".")
}

/// A field or method as Java declares it, such as `long round(java.lang.String)`.
pub fn declaration(name: &str, descriptor: &str) -> String {
    let (parameters, result) = descriptor.split_once(')').unwrap_or(("", descriptor));
    let list = parameters.strip_prefix('(').map(|it| format!("({})", types(it).join(", "))).unwrap_or_default();
    if name == "<init>" { format!("<init>{list}") } else { format!("{} {name}{list}", types(result).concat()) }
}

fn types(mut descriptor: &str) -> Vec<String> {
    let mut all = Vec::new();
    while !descriptor.is_empty() {
        let element = descriptor.trim_start_matches('[');
        let last = if element.starts_with('L') { element.find(';') } else { Some(0) };
        let Some((one, rest)) =
            last.and_then(|it| descriptor.split_at_checked(descriptor.len() - element.len() + it + 1))
        else {
            break;
        };
        all.push(sheaf_classfile::type_name(one.as_bytes()));
        descriptor = rest;
    }
    all
}

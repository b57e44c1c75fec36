//! The places in the checked bundle's code that a finding is about.

use serde::Serialize;
use sheaf_archive::folder_of;
use sheaf_classfile::{Link, Shape, Symbol, Usage};

use crate::fault::dotted;
use crate::subject::{OwnClass, Subject};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Site {
    /// Dotted.
    pub class: String,
    /// Without a method, the class cannot be loaded or verified, so none of its methods runs.
    pub method: Option<String>,
    pub descriptor: Option<String>,
    pub line: Option<u16>,
    /// Such as `calls org.money.Money.cents()`.
    pub action: String,
}

impl Site {
    pub(crate) fn of_class(shape: &Shape, action: String) -> Self {
        Self { class: dotted(&shape.name), method: None, descriptor: None, line: None, action }
    }

    pub(crate) fn of_link(own: &OwnClass, link: Link) -> Self {
        let method = &own.shape.methods[link.method];
        Self {
            method: Some(method.name.clone()),
            descriptor: Some(method.descriptor.clone()),
            line: link.line,
            ..Self::of_class(&own.shape, action(&own.linkage.symbols[link.symbol]))
        }
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> usize {
        let texts = [&self.class, &self.action].into_iter().chain(&self.method).chain(&self.descriptor);
        size_of::<Self>() + texts.map(String::len).sum::<usize>()
    }
}

/// For each class that links to a package, the first place where it does.
pub fn first_uses<'a>(subject: &'a Subject, package: &str) -> impl Iterator<Item = Site> + use<'a> {
    let folder = package.replace('.', "/");
    subject.classes.values().filter_map(move |own| {
        let OwnClass { shape, linkage, .. } = own;
        if let Some(supertype) = shape.parent.iter().chain(&shape.interfaces).find(|it| folder_of(it) == folder) {
            return Some(Site::of_class(shape, inherits(shape, supertype)));
        }
        let symbol = linkage.symbols.iter().position(|it| folder_of(&it.class) == folder)?;
        linkage.links.iter().find(|it| it.symbol == symbol).map(|link| Site::of_link(own, *link))
    })
}

pub fn inherits(shape: &Shape, supertype: &str) -> String {
    let extends = shape.access.is_interface() || shape.parent.as_deref() == Some(supertype);
    format!("{} {}", if extends { "extends" } else { "implements" }, dotted(supertype))
}

fn action(symbol: &Symbol) -> String {
    let class = dotted(&symbol.class);
    match &symbol.usage {
        Usage::Class => format!("uses {class}"),
        Usage::Method { name, .. } if name != "<init>" => format!("calls {class}.{name}()"),
        Usage::New | Usage::Method { .. } => format!("creates {class}"),
        Usage::Field { name, is_write, .. } => format!("{} {class}.{name}", if *is_write { "writes" } else { "reads" }),
    }
}

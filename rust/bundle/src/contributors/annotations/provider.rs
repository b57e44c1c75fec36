//! bnd's `@ServiceProvider` where its class is not at hand: in a service file's comment, or on a class of a library
//! that had it only to compile.

use indexmap::IndexSet;
use sheaf_classfile::{Annotation, Value, package_of};

use super::clauses::{CAPABILITY, REQUIREMENT};
use crate::services;

pub const PROVIDER: &str = "aQute.bnd.annotation.spi.ServiceProvider";
pub const PROVIDERS: &str = "aQute.bnd.annotation.spi.ServiceProviders";

/// The bundle annotations that it stands for.
pub fn meaning(annotation: &Annotation) -> [Annotation; 3] {
    let service = annotation.text("value").unwrap_or_default();
    let text = |key: &str, value: &str| (key.to_owned(), Value::String(value.to_owned()));
    let uses = annotation.texts("uses").map(package_of).collect::<IndexSet<_>>().into_iter().collect::<Vec<_>>();
    let uses = (!uses.is_empty()).then(|| format!("uses:=\"{}\"", uses.join(",")));
    let attributes = |first: &str| {
        let all = [first].into_iter().chain(uses.as_deref()).chain(annotation.texts("attribute"));
        ("attribute".to_owned(), strings(all))
    };
    let directives = ["effective", "resolution"].map(|key| {
        annotation.text(key).filter(|value| !["", "default"].contains(value)).map(|value| format!("{key}:={value}"))
    });
    let directives = ("attribute".to_owned(), strings(directives.iter().flatten().map(String::as_str)));
    let object_class = format!("objectClass:List<String>=\"{service}\"");
    [
        (
            CAPABILITY,
            vec![text("namespace", services::NAMESPACE), text("name", service), attributes("register:=${@class}")],
        ),
        (CAPABILITY, vec![text("namespace", "osgi.service"), text("effective", "active"), attributes(&object_class)]),
        (
            REQUIREMENT,
            vec![
                text("namespace", "osgi.extender"),
                text("name", "osgi.serviceloader.registrar"),
                text("version", "1.0.0"),
                directives,
            ],
        ),
    ]
    .map(|(name, elements)| Annotation { name: name.to_owned(), elements })
}

pub fn strings<'a>(items: impl IntoIterator<Item = &'a str>) -> Value {
    Value::Array(items.into_iter().map(|item| Value::String(item.to_owned())).collect())
}

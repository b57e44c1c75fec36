//! bnd's `SpringXMLType` and `SpringComponent`: imports for the classes that Spring and Blueprint XML name.

use indexmap::IndexMap;
use sheaf_archive::Resource;
use sheaf_diagnostics::Diagnostics;

use super::{Descriptor, before_last_dot, blueprint, located, paths};
use crate::contribution::Contribution;
use crate::contributors::Context;
use crate::{Fact, plugins};

const FOLDER: &str = "META-INF/spring";
const SPRING: &str = "http://www.springframework.org/schema/";
const GEMINI: &str = "http://www.eclipse.org/gemini/blueprint/schema/blueprint";
const ANY: &str = "*";

/// The attributes that hold class names: the namespace, or its end if it is Spring's; the element; the attribute.
const CLASS_ATTRIBUTES: [(&str, &str, &str); 17] = [
    ("beans", "bean", "class"),
    ("beans", ANY, "value-type"),
    ("aop", ANY, "implement-interface"),
    ("aop", ANY, "default-impl"),
    ("context", "load-time-weaver", "weaver-class"),
    ("jee", "jndi-lookup", "expected-type"),
    ("jee", "jndi-lookup", "proxy-interface"),
    ("jee", ANY, "business-interface"),
    ("lang", ANY, "script-interfaces"),
    ("osgi", ANY, "interface"),
    ("util", "list", "list-class"),
    ("util", "set", "set-class"),
    ("util", "map", "map-class"),
    ("webflow-config", ANY, "class"),
    (GEMINI, ANY, "interface"),
    (blueprint::NAMESPACE, ANY, "class"),
    (blueprint::NAMESPACE, ANY, "interface"),
];

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let (files, mut references) = (&context.content.files, Vec::new());
    if context.plugins.get(plugins::SPRING_TYPES).is_some() {
        let mut listed = paths(context, blueprint::HEADER, blueprint::FOLDER, out);
        listed.extend(paths(context, "Spring-Context", FOLDER, out));
        let entries: IndexMap<_, _> = listed.iter().flat_map(|path| located(files, path)).collect();
        references.extend(entries.into_iter().flat_map(|entry| read(context, entry, before_capitals, out)));
    }
    if context.plugins.get(plugins::SPRING_COMPONENT).is_some() {
        references
            .extend(located(files, FOLDER).into_iter().flat_map(|entry| read(context, entry, before_last_dot, out)));
    }
    Contribution { references, ..Contribution::default() }
}

fn read(
    context: &Context<'_>,
    entry: (&str, &Resource),
    package_of: fn(&str) -> Option<&str>,
    out: &mut Diagnostics,
) -> Vec<Fact<String>> {
    let Some(descriptor) = Descriptor::read(entry, "spring", out) else { return Vec::new() };
    let mut references = Vec::new();
    for element in descriptor.document.elements() {
        let namespace = element.namespace().strip_prefix(SPRING).unwrap_or(element.namespace());
        let rows = CLASS_ATTRIBUTES.iter().filter(|row| row.0 == namespace && [ANY, element.name()].contains(&row.1));
        for classes in rows.filter_map(|(_, _, attribute)| element.get(attribute)) {
            references.extend(descriptor.references(context, element, classes, package_of, out));
        }
    }
    references
}

/// `SpringXMLType` drops the capitalised names at the end, so `Outer.Inner` works, and takes no package without a dot.
fn before_capitals(class: &str) -> Option<&str> {
    let mut name = class;
    while let Some((start, last)) = name.rsplit_once('.')
        && last.starts_with(char::is_uppercase)
    {
        name = start;
    }
    Some(name).filter(|name| name.contains('.') && !name.ends_with('.'))
}

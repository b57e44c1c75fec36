//! The components that Service-Component lists, from their descriptions, whoever wrote those.

use std::collections::BTreeSet;

use sheaf_archive::{Resource, folder_of};
use sheaf_bundle::xml::{Document, Element};
use sheaf_instructions::Selector;

use crate::references::XML;
use crate::subject::Subject;
use crate::{Component, Reason};

/// Also returns a reference for each class that a description names. A build takes none from a description that it did
/// not write, so they count only for a finished jar.
pub fn read(subject: &Subject<'_>) -> (Vec<Component>, Vec<Reason>) {
    let (mut components, mut references) = (Vec::new(), Vec::new());
    for (file, resource) in descriptions(subject) {
        let Some(document) = resource.read().ok().and_then(|bytes| Document::parse(&bytes).ok()) else { continue };
        for element in document.elements().filter(|element| element.name() == "component") {
            let Some(class) = values(element, "implementation", "class").pop() else { continue };
            let services = element.children().filter(|child| child.name() == "service");
            let component = Component {
                name: element.get("name").unwrap_or(&class).to_owned(),
                file: file.clone(),
                provides: services.flat_map(|service| values(service, "provide", "interface")).collect(),
                references: values(element, "reference", "interface"),
                class,
            };
            references.extend(subject.jar.iter().flat_map(|_| named_classes(&component)));
            components.push(component);
        }
    }
    (components, references)
}

/// Only the last part of a path may hold wildcards.
fn descriptions<'a>(subject: &Subject<'a>) -> Vec<(&'a String, &'a Resource)> {
    let paths = subject.clauses("Service-Component");
    let names: BTreeSet<_> = paths.iter().map(|clause| clause.name.trim_start_matches('/')).collect();
    let patterns = names.iter().filter_map(|it| Some((folder_of(it), Selector::new(it).ok()?)));
    let patterns: Vec<_> = patterns.filter(|(_, pattern)| pattern.literal() != Some(pattern.text())).collect();
    let is_listed = |name: &str| {
        names.contains(name) || patterns.iter().any(|(folder, it)| *folder == folder_of(name) && it.matches(name))
    };
    subject.bundle.files.iter().filter(|(name, _)| is_listed(name)).collect()
}

fn values(parent: Element<'_>, child: &str, attribute: &str) -> Vec<String> {
    parent.children().filter(|it| it.name() == child).filter_map(|it| it.get(attribute)).map(str::to_owned).collect()
}

fn named_classes(component: &Component) -> Vec<Reason> {
    let provided = component.provides.iter().map(|class| ("provides", class));
    let referred = component.references.iter().map(|class| ("refers to", class));
    let reason = |(verb, class): (&str, &String)| Reason {
        target: Some(class.clone()),
        file: Some(component.file.clone()),
        ..Reason::new(XML, format!("the component {} {verb} {class}", component.name))
    };
    [("is implemented by", &component.class)].into_iter().chain(provided).chain(referred).map(reason).collect()
}

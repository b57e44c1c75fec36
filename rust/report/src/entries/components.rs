//! `components`: the descriptions that `Service-Component` names.

use indexmap::IndexMap;
use sheaf_archive::{Resource, folder_of};
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Glob;
use sheaf_xml::{Document, Element};

use super::jar::{MISSING, document};
use super::wiring::typed;
use super::{Jar, Request};
use crate::data::Data;

pub struct Property {
    kind: String,
    is_list: bool,
    pub values: Vec<String>,
}

pub fn read(jar: &Jar, _: &Request<'_>, out: &mut Diagnostics) -> Data {
    let documents = documents(jar, out);
    Data::some(documents.iter().flat_map(components).map(|element| component(element, jar, out)))
}

/// The descriptions that `Service-Component` names, each once. The last part of a path may have wildcards.
pub fn documents(jar: &Jar, out: &mut Diagnostics) -> Vec<Document> {
    let mut files: IndexMap<String, Resource> = IndexMap::new();
    for clause in jar.clauses("Service-Component") {
        let path = clause.name.trim_start_matches('/');
        files.extend(jar.archive.get(path).map(|file| (path.to_owned(), file)));
        if let Some(glob) = path.contains('*').then(|| Glob::new(path).ok()).flatten() {
            let matched = jar.archive.files_in(folder_of(path)).filter(|(name, _)| glob.matches(name));
            files.extend(matched.map(|(name, file)| (name.to_owned(), file)));
        }
    }
    files.values().filter_map(|file| document(file, out)).collect()
}

/// The root, or the components that another root holds.
pub fn components(document: &Document) -> impl Iterator<Item = Element<'_>> {
    document.elements().filter(|element| element.name() == "component")
}

pub fn children<'a>(element: Element<'a>, name: &'a str) -> impl Iterator<Item = Element<'a>> {
    element.children().filter(move |child| child.name() == name)
}

pub fn class(component: Element<'_>) -> &str {
    children(component, "implementation").find_map(|it| it.get("class")).unwrap_or(MISSING)
}

/// Later ones win, be they elements or from a file.
pub fn properties(component: Element<'_>, jar: &Jar, out: &mut Diagnostics) -> IndexMap<String, Property> {
    let mut properties = IndexMap::new();
    let single =
        |kind: &str, value: &str| Property { kind: kind.to_owned(), is_list: false, values: vec![value.to_owned()] };
    for child in component.children() {
        match (child.name(), child.get("name"), child.get("entry")) {
            ("property", Some(name), _) => {
                let kind = child.get("type").unwrap_or("String");
                let lines = child.text().lines().map(str::trim).filter(|line| !line.is_empty());
                let list =
                    || Property { kind: kind.to_owned(), is_list: true, values: lines.map(str::to_owned).collect() };
                properties.insert(name.to_owned(), child.get("value").map_or_else(list, |value| single(kind, value)));
            }
            ("properties", _, Some(path)) => {
                let file = jar.properties(path, out);
                properties.extend(file.iter().map(|(name, value)| (name.to_owned(), single("String", value))));
            }
            _ => {}
        }
    }
    properties
}

fn component(element: Element<'_>, jar: &Jar, out: &mut Diagnostics) -> Data {
    let name = element.get("name").unwrap_or(class(element));
    let service = children(element, "service").next();
    let interfaces = service.into_iter().flat_map(|it| children(it, "provide")).filter_map(|it| it.get("interface"));
    let scope = |service: Element<'_>| {
        let default = if flag(service, "servicefactory", false) { "bundle" } else { "singleton" };
        service.get("scope").unwrap_or(default).to_owned()
    };
    let properties = properties(element, jar, out).into_iter();
    record! {
        name: name,
        factory: element.get("factory"),
        scope: service.map(scope),
        implementationClass: class(element),
        defaultEnabled: flag(element, "enabled", true),
        immediate: flag(element, "immediate", service.is_none() && element.get("factory").is_none()),
        serviceInterfaces: Data::list(interfaces),
        properties: Data::map(properties.map(|(name, it)| (name, typed(&it.kind, it.is_list, it.values)))),
        references: Data::list(children(element, "reference").map(reference)),
        activate: element.get("activate"),
        deactivate: element.get("deactivate"),
        modified: element.get("modified"),
        configurationPolicy: element.get("configuration-policy").unwrap_or("optional"),
        configurationPid: match element.get("configuration-pid") {
            Some(pids) => Data::list(pids.split_whitespace()),
            None => Data::list([name]),
        },
    }
}

fn reference(element: Element<'_>) -> Data {
    record! {
        name: element.get("name").unwrap_or(MISSING),
        interfaceName: element.get("interface").unwrap_or(MISSING),
        cardinality: element.get("cardinality").unwrap_or("1..1"),
        policy: element.get("policy").unwrap_or("static"),
        policyOption: element.get("policy-option").unwrap_or("reluctant"),
        target: element.get("target"),
        bind: element.get("bind"),
        unbind: element.get("unbind"),
        updated: element.get("updated"),
        field: element.get("field"),
        fieldOption: element.get("field-option").or(element.get("field").map(|_| "replace")),
        scope: element.get("scope").unwrap_or("bundle"),
    }
}

pub fn flag(element: Element<'_>, name: &str, default: bool) -> bool {
    element.get(name).map_or(default, |text| text.trim() == "1" || text.trim().eq_ignore_ascii_case("true"))
}

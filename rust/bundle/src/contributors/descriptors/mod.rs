//! XML descriptors that name classes and services: Blueprint, Spring, JPA and hand-written components. Each kind is
//! read if `-plugin` names the class that reads it in bnd or Felix.

pub mod blueprint;
pub mod jpa;
pub mod scr;
mod services;
pub mod spring;

use sheaf_archive::Resource;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_xml::{Document, Element};

use super::Context;
use crate::{Fact, Files, Origin, package};

/// An entry of the bundle, parsed.
struct Descriptor<'a> {
    name: &'a str,
    resource: &'a Resource,
    document: Document,
}

impl<'a> Descriptor<'a> {
    /// `kind` is the word that bnd's message has for the file.
    fn read((name, resource): (&'a str, &'a Resource), kind: &str, out: &mut Diagnostics) -> Option<Self> {
        let document = Document::parse(&out.ok(resource.read())?).map_err(|fault| {
            let message = format!("Unexpected exception in processing {kind} resources({name}): {}", fault.reason);
            Diagnostic::error(Code::MalformedXml, message)
                .at(Place::line(resource.origin(), fault.line))
                .culprit(format!("column {}", fault.column))
                .remedy("Mend the XML, or move the file out of the folders that are read as descriptors.")
        });
        Some(Self { name, resource, document: out.ok(document)? })
    }

    fn origin(&self, element: Element<'_>, what: impl Into<String>) -> Origin {
        Origin::File { place: Place::line(self.resource.origin(), element.line()), what: what.into() }
    }

    /// The origin of something that an element as a whole gives.
    fn origin_of(&self, element: Element<'_>) -> Origin {
        self.origin(element, format!("<{}>", element.name()))
    }

    /// The packages of the classes that a value lists. `package_of` is one plugin's way from a class to its package.
    fn references(
        &self,
        context: &Context<'_>,
        element: Element<'_>,
        classes: &str,
        package_of: fn(&str) -> Option<&str>,
        out: &mut Diagnostics,
    ) -> Vec<Fact<String>> {
        let mut references = Vec::new();
        for class in classes.split(',').map(str::trim) {
            // As in bnd, a descriptor gives no reason to import an export back.
            let is_outside = |name: &&str| !context.types.space.packages.contains_key(*name);
            let Some(name) = package_of(class).filter(is_outside) else { continue };
            let origin = self.origin(element, format!("<{}> names {class}", element.name()));
            if package::is_qualified_name(name) {
                references.push(Fact::new(name.to_owned(), origin));
            } else {
                let message = format!("Package does not seem a package in spring resource ({}): {name}", self.name);
                let remedy = "It is not imported. If it is a placeholder, add the class's package to Import-Package.";
                out.push(Diagnostic::warning(Code::NotAClassName, message).at(origin.place()).remedy(remedy));
            }
        }
        references
    }

    /// Text for a header. bnd expands its macros; those of a file from a dependency see nothing of the project.
    fn expand(&self, context: &Context<'_>, element: Element<'_>, text: &str, out: &mut Diagnostics) -> String {
        if !text.contains('$') {
            return text.to_owned();
        }
        let is_foreign = context.inputs.is_foreign(self.resource);
        let reader = if is_foreign { context.reader.clone().sandboxed() } else { context.reader.clone() };
        reader.expand(text, self.origin_of(element).place().as_ref(), out)
    }
}

/// The entry of that name.
fn file<'a>(files: &'a Files, path: &str) -> Option<(&'a str, &'a Resource)> {
    files.get_key_value(path.trim_start_matches('/')).map(|(name, resource)| (name.as_str(), resource))
}

/// The entries directly in a folder, each with its last name.
fn files_in<'a>(files: &'a Files, folder: &str) -> Vec<(&'a str, (&'a str, &'a Resource))> {
    let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
    let below = files.range(prefix.clone()..);
    let below = below.map_while(|(name, resource)| Some((name.strip_prefix(&prefix)?, (name.as_str(), resource))));
    below.filter(|(last, _)| !last.contains('/')).collect()
}

/// The file that a path names, or the XML files directly in the folder that it names.
fn located<'a>(files: &'a Files, path: &str) -> Vec<(&'a str, &'a Resource)> {
    let in_folder = files_in(files, path.trim_start_matches('/')).into_iter();
    let in_folder = in_folder.filter(|(last, _)| last.ends_with(".xml")).map(|(_, entry)| entry);
    file(files, path).into_iter().chain(in_folder).collect()
}

/// The paths of a header that lists descriptors, or the folder that holds them if it is not set.
fn paths(context: &Context<'_>, header: &str, default: &str, out: &mut Diagnostics) -> Vec<String> {
    if context.reader.has(header) {
        context.reader.clauses(header, out).into_iter().map(|clause| clause.name).collect()
    } else {
        vec![default.to_owned()]
    }
}

/// All before the last dot.
fn before_last_dot(class: &str) -> Option<&str> {
    class.rsplit_once('.').map(|(package, _)| package).filter(|package| !package.is_empty())
}

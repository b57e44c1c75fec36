//! Two jars, entry by entry.

use std::collections::BTreeSet;

use sheaf_archive::{Archive, MANIFEST, Resource};
use sheaf_classfile::Module;
use sheaf_diagnostics::Diagnostic;
use sheaf_osgi::{Manifest, parse_manifest_file};
use sheaf_xml::{Document, Element};

use crate::{Change, Difference, Kind, headers};

/// Jars below this many others are compared as bytes.
const MAX_DEPTH: usize = 4;

pub fn diff(before: &Archive, after: &Archive, prefix: &str, depth: usize) -> Result<Vec<Difference>, Diagnostic> {
    let mut all = headers::diff(&manifest(before.manifest().as_ref())?, &manifest(after.manifest().as_ref())?, prefix);
    let names: BTreeSet<&str> = before.files().chain(after.files()).map(|(name, _)| name).collect();
    for name in names.into_iter().filter(|name| !name.eq_ignore_ascii_case(MANIFEST)) {
        let path = format!("{prefix}{name}");
        match (before.get(name), after.get(name)) {
            (Some(old), Some(new)) if old.same_content(&new)? => {}
            (Some(old), Some(new)) => all.extend(contents(&path, &old, &new, depth)?),
            (Some(_), None) => all.push(whole(Change::Removed, &path)),
            (None, _) => all.push(whole(Change::Added, &path)),
        }
    }
    Ok(all)
}

fn manifest(file: Option<&Resource>) -> Result<Manifest, Diagnostic> {
    file.map_or_else(|| Ok(Manifest::default()), |file| parse_manifest_file(&file.read()?, &file.origin()))
}

fn whole(change: Change, name: &str) -> Difference {
    Difference { change, kind: Kind::Entry, name: name.to_owned(), before: None, after: None }
}

/// The differences between two entries whose bytes differ. What cannot be read in its format has changed.
pub fn contents(name: &str, old: &Resource, new: &Resource, depth: usize) -> Result<Vec<Difference>, Diagnostic> {
    let changed = |is_changed: bool| is_changed.then(|| whole(Change::Changed, name)).into_iter().collect();
    if name.ends_with(".jar")
        && depth < MAX_DEPTH
        && let (Ok(old), Ok(new)) = (Archive::nested(old), Archive::nested(new))
    {
        diff(&old, &new, &format!("{name}!/"), depth + 1)
    } else if name.ends_with(".MF")
        && let (Ok(old), Ok(new)) = (manifest(Some(old)), manifest(Some(new)))
    {
        Ok(headers::diff(&old, &new, &format!("{name}: ")))
    } else if name.ends_with(".xml")
        && let (Ok(old), Ok(new)) = (Document::parse(&old.read()?), Document::parse(&new.read()?))
    {
        Ok(xml(name, &old, &new).into_iter().collect())
    } else if name.ends_with(Module::FILE)
        && let (Ok(Some(old)), Ok(Some(new))) = (Module::read(&old.read()?), Module::read(&new.read()?))
    {
        Ok(changed(sorted(old) != sorted(new)))
    } else if name.ends_with("/pom.properties") {
        Ok(changed(settings(&old.read()?) != settings(&new.read()?)))
    } else {
        Ok(changed(true))
    }
}

/// The first element that differs.
fn xml(name: &str, old: &Document, new: &Document) -> Option<Difference> {
    let (old, new) = old.elements().zip(new.elements()).find(|(old, new)| meaning(*old) != meaning(*new))?;
    Some(Difference::new(Kind::Entry, name, Some(shown(old)), Some(shown(new))))
}

/// There is a text on each side of each child, so equal sequences of these are equal trees.
fn meaning(element: Element<'_>) -> impl PartialEq {
    let attributes: BTreeSet<_> = element.attributes().filter(|(key, _)| *key != "xmlns").collect();
    (element.namespace(), element.name(), attributes, element.texts().map(str::trim).collect::<Vec<_>>())
}

fn shown(element: Element<'_>) -> String {
    let attributes: Vec<_> = element.attributes().map(|(key, value)| format!(" {key}=\"{value}\"")).collect();
    let text = element.text().split_whitespace().collect::<Vec<_>>().join(" ");
    let children = match element.children().count() {
        0 => String::new(),
        count => format!(" with {count} within"),
    };
    format!("<{}{}>{text}{children}, line {}", element.name(), attributes.concat(), element.line())
}

/// Only the order of a service's providers counts.
fn sorted(mut module: Module) -> Module {
    module.requires.sort();
    module.uses.sort();
    module.provides.sort();
    module.packages.sort();
    for table in [&mut module.exports, &mut module.opens] {
        for (_, targets) in table.iter_mut() {
            targets.sort();
        }
        table.sort();
    }
    module
}

/// Maven writes the time into a comment, and the keys in any order.
fn settings(bytes: &[u8]) -> BTreeSet<Vec<u8>> {
    let lines = bytes.split(|byte| matches!(byte, b'\r' | b'\n'));
    lines.filter(|line| line.first().is_some_and(|first| *first != b'#')).map(<[u8]>::to_vec).collect()
}

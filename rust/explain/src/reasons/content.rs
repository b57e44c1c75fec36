//! Why a package or a jar is in the bundle, or why one of the project's own packages is not.

use std::collections::BTreeMap;

use sheaf_bundle::{ClassPath, Holding, Origin};

use crate::subject::{EXPORT, Subject};
use crate::{Embedded, Package, Reason};

pub fn of(subject: &Subject<'_>, package: &Package) -> Vec<Reason> {
    let record = &subject.bundle.record;
    if package.held {
        return record.holdings(&package.name).iter().map(|holding| held(subject, holding)).collect();
    }
    let refused = record.refused.named(&package.name).map(|it| &it.origin);
    let reason = match (refused, subject.instruction("Private-Package")) {
        _ if !is_left_out(subject, package) => return Vec::new(),
        (Some(origin), _) => subject.reason("not-held", format!("{origin} keeps it out of the bundle"), origin),
        (None, private) => {
            let text = "no clause of Private-Package or Export-Package copies it in";
            private.map_or_else(|| Reason::new("not-held", text), |origin| subject.reason("not-held", text, &origin))
        }
    };
    vec![reason]
}

/// Whether the project has classes in a package that the bundle lacks.
pub fn is_left_out(subject: &Subject<'_>, package: &Package) -> bool {
    let folder = package.name.replace('.', "/");
    let mut own = subject.inputs.class_path.holders(&folder).filter(|library| library.name == ClassPath::OWN);
    !package.held && own.any(|library| library.archive.files_in(&folder).any(|(name, _)| name.ends_with(".class")))
}

/// The jars that classes of the bundle come from, and any others on Bundle-ClassPath.
pub fn embedded(subject: &Subject<'_>) -> Vec<Embedded> {
    let (record, mut jars) = (&subject.bundle.record, BTreeMap::new());
    for entry in subject.clauses("Bundle-ClassPath") {
        let Some(file) = subject.bundle.files.get(entry.name.trim_start_matches('/')) else { continue };
        let reason = brought(subject, record.jar_origin(&entry.name), "it lies on Bundle-ClassPath");
        jars.insert(
            entry.name.clone(),
            Embedded { name: entry.name, nested: true, size: file.size(), classes: 0, reason },
        );
    }
    let mut holdings = BTreeMap::new();
    for class in record.classes() {
        let Some(source) = subject.source_jar(&class.resource) else { continue };
        let holdings = holdings.entry(class.package()).or_insert_with(|| record.holdings(class.package()));
        let Some(holding) = holdings.iter().find(|it| subject.source_jar(it.file).as_ref() == Some(&source)) else {
            continue;
        };
        let name =
            if jars.get(holding.entry).is_some_and(|jar| jar.nested) { holding.entry.to_owned() } else { source };
        let jar = jars.entry(name.clone()).or_insert_with(|| Embedded {
            name,
            nested: false,
            size: 0,
            classes: 0,
            reason: brought(subject, holding.origin, "its classes are copied in"),
        });
        jar.classes += 1;
        jar.size += if jar.nested { 0 } else { class.resource.size() };
    }
    jars.into_values().collect()
}

fn held(subject: &Subject<'_>, Holding { entry, file, origin }: &Holding<'_>) -> Reason {
    let what = match subject.source_jar(file) {
        Some(_) if subject.bundle.files.contains_key(*entry) => format!("it lies in the nested jar {entry}"),
        Some(jar) => format!("it is copied from {jar}"),
        None if subject.jar.is_some() => "the jar holds it".to_owned(),
        None => "it is the project's own".to_owned(),
    };
    // That the project's own packages are in the bundle by default needs no saying.
    let is_evident =
        |origin: &Origin| origin.is_default() && matches!(origin.clause(), Some((EXPORT | "Private-Package", _)));
    brought(subject, origin.filter(|origin| !is_evident(origin)), &what)
}

fn brought(subject: &Subject<'_>, origin: Option<&Origin>, what: &str) -> Reason {
    match origin {
        Some(origin) => subject.reason("held", format!("{what}; {origin} brings it in"), origin),
        None => Reason::new("held", what),
    }
}

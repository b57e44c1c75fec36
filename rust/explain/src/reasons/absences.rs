//! Why a package is not imported.

use sheaf_bundle::{Obstacle, Origin};
use sheaf_classfile::package_of;

use crate::subject::{DYNAMIC, IMPORT, Subject};
use crate::{Package, Reason};

const KIND: &str = "not-imported";
const JAVA: &str = "every bundle gets java.* from the JVM";

pub fn of(subject: &Subject<'_>, package: &Package) -> Vec<Reason> {
    let wiring = &subject.bundle.wiring;
    let omission = wiring.omissions.named(&package.name);
    let reason = if package.held && package.exports.is_empty() {
        Reason::new(KIND, "the bundle holds it, and does not export it")
    } else if package.references.is_empty() && wiring.import(&package.name).is_none() {
        unreferenced(subject, package)
    } else if let Some(omission) =
        omission.filter(|_| subject.is_computed(IMPORT) && wiring.import(&package.name).is_none())
    {
        obstacle(subject, &omission.obstacle)
    } else if package.name.starts_with("java.") {
        Reason::new(KIND, JAVA)
    } else {
        subject.stated(KIND, IMPORT, "lacks it")
    };
    let pattern = dynamic_pattern(subject, &package.name).filter(|_| !package.held);
    let dynamic =
        pattern.map(|pattern| subject.stated(KIND, DYNAMIC, &format!("has {pattern}, which can find it at run time")));
    [reason].into_iter().chain(dynamic).collect()
}

/// The clause of DynamicImport-Package that covers a package.
pub fn dynamic_pattern<'a>(subject: &'a Subject<'_>, name: &str) -> Option<&'a str> {
    let mut patterns = subject.dynamic_imports.iter().map(|clause| clause.name.as_str());
    patterns.find(|pattern| pattern.strip_suffix('*').is_some_and(|start| name.starts_with(start)))
}

fn obstacle(subject: &Subject<'_>, obstacle: &Obstacle) -> Reason {
    let alone = "so no other bundle's copy can stand in for it";
    let dialect = subject.inputs.dialect;
    let because = |text: String, origin: &Origin| subject.reason(KIND, text, origin);
    match obstacle {
        Obstacle::Private => Reason::new(KIND, "the bundle holds it"),
        Obstacle::NoSubstitution(origin) => {
            because(format!("{origin} keeps the export from being imported back"), origin)
        }
        Obstacle::Unversioned => Reason::new(KIND, format!("its export has no version of its own, {alone}")),
        Obstacle::NeedsPrivate(private) => {
            Reason::new(KIND, format!("it needs the private package {private}, {alone}"))
        }
        Obstacle::Covered(origin) => because(format!("{origin} brings it"), origin),
        Obstacle::Java(origin @ Origin::Clause { .. }) => because(format!("-noimportjava is set; {JAVA}"), origin),
        Obstacle::Java(origin) => {
            because(format!("the framework on the class path is older than R7 and refuses the import; {JAVA}"), origin)
        }
        Obstacle::JavaWithoutR7 => {
            let when = "only for classes of Java 11 or later, or with org.osgi.framework 1.9 or later";
            Reason::new(KIND, format!("{dialect} imports java.* {when}; {JAVA}"))
        }
        Obstacle::JavaUnnamed => Reason::new(KIND, format!("{dialect} imports java.* only where it is named; {JAVA}")),
        Obstacle::Negated(origin) => because(format!("{origin} excludes it"), origin),
        Obstacle::Unmatched => {
            let text = "no clause of Import-Package matches it";
            subject
                .instruction(IMPORT)
                .map_or_else(|| Reason::new(KIND, text), |origin| because(text.to_owned(), &origin))
        }
    }
}

fn unreferenced(subject: &Subject<'_>, package: &Package) -> Reason {
    if package.held {
        return Reason::new(KIND, "no other package of the bundle refers to it");
    }
    let annotated = subject.bundle.record.classes().find_map(|class| {
        let annotation = class.annotation_types.iter().find(|name| package_of(name) == package.name)?;
        Some(Origin::Annotation { class: class.clone(), annotation: annotation.clone() })
    });
    match annotated {
        Some(origin) => {
            subject.reason(KIND, format!("only annotations that the JVM never loads use it, such as {origin}"), &origin)
        }
        None => Reason::new(
            KIND,
            "nothing in the bundle refers to it; an inlined constant or a computed class name leaves no reference",
        ),
    }
}

//! Finds a package that the project's code links against, and that a list in Import-Package forgets. The bundle resolves,
//! and throws `NoClassDefFoundError` when that code runs. A negation that names it is a decision, and stands.

use std::path::PathBuf;
use std::sync::Arc;

use sheaf_classfile::{Reference, ReferenceKind, package_of};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::Clause;
use sheaf_workers::spread;

use super::Subject;
use crate::contributors::COMPONENT;
use crate::{Library, Obstacle, Omission, Origin, ScannedClass, package};

/// The JDK's internals, which containers leave to boot delegation.
const DELEGATED: [&str; 4] = ["java.", "sun.", "com.sun.", "jdk."];
/// A method that catches one of these expects a class to be missing.
const GUARDS: [&str; 4] =
    ["java.lang.NoClassDefFoundError", "java.lang.LinkageError", "java.lang.Error", "java.lang.Throwable"];

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    for omission in subject.bundle.wiring.omissions.iter().filter(|it| is_forgotten(subject, &it.obstacle)) {
        let name = &omission.package;
        if is_reachable(subject, name) || is_for_an_extra(subject, name) {
            continue;
        }
        let Some(link) = first_link(subject, omission) else { continue };
        let remedy = if subject.is_own(name) {
            format!("Add {name} to Private-Package.")
        } else {
            format!("Put {name} first in Import-Package, or !{name} if that code never runs in a framework.")
        };
        let message = format!("The code needs {name}, which is neither in the bundle nor imported");
        let warning = Diagnostic::warning(Code::UnimportedPackage, message).culprit(link.to_string());
        out.push(warning.at(subject.inputs.instructions.reader().place("Import-Package")).remedy(remedy));
    }
}

/// `!*` after other clauses only ends their list. Alone it is a decision, as in a framework's own jar.
fn is_forgotten(subject: &Subject<'_>, obstacle: &Obstacle) -> bool {
    match obstacle {
        Obstacle::Negated(origin) => {
            origin.clause().is_some_and(|(_, clause)| clause == "!*") && !subject.imports.is_empty()
        }
        other => matches!(other, Obstacle::Unmatched),
    }
}

/// Whether a framework may find the package. A fragment sees whatever its host and that host's other fragments do.
fn is_reachable(subject: &Subject<'_>, name: &str) -> bool {
    let headers = &subject.bundle.manifest.main;
    DELEGATED.iter().any(|start| name.starts_with(start))
        || subject.bundle.record.space.packages.contains_key(name)
        || subject.is_imported(name)
        || package::is_dynamic(name, &headers.clauses("DynamicImport-Package"))
        || headers.get("Fragment-Host").is_some()
        || headers.clauses("Require-Bundle").iter().any(|required| may_supply(subject, required, name))
}

/// A required bundle that is not on the class path may export anything, and so may one that passes on others.
fn may_supply(subject: &Subject<'_>, required: &Clause, name: &str) -> bool {
    let found = subject.libraries().iter().find(|it| it.symbolic_name().as_ref() == Some(&required.name));
    found.is_none_or(|library| {
        library.export(name).is_some()
            || library.clauses("Require-Bundle").iter().any(|it| it.params.get("visibility:") == Some("reexport"))
    })
}

/// Whether the package belongs to a library that the bundle only offers to work with: an optional one, or a provided one
/// for which it holds an adapter, as for a test framework. The list then names none of that library's packages.
fn is_for_an_extra(subject: &Subject<'_>, name: &str) -> bool {
    let holds = |library: &Library, name: &str| library.has_classes(&package::folder(name));
    let folder = package::folder(name);
    let Some(library) = subject.inputs.class_path.holders(&folder).find(|it| it.has_classes(&folder)) else {
        return false;
    };
    let is_among = |files: &[PathBuf]| files.iter().any(|file| file == library.archive.path());
    let has_adapter = || {
        let classes = subject.bundle.record.classes();
        let mut subtypes = classes
            .filter(|class| class.parent.iter().chain(&class.interfaces).any(|it| holds(library, package_of(it))))
            .peekable();
        subtypes.peek().is_some() && subtypes.all(|class| class.annotation(COMPONENT).is_none())
    };
    !name.starts_with("org.osgi.")
        && !subject.imports.iter().any(|import| holds(library, &import.name))
        && (is_among(&subject.surroundings.optional) || (is_among(&subject.surroundings.provided) && has_adapter()))
}

/// Embedded libraries refer to much that a bundle never runs, so only the project's own classes count.
fn first_link(subject: &Subject<'_>, omission: &Omission) -> Option<Origin> {
    let classes = omission.references.origins().filter_map(|origin| origin.class().cloned());
    let own: Vec<_> = classes.filter(|class| !subject.inputs.is_foreign(&class.resource)).collect();
    // Hundreds of classes may name a package only in annotations, and each is read again. A large one is left to this thread.
    let small = |class: &Arc<ScannedClass>| (!class.resource.is_large()).then(|| link(class, &omission.package));
    own.iter().zip(spread(&own, 16, small)).find_map(|(class, found)| {
        Some(Origin::Implied(class.clone(), found.unwrap_or_else(|| link(class, &omission.package))?))
    })
}

fn link(class: &ScannedClass, package: &str) -> Option<Reference> {
    // The scan has reported a class that cannot be read.
    let references = class.references().ok()?;
    let is_guarded = |reference: &Reference| {
        let mut caught = references.iter().filter(|it| it.kind == ReferenceKind::Catches && it.site == reference.site);
        caught.any(|it| GUARDS.contains(&it.target.as_str()))
    };
    references.iter().find(|it| package_of(&it.target) == package && is_linked(it.kind) && !is_guarded(it)).cloned()
}

/// Whether the JVM loads the target, once it loads the class or runs the code.
fn is_linked(kind: ReferenceKind) -> bool {
    use ReferenceKind::{Casts, Catches, Creates, Extends, Implements, Lambda, Literal, Member};
    matches!(kind, Extends | Implements | Creates | Casts | Literal | Catches | Member | Lambda)
}

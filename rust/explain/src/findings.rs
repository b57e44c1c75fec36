//! What deserves a second look: imports that the bundle could do without, and imports that may not resolve.

use std::collections::BTreeSet;

use sheaf_bundle::{ClassPath, Obstacle};
use sheaf_osgi::{Version, VersionRange};

use crate::reasons::{dynamic_pattern, is_left_out};
use crate::references::{ANNOTATION, REFLECTION};
use crate::subject::{JDK, Subject};
use crate::{Package, Reason};

pub const SIMILAR_NAME: &str = "similar-name";
/// How many slips of the keyboard a name may be from the one that was meant.
const MAX_SLIPS: usize = 2;

pub fn of(subject: &Subject<'_>, package: &Package, known: &BTreeSet<&str>) -> Vec<Reason> {
    let is_static = package.imports.iter().any(|import| import.resolution != "dynamic");
    let findings = if !known.contains(package.name.as_str()) {
        [misspelled(package, known), None, None]
    } else if package.name.starts_with("java.") || !package.exports.is_empty() {
        [None, None, None]
    } else if is_static {
        [need(package), supply(subject, package), mismatch(subject, package)]
    } else {
        [missing(subject, package), None, None]
    };
    findings.into_iter().flatten().collect()
}

fn need(package: &Package) -> Option<Reason> {
    let only = |kinds: &[&str]| package.references.iter().all(|it| kinds.contains(&it.kind));
    let (kind, text) = if package.references.is_empty() {
        (
            "unreferenced",
            "Nothing in the bundle refers to it. Unless code loads it by a computed name, the import can go.",
        )
    } else if only(&[ANNOTATION]) {
        (
            "annotations-only",
            "Only annotations need it. Classes load without it, so it can be optional unless they are read at run time.",
        )
    } else if only(&[ANNOTATION, REFLECTION]) {
        (
            "reflection-only",
            "No code links against it; Class.forName looks it up. It can be optional if the code copes without it.",
        )
    } else {
        return None;
    };
    Some(Reason::new(kind, text))
}

fn supply(subject: &Subject<'_>, package: &Package) -> Option<Reason> {
    let libraries = subject.inputs.class_path.libraries();
    let is_unknowable = subject.jar.is_some() && libraries.iter().all(|library| library.name == ClassPath::OWN);
    if is_unknowable || package.source.as_deref() == Some(JDK) || package.providers.iter().any(|it| it.exports) {
        return None;
    } else if is_left_out(subject, package) {
        return Some(Reason::new(
            "left-out",
            "It is the project's own package, and the bundle imports it instead of holding it.",
        ));
    }
    Some(match package.providers.first() {
        Some(holder) => {
            Reason::new("no-bundle", format!("{} holds it, but no dependency exports it as a bundle.", holder.name))
        }
        None => Reason::new("no-provider", "Nothing on the class path has it, and the JDK does not export it."),
    })
}

fn mismatch(subject: &Subject<'_>, package: &Package) -> Option<Reason> {
    let text = package.imports.first()?.range.as_ref()?;
    let (range, first) = (VersionRange::parse(text)?, subject.exported_version(&package.name)?);
    let mut versions = package.providers.iter().filter_map(|it| Version::parse(it.version.as_ref()?));
    (!versions.any(|version| range.contains(&version)))
        .then(|| Reason::new("out-of-range", format!("The class path has it at {first}, which {text} does not take.")))
}

/// A package that the bundle refers to, and has no way to reach.
fn missing(subject: &Subject<'_>, package: &Package) -> Option<Reason> {
    let mut omissions = subject.bundle.wiring.omissions.all_named(&package.name);
    let is_covered = omissions.any(|it| matches!(it.obstacle, Obstacle::Covered(_)));
    // Without those bundles at hand, any package may come from them.
    let may_be_covered = subject.jar.is_some()
        && ["Require-Bundle", "Fragment-Host"].iter().any(|header| !subject.clauses(header).is_empty());
    let is_reached = package.held || is_covered || may_be_covered || !package.imports.is_empty();
    let is_needed = package.references.iter().any(|it| it.kind != ANNOTATION);
    (is_needed && !is_reached && dynamic_pattern(subject, &package.name).is_none()).then(|| {
        Reason::new(
            "missing",
            "The bundle neither holds nor imports it, so code that gets to it fails to load its classes.",
        )
    })
}

fn misspelled(package: &Package, known: &BTreeSet<&str>) -> Option<Reason> {
    let distances = known.iter().map(|name| (strsim::damerau_levenshtein(name, &package.name), name));
    let near = distances.min().filter(|(slips, _)| *slips <= MAX_SLIPS && package.source.is_none());
    let prefix = format!("{}.", package.name);
    let below = known.iter().any(|name| name.starts_with(&prefix)).then(|| format!("{prefix}*"));
    let meant = below.or(near.map(|(_, name)| (*name).to_owned()))?;
    Some(Reason::new(SIMILAR_NAME, format!("Did you mean {meant}?")))
}

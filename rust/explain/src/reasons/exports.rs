//! Why a package is exported, at that version and with those `uses`; or why it is not.

use sheaf_bundle::{Export, Origin};
use sheaf_osgi::{ByName, split_list};

use crate::subject::{EXPORT, Subject, named};
use crate::{Package, Reason};

const DEFAULT: &str = "by default the project's own packages are exported, apart from impl and internal";

pub fn of(subject: &Subject<'_>, package: &Package) -> Vec<Reason> {
    let mut reasons = Vec::new();
    for clause in subject.exports.all_named(&package.name) {
        match subject.wired_export(clause) {
            Some(export) => reasons.extend([selection(subject, &export.origin), version(subject, export)]),
            None => reasons.push(subject.stated("exported", EXPORT, "lists it")),
        }
        let shown: ByName<_> = subject.bundle.wiring.export(&package.name).iter().flat_map(|it| &it.uses).collect();
        for used in split_list(clause.params.get("uses:").unwrap_or_default()) {
            reasons.push(match shown.named(used) {
                Some(fact) => subject.reason("uses", fact.origin.to_string(), &fact.origin),
                None => Reason::new("uses", format!("the clause names {used}, which no public signature shows")),
            });
        }
    }
    reasons.extend((package.held && package.exports.is_empty()).then(|| absence(subject, &package.name)));
    reasons
}

fn selection(subject: &Subject<'_>, origin: &Origin) -> Reason {
    let text = match origin {
        Origin::Default { .. } => DEFAULT.to_owned(),
        Origin::Clause { .. } => format!("{origin} selects it"),
        _ => format!("{origin} exports it"),
    };
    subject.reason("exported", text, origin)
}

fn version(subject: &Subject<'_>, export: &Export) -> Reason {
    let Some((version, origin)) = export.clause.params.get("version").zip(export.version_origin.as_ref()) else {
        return Reason::new("version", "none: the package declares none, and the bundle's is not used");
    };
    let text = match origin {
        _ if matches!(origin.clause(), Some(("Bundle-Version", _))) => {
            format!("the package declares none, so it gets the bundle's, {version}")
        }
        Origin::Clause { .. } | Origin::Default { .. } | Origin::Plugin { .. } => format!("the clause gives {version}"),
        Origin::File { what, .. } if what == EXPORT => format!("a dependency exports it at {version}"),
        Origin::File { .. } => format!("the package declares {version}"),
        _ => format!("{origin} gives {version}"),
    };
    subject.reason("version", text, origin)
}

fn absence(subject: &Subject<'_>, name: &str) -> Reason {
    const KIND: &str = "not-exported";
    let wiring = &subject.bundle.wiring;
    if !subject.is_computed(EXPORT) || wiring.export(name).is_some() {
        return subject.stated(KIND, EXPORT, "lacks it");
    } else if let Some(fact) = wiring.withheld.named(name) {
        return subject.reason(KIND, format!("{} keeps it private", named(&fact.origin)), &fact.origin);
    }
    let mut written = [EXPORT, "-exportcontents"].into_iter().filter_map(|key| Some((key, subject.instruction(key)?)));
    match written.find(|(_, origin)| !origin.is_default()) {
        Some((key, origin)) => subject.reason(KIND, format!("no clause of {key} matches it"), &origin),
        None if subject.instruction(EXPORT).is_some() => Reason::new(KIND, DEFAULT),
        None => Reason::new(KIND, "Export-Package is not set"),
    }
}

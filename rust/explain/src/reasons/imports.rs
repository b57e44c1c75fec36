//! Why a package is imported, with that range and that resolution.

use sheaf_bundle::{Import, Origin, Policy, Range};
use sheaf_osgi::Clause;

use crate::subject::{DYNAMIC, IMPORT, JDK, Subject, named};
use crate::{Package, Reason};

const RANGE: &str = "range";

pub fn of(subject: &Subject<'_>, package: &Package) -> Vec<Reason> {
    let mut reasons = Vec::new();
    for (header, clauses) in [(IMPORT, &subject.imports), (DYNAMIC, &subject.dynamic_imports)] {
        for clause in clauses.all_named(&package.name) {
            if let Some(import) = subject.wired_import(header, clause) {
                reasons.extend(selection(subject, package, import));
                reasons.extend(range(subject, package, import));
                reasons.extend(resolution(subject, import));
            } else {
                reasons.push(subject.stated("imported", header, "lists it"));
                reasons.extend(offered(package, clause));
            }
        }
    }
    reasons
}

fn selection(subject: &Subject<'_>, package: &Package, import: &Import) -> Vec<Reason> {
    let origin = &import.origin;
    let text = match origin.clause() {
        Some(_) if import.references.is_empty() => format!("{} names it", named(origin)),
        Some(_) => format!("the bundle refers to it, and {} selects it", named(origin)),
        None => format!("{origin} needs it"),
    };
    let own = (!package.exports.is_empty()).then(|| {
        Reason::new("imported", "it is the bundle's own export, so another bundle's copy may stand in for it")
    });
    [subject.reason("imported", text, origin)].into_iter().chain(own).collect()
}

fn range(subject: &Subject<'_>, package: &Package, import: &Import) -> Vec<Reason> {
    let written = import.clause.params.get("version");
    let text = if let Some(contract) = &import.contract {
        let text = format!("none: the requirement for the contract {} takes its place", contract.value);
        return vec![subject.reason(RANGE, text, &contract.origin)];
    } else if let Some(range) = &import.range {
        return vec![exported(subject, import, range), policy(subject, import, range)];
    } else if let Some(written) = written {
        return vec![subject.reason(RANGE, format!("the clause gives {written}"), &import.origin)];
    } else if package.source.as_deref() == Some(JDK) {
        "none: it comes from the JDK, whose packages have no versions".to_owned()
    } else if !package.exports.is_empty() {
        "none: the bundle's export has no version of its own".to_owned()
    } else if let Some(exporter) = package.providers.iter().find(|provider| provider.exports) {
        format!("none: {} exports it without a version", exporter.name)
    } else {
        "none: nothing on the class path exports it".to_owned()
    };
    vec![Reason::new(RANGE, text)]
}

fn exported(subject: &Subject<'_>, import: &Import, Range { exported, origin, .. }: &Range) -> Reason {
    let Some(archive) = &import.exporter else {
        return subject.reason(RANGE, format!("the bundle exports it at {exported}"), origin);
    };
    let jar = subject.places.file(&archive.path().to_string_lossy());
    let reason = subject.reason(RANGE, format!("{jar} declares the version {exported}"), origin);
    if reason.file.as_ref() == Some(&jar) {
        Reason::new(RANGE, format!("{jar} exports it at {exported}"))
    } else {
        reason
    }
}

fn policy(subject: &Subject<'_>, import: &Import, Range { policy, rule, .. }: &Range) -> Reason {
    let range = import.clause.params.get("version").unwrap_or("no range");
    let gives = |role: &str| match rule {
        _ if rule.is_default() && role == "provider" => {
            format!("the provider policy gives {range}, up to the next minor version")
        }
        _ if rule.is_default() => format!("the consumer policy gives {range}, up to the next major version"),
        _ => format!("-{role}-policy gives {range}"),
    };
    let text = match policy {
        Policy::Written => format!("the clause gives {range}"),
        Policy::Consumer => gives("consumer"),
        Policy::Provider(interface) => {
            let classes = import.references.origins().filter_map(|origin| origin.class().cloned());
            let implementers = classes.filter(|class| class.interfaces.contains(interface));
            let class = implementers.min_by_key(|class| subject.source_jar(&class.resource).is_some());
            let class = class.as_ref().map_or("the bundle", |class| &class.name);
            format!("{class} implements {interface}, a @ProviderType, so {}", gives("provider"))
        }
        Policy::Directive { provides, is_on_export } => {
            let holder = if *is_on_export { "the export" } else { "the clause" };
            format!("{holder} has provide:={provides}, so {}", gives(if *provides { "provider" } else { "consumer" }))
        }
    };
    subject.reason(RANGE, text, rule)
}

fn resolution(subject: &Subject<'_>, import: &Import) -> Option<Reason> {
    let (value, origin) = import.clause.params.get("resolution:").zip(import.resolution.as_ref())?;
    let text = match origin {
        Origin::Clause { .. } | Origin::Default { .. } | Origin::Plugin { .. } => {
            format!("the clause has resolution:={value}")
        }
        Origin::File { what, .. } if what.starts_with(IMPORT) => format!("the embedded jar that needs it has {what}"),
        _ => format!("{origin} makes it {value}"),
    };
    Some(subject.reason("resolution", text, origin))
}

/// What the class path has for an import that the build did not make.
fn offered(package: &Package, clause: &Clause) -> Option<Reason> {
    let exporter = package.providers.iter().find(|provider| provider.exports)?;
    let range = clause.params.get("version").unwrap_or("any version");
    let version = exporter.version.as_deref()?;
    Some(Reason::new(RANGE, format!("it asks for {range}, and {} exports it at {version}", exporter.name)))
}

//! Which packages there are to explain, and the whole answer for each.

use std::collections::BTreeSet;

use sheaf_bundle::ClassPath;
use sheaf_classfile::package_of;
use sheaf_osgi::{Clause, clean_version, split_list};

use crate::references::{self, References};
use crate::subject::{JDK, Subject, THIS_BUNDLE};
use crate::{Export, Import, Package, Provider, Query, Reason, Scope, changes, findings, page, reasons};

pub fn explain(subject: &Subject<'_>, described: &[Reason], Scope { query, is_complete }: Scope<'_>) -> Vec<Package> {
    let known = known(subject, described);
    let names = query.map_or_else(|| known.clone(), |query| asked(subject, &known, query));
    let is_whole = |name| is_complete || query.is_some_and(|query| query.is_shown_whole(name, names.len()));
    let limited = names.iter().map(|name| (*name, if is_whole(name) { usize::MAX } else { page::MAX_REFERENCES }));
    let explain = |(name, references)| {
        let mut package = outline(subject, name, references);
        package.reasons = reasons::of_package(subject, &package);
        package.findings = findings::of(subject, &package, &known);
        package.changes = changes::of(subject, &package);
        package
    };
    references::gather(subject, limited, described).into_iter().map(explain).collect()
}

/// The packages that the manifest names, that hold a class, or that something refers to.
fn known<'a>(subject: &'a Subject<'_>, described: &'a [Reason]) -> BTreeSet<&'a str> {
    let wiring = &subject.bundle.wiring;
    let wired = wiring.imports.iter().map(|it| &it.clause).chain(wiring.exports.iter().map(|it| &it.clause));
    let clauses =
        subject.imports.iter().chain(subject.dynamic_imports.iter()).chain(subject.exports.iter()).chain(wired);
    let names = clauses.map(|clause| &clause.name).chain(wiring.omissions.iter().map(|it| &it.package));
    let held = subject.bundle.record.classes().map(|class| class.package());
    let described = described.iter().filter_map(|it| it.target.as_deref()).map(package_of);
    names.map(String::as_str).chain(held).chain(described).collect()
}

/// A user may also ask why a package is not there, or name a class in the place of its package.
fn asked<'a>(subject: &'a Subject<'_>, known: &BTreeSet<&'a str>, query: &'a Query) -> BTreeSet<&'a str> {
    let record = &subject.bundle.record;
    let annotations = record.classes().flat_map(|class| &class.annotation_types).map(|name| package_of(name));
    let refused = record.refused.iter().map(|it| it.value.as_str());
    let matched = known.iter().copied().chain(annotations).chain(refused).filter(|name| query.selects(name));
    let named = query.names().map(|name| match name.rsplit_once('.') {
        Some((package, last)) if !known.contains(name) && last.starts_with(char::is_uppercase) => package,
        _ => name,
    });
    matched.chain(named).collect()
}

/// All but the reasons, findings and changes.
fn outline(subject: &Subject<'_>, name: &str, mut references: References) -> Package {
    let imports = subject.imports.all_named(name).map(|clause| {
        import(clause, if clause.params.get("resolution:") == Some("optional") { "optional" } else { "mandatory" })
    });
    let dynamic = subject.dynamic_imports.all_named(name).map(|clause| import(clause, "dynamic"));
    let exports = subject.exports.all_named(name).map(|clause| Export {
        clause: clause.to_string(),
        version: version(clause),
        uses: split_list(clause.params.get("uses:").unwrap_or_default()).into_iter().map(str::to_owned).collect(),
    });
    let mut package = Package {
        name: name.to_owned(),
        imports: imports.chain(dynamic).collect(),
        exports: exports.collect(),
        held: !subject.bundle.record.holdings(name).is_empty(),
        providers: providers(subject, name),
        users: std::mem::take(&mut references.users).into_iter().collect(),
        reference_count: references.count,
        referrer_count: references.referrers(),
        references: references.into_reasons(),
        ..Package::default()
    };
    package.source = source(subject, &package);
    package
}

fn import(clause: &Clause, resolution: &'static str) -> Import {
    Import { clause: clause.to_string(), range: version(clause), resolution }
}

fn version(clause: &Clause) -> Option<String> {
    clause.params.get("version").or(clause.params.get("specification-version")).map(str::to_owned)
}

fn providers(subject: &Subject<'_>, name: &str) -> Vec<Provider> {
    let provider = |library: &sheaf_bundle::Library| Provider {
        name: subject.places.library(library),
        exports: library.export(name).is_some(),
        version: library.export(name).and_then(|params| params.get("version")).map(clean_version),
    };
    subject.inputs.class_path.providers(name).filter(|library| library.name != ClassPath::OWN).map(provider).collect()
}

fn source(subject: &Subject<'_>, package: &Package) -> Option<String> {
    if !package.exports.is_empty() || (package.held && package.imports.is_empty()) {
        return Some(THIS_BUNDLE.to_owned());
    }
    // The JDK that runs the build, or else the latest.
    let release = subject.inputs.instructions.setting().system.get("java.specification.version");
    let release = release.map_or(u32::MAX, |release| release.parse().unwrap_or(9));
    let exporter = package.providers.iter().find(|provider| provider.exports).map(|provider| provider.name.clone());
    exporter
        .or_else(|| sheaf_jdk::module_of(&package.name, release).map(|_| JDK.to_owned()))
        .or_else(|| package.providers.first().map(|provider| provider.name.clone()))
}

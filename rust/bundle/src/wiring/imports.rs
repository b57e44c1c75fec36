//! Import-Package: which packages.

use std::collections::BTreeSet;

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::is_true;
use sheaf_osgi::{Clause, Version};

use super::contracts::Contracts;
use super::ranges::Ranges;
use super::select::{self, Choice};
use super::{Export, Import, Usage, required};
use crate::contributors::{Context, Contribution};
use crate::origin::Blame;
use crate::rules::Rules;
use crate::{Fact, package};

/// The packages that the content uses and does not hold, and the exports that another bundle may stand in for.
pub fn imports(
    context: &Context<'_>,
    contribution: &Contribution,
    usage: &Usage<'_>,
    exports: &[Export],
    contracts: &Contracts,
    out: &mut Diagnostics,
) -> Vec<Import> {
    let reader = &context.reader;
    let contained = &context.types.space.packages;
    let covered = required::Covered::find(context, out);
    let imports_java = imports_java(context, out);
    let substitutable =
        if reader.flag("-nosubstitution", out) { BTreeSet::new() } else { substitutable(context, usage, exports) };
    let candidates = usage
        .referred
        .keys()
        .copied()
        .filter(|name| (!contained.contains_key(*name) || substitutable.contains(name)) && !covered.contains(name));
    let rules = Rules::read_or(reader, "Import-Package", "*", out);
    let ranges = Ranges::new(context, exports, contracts);
    let mut imports = Vec::new();
    let candidates = candidates.filter(|name| imports_java || !package::is_java(name));
    for Choice { package, rule, .. } in select::choose("Import-Package", &rules, candidates, out) {
        let references = usage.referred.get(package).cloned().unwrap_or_default();
        let defaults: Vec<_> =
            contribution.import_params.iter().filter(|it| it.value.name == package).cloned().collect();
        let params = defaults.iter().flat_map(|it| &it.value.params).chain(&rule.params).cloned().collect();
        let clause = Clause::new(package, params);
        let mut import = Import { clause, origin: rule.origin.clone(), references, defaults, range: None };
        if !package::is_java(package) {
            ranges.apply(&mut import, out);
        } else if imports_java {
            // The framework exports java.* without attributes, so any would keep the import from resolving.
            import.clause.params.retain(|param| param.key == "resolution:");
        } else {
            continue;
        }
        imports.push(import);
    }
    for fact in &contribution.imports {
        add_contributed(context, fact, &ranges, &mut imports, out);
    }
    check_default_package(context, usage, out);
    imports
}

/// A package may be imported once, and once more dynamically.
fn add_contributed(
    context: &Context<'_>,
    fact: &Fact<Clause>,
    ranges: &Ranges<'_>,
    imports: &mut Vec<Import>,
    out: &mut Diagnostics,
) {
    let is_dynamic = |clause: &Clause| clause.params.get("resolution:") == Some("dynamic");
    let Fact { value: clause, origin } = fact.clone();
    let is_known =
        imports.iter().any(|it| it.clause.name == clause.name && is_dynamic(&it.clause) == is_dynamic(&clause));
    let mut import = Import { clause, references: [origin.clone()].into(), origin, defaults: Vec::new(), range: None };
    if !is_dynamic(&import.clause) {
        ranges.apply(&mut import, out);
    } else if context.reader.clauses("DynamicImport-Package", out).iter().any(|it| it.name == import.clause.name) {
        return;
    }
    imports.extend((!is_known).then_some(import));
}

/// Frameworks before OSGi R7 refuse an import of `java.*`.
fn imports_java(context: &Context<'_>, out: &mut Diagnostics) -> bool {
    let framework = context.inputs.class_path.offer("org.osgi.framework", out);
    let version = framework.and_then(|offer| Version::parse(offer.params.get("version")?));
    !context.reader.flag("-noimportjava", out) && version.is_none_or(|version| version >= Version::new(1, 9, 0))
}

/// An export can come from another bundle only if it has a version to match and needs nothing private of this one.
fn substitutable<'a>(context: &Context<'_>, usage: &Usage<'_>, exports: &'a [Export]) -> BTreeSet<&'a str> {
    let exported: BTreeSet<_> = exports.iter().map(|export| export.clause.name.as_str()).collect();
    let is_private = |name: &&str| context.types.space.packages.contains_key(*name) && !exported.contains(name);
    let mut seen = BTreeSet::new();
    let firsts = exports.iter().map(|export| &export.clause).filter(|clause| seen.insert(&clause.name));
    let fit = firsts.filter(|Clause { name, params }| {
        params.has("version")
            && !params.get("-noimport:").is_some_and(is_true)
            && !usage.uses.get(name.as_str()).is_some_and(|uses| uses.iter().any(is_private))
    });
    fit.map(|clause| clause.name.as_str()).collect()
}

/// No header can name the default package, so a class in it that the bundle lacks can never be loaded.
fn check_default_package(context: &Context<'_>, usage: &Usage<'_>, out: &mut Diagnostics) {
    let holds_it = context.types.space.classes.values().any(|class| class.package() == package::DEFAULT);
    if let Some(references) = usage.referred.get(package::DEFAULT).filter(|_| !holds_it) {
        let users: BTreeSet<_> = references.iter().filter_map(|origin| Some(origin.class()?.package())).collect();
        let message = format!(
            "The default package '.' is not permitted by the Import-Package syntax.\n\
             The following package(s) import from the default package [{}]",
            users.into_iter().collect::<Vec<_>>().join(", ")
        );
        let remedy =
            "Move that class into a package. If it is in one, compile again: an IDE may have left a broken class.";
        out.push(Diagnostic::error("default-package", message).blame(&references[0]).remedy(remedy));
    }
}

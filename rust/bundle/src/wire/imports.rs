//! Import-Package: which packages.

use std::collections::BTreeSet;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{ByName, Clause};

use super::contracts::Contracts;
use super::java;
use super::omissions::Obstacles;
use super::ranges::Ranges;
use super::select::{self, Choice};
use crate::contribution::Contribution;
use crate::contributors::Context;
use crate::origin::Blame;
use crate::rules::Rules;
use crate::usage::{Referrers, Usage};
use crate::wiring::{Export, Import, Obstacle, Omission};
use crate::{Fact, package};

const RESOLUTION: &str = "resolution:";

/// The packages that the content uses and does not hold, and the exports that another bundle may stand in for. Then the
/// other packages that it uses.
pub fn imports(
    context: &Context<'_>,
    contribution: &Contribution,
    usage: &Usage<'_>,
    exports: &ByName<Export>,
    contracts: &Contracts,
    out: &mut Diagnostics,
) -> (Vec<Import>, Vec<Omission>) {
    let obstacles = Obstacles::find(context, usage, exports, out);
    let references = |package: &str| usage.referred.get(package).cloned().unwrap_or_default();
    let omit =
        |package: &str, obstacle| Omission { package: package.to_owned(), references: references(package), obstacle };
    let (mut candidates, mut omissions) = (Vec::new(), Vec::new());
    for package in usage.referred.keys().copied() {
        match obstacles.of(package) {
            Some(obstacle) => omissions.push(omit(package, obstacle)),
            None => candidates.push(package),
        }
    }
    let rules = Rules::read_or(&context.reader, "Import-Package", "*", out);
    let ranges = Ranges::new(context, exports, contracts, out);
    let (chosen, passed) = select::choose("Import-Package", &rules, candidates.into_iter(), out);
    omissions.extend(passed.into_iter().map(|(package, negation)| {
        omit(package, negation.map_or(Obstacle::Unmatched, |rule| Obstacle::Negated(rule.origin.clone())))
    }));
    let (mut imports, mut seen) = (Vec::new(), BTreeSet::new());
    let defaults = ByName::from_iter(&contribution.import_params);
    for Choice { package, rule, .. } in chosen {
        let defaults: Vec<_> = defaults.all_named(package).collect();
        let params = defaults.iter().flat_map(|it| &it.value.params).chain(&rule.params).cloned().collect();
        let mut import = Import::new(Clause::new(package, params), rule.origin.clone(), references(package));
        if !rule.params.has(RESOLUTION) {
            import.resolution = defaults.iter().rfind(|it| it.value.params.has(RESOLUTION)).map(|it| it.origin.clone());
        }
        if package::is_java(package) {
            java::drop_attributes(context, &mut import.clause.params);
        } else {
            ranges.apply(&mut import, seen.insert(package), out);
        }
        imports.push(import);
    }
    if let Some(obstacle) = java::obstacle(context, &imports, out) {
        imports.retain(|import| !package::is_java(&import.clause.name));
        omissions.retain(|omission| !package::is_java(&omission.package));
        let used = usage.referred.keys().filter(|name| package::is_java(name));
        omissions.extend(used.map(|name| omit(name, obstacle.clone())));
    }
    for fact in &contribution.imports {
        add_contributed(context, fact, &ranges, &mut imports, out);
    }
    check_default_package(context, usage, out);
    (imports, omissions)
}

/// A package may be imported once, and once more dynamically.
fn add_contributed(
    context: &Context<'_>,
    fact: &Fact<Clause>,
    ranges: &Ranges<'_>,
    imports: &mut Vec<Import>,
    out: &mut Diagnostics,
) {
    let is_dynamic = |clause: &Clause| clause.params.get(RESOLUTION) == Some("dynamic");
    let Fact { value: clause, origin } = fact.clone();
    let is_known =
        imports.iter().any(|it| it.clause.name == clause.name && is_dynamic(&it.clause) == is_dynamic(&clause));
    let mut import = Import::new(clause, origin.clone(), Referrers::only(origin).into());
    if !is_dynamic(&import.clause) {
        ranges.apply(&mut import, true, out);
    } else if context.reader.clauses("DynamicImport-Package", out).iter().any(|it| it.name == import.clause.name) {
        return;
    }
    imports.extend((!is_known).then_some(import));
}

/// No header can name the default package, so a class in it that the bundle lacks can never be loaded.
fn check_default_package(context: &Context<'_>, usage: &Usage<'_>, out: &mut Diagnostics) {
    let holds_it = || context.types.space.classes.values().any(|class| class.package() == package::DEFAULT);
    if let Some(referrers) = usage.referred.get(package::DEFAULT).filter(|_| !holds_it()) {
        let references: Vec<_> = referrers.origins().collect();
        let users: BTreeSet<_> = references.iter().filter_map(|origin| Some(origin.class()?.package())).collect();
        let message = format!(
            "The default package '.' is not permitted by the Import-Package syntax.\n\
             The following package(s) import from the default package [{}]",
            users.into_iter().collect::<Vec<_>>().join(", ")
        );
        let remedy =
            "Move that class into a package. If it is in one, compile again: an IDE may have left a broken class.";
        out.push(Diagnostic::error(Code::DefaultPackage, message).blame(&references[0]).remedy(remedy));
    }
}

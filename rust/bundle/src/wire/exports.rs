//! Export-Package: which packages, and with which version.

use std::collections::BTreeSet;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Reader;
use sheaf_osgi::{ByName, Clause, Params, Version, clean_version};

use super::select::{self, Choice};
use crate::class_path::Offer;
use crate::contribution::Contribution;
use crate::contributors::Context;
use crate::macros::guarded_reader;
use crate::origin::Blame;
use crate::rules::Rules;
use crate::wiring::Export;
use crate::{Fact, Origin};

/// The bundle's packages, with the parameters that they declare themselves.
pub fn contained(context: &Context<'_>, contribution: &Contribution, out: &mut Diagnostics) -> Vec<Clause> {
    let (space, added) = (context.types.space, ByName::from_iter(&contribution.package_params));
    let clause = |(name, declared): (&String, &crate::package::Declared)| {
        let mut clause = Clause::new(name, declared.params.clone());
        for added in added.all_named(name) {
            clause.params.overlay(&added.value.params);
        }
        if let Some(file) = declared.files.first().filter(|_| clause.params.iter().any(|it| it.value.contains('$'))) {
            let is_foreign = declared.files.iter().any(|file| context.inputs.is_foreign(file));
            let reader = if is_foreign { guarded_reader(context.inputs) } else { context.reader.clone() };
            clause.params = select::expanded(&clause.params, name, &reader, &Origin::file(file.origin(), name), out);
        }
        clause
    };
    space.packages.iter().map(clause).collect()
}

/// The exports, so far without `uses:` and the bundle's version as a default; and the packages that a
/// clause keeps from being exported.
pub fn exports(
    context: &Context<'_>,
    contained: &[Clause],
    contribution: &Contribution,
    out: &mut Diagnostics,
) -> (ByName<Export>, ByName<Fact<String>>) {
    let (rules, mut withheld) = rules(context, contribution, out);
    let (chosen, passed) =
        select::choose("Export-Package", &rules, contained.iter().map(|clause| clause.name.as_str()), out);
    withheld
        .extend(passed.into_iter().filter_map(|(name, rule)| Some(Fact::new(name.to_owned(), rule?.origin.clone()))));
    let (contained, mut exports, mut seen) = (ByName::from_iter(contained), ByName::default(), BTreeSet::new());
    for Choice { package, rule, is_candidate } in chosen {
        let own = contained.named(package).copied().filter(|_| is_candidate);
        let mut clause = own.cloned().unwrap_or_else(|| Clause::bare(package));
        let declared = context.types.space.packages.get(package).and_then(|declared| declared.version_origin.clone());
        let mut version_origin = if rule.params.has("version") { None } else { declared.filter(|_| is_candidate) };
        clause.params.overlay(&select::expanded(
            &rule.params,
            package,
            &context.reader.for_second_pass(),
            &rule.origin,
            out,
        ));
        // A second export of one package stands as it is written.
        let is_first = seen.insert(package);
        if let Some(offer) = context.offer(package, out).filter(|_| is_first) {
            check_version(&clause, &offer, &rule.origin, out);
            if !clause.params.has("version") && offer.params.has("version") {
                version_origin = Some(offer.origin);
            }
            clause
                .params
                .underlay(&offer.params.iter().filter(|param| !param.is_directive()).cloned().collect::<Params>());
        }
        select::remove_marked(&mut clause, out);
        let version_origin =
            version_origin.or_else(|| Some(rule.origin.clone())).filter(|_| clause.params.has("version"));
        exports.push(Export { clause, origin: rule.origin.clone(), version_origin, uses: Vec::new() });
    }
    (exports, withheld.into())
}

/// Gives exports without a version the bundle's, and mends versions that break OSGi's grammar.
pub fn finish_versions(reader: &Reader<'_>, exports: &mut [Export], out: &mut Diagnostics) {
    let has_default = !reader.flag("-nodefaultversion", out);
    let written = reader.get("Bundle-Version", out);
    let mut seen = BTreeSet::new();
    for export in exports {
        let is_repeat = !seen.insert(export.clause.name.clone());
        if let Some(version) = export.clause.params.get("version") {
            export.clause.params.set("version", clean_version(version));
        } else if let Some(written) = &written {
            // bnd drops the qualifier only from a version that needs no mending.
            let version =
                Version::parse(written).map_or_else(|| clean_version(written), |it| it.without_qualifier().to_string());
            if is_repeat {
                let message = format!(
                    "Export-Package duplicate package name ({}) that uses the default version because no version is \
                     specified ({version}). Remove duplicate package or add an explicit version to it.",
                    export.clause.name
                );
                out.push(Diagnostic::warning(Code::RepeatedExport, message).blame(&export.origin));
            }
            if has_default {
                export.clause.params.set("version", version);
                export.version_origin = Some(Origin::instruction(reader, "Bundle-Version", written));
            }
        }
    }
}

/// The rules that select exports, and the packages whose `@Export` a private clause overrules.
fn rules(context: &Context<'_>, contribution: &Contribution, out: &mut Diagnostics) -> (Rules, Vec<Fact<String>>) {
    let reader = &context.reader;
    let (exports, contents) = (Rules::read(reader, "Export-Package", out), Rules::read(reader, "-exportcontents", out));
    let mut rules = if context.inputs.dialect.exports_contents_once {
        exports.then(contents)
    } else {
        Rules([exports.0, contents.0].concat())
    };
    let mut overruled = Vec::new();
    if contribution.exports.is_empty() {
        return (rules, overruled);
    }
    let private = [
        ("Private-Package", ByName::from(reader.clauses("Private-Package", out))),
        ("-privatepackage", reader.merged("-privatepackage", out).into()),
    ];
    let mut seen: BTreeSet<_> = rules.0.iter().map(|rule| rule.selector.text().to_owned()).collect();
    for Fact { value: clause, origin } in &contribution.exports {
        if let Some((key, _)) = private.iter().find(|(_, clauses)| clauses.has(&clause.name)) {
            overruled.push(Fact::new(clause.name.clone(), Origin::instruction(reader, key, &clause.name)));
            continue;
        }
        // As in bnd, a package that a wildcard exports already is exported a second time.
        if seen.insert(clause.name.clone()) {
            rules.0.extend(Rules::of(vec![clause.clone()], |_| origin.clone(), out).0);
        }
    }
    (rules, overruled)
}

fn check_version(clause: &Clause, offer: &Offer<'_>, origin: &Origin, out: &mut Diagnostics) {
    let versions = clause.params.get("version").zip(offer.params.get("version"));
    let parse = |text: &str| Version::parse(&clean_version(text)).map(|version| version.without_qualifier());
    if let Some((ours, theirs)) =
        versions.filter(|(ours, theirs)| parse(ours).is_some() && parse(ours) != parse(theirs))
    {
        let message = format!(
            "Version for package {} is set to different values in the source ({ours}) and in the manifest ({theirs}). \
             The version in the manifest is not picked up by an other sibling bundles in this project or projects that \
             directly depend on this project",
            clause.name
        );
        let remedy = format!(
            "{} exports it as {theirs}. Use that version, or leave the version out.",
            offer.library.file_name()
        );
        out.push(Diagnostic::warning(Code::ExportVersionDiffers, message).blame(origin).remedy(remedy));
    }
}

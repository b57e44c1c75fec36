//! The manifest stage: headers from the wiring, the contributors and the instructions.

mod sections;

use sheaf_archive::Resource;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_instructions::{Instructions, Properties, Reader};
use sheaf_osgi::{Clause, Headers, Manifest, Version, clean_version, print_header, split_list};

use crate::contribution::Contribution;
use crate::macros::BundleMacros;
use crate::rules::Rules;
use crate::stages::{Composed, Wired};
use crate::types::Types;
use crate::{Files, TOOL, Wiring, jar_options, multi_release};

const DYNAMIC: &str = "DynamicImport-Package";
/// The directives that steer the build, and mean nothing to a framework.
const BUILD_DIRECTIVES: [&str; 4] = ["from:", "-noimport:", "provide:", "-split-package:"];
/// The headers that the wiring has taken in, so an empty one stays out of the manifest.
const WIRED: [&str; 6] = [
    "Export-Package",
    "Import-Package",
    "DynamicImport-Package",
    "Require-Capability",
    "Provide-Capability",
    "Bundle-ClassPath",
];
/// A header with one value, which the instructions decide if they set it.
const SINGLE: [&str; 6] = [
    "Bundle-ActivationPolicy",
    "Bundle-Activator",
    "Bundle-Name",
    "Bundle-SymbolicName",
    "Bundle-Version",
    "Main-Class",
];

struct Parts<'a> {
    dialect: &'a Dialect,
    properties: &'a Properties,
    files: &'a Files,
    wiring: &'a Wiring,
    contribution: &'a Contribution,
    /// A manifest that came in with the content.
    included: Option<&'a Manifest>,
}

pub fn compose<'a>(wired: Wired<'a>, out: &mut Diagnostics) -> Composed<'a> {
    let manifest = computed(&wired, out);
    let Wired { sources, instructions, content, edits, space, contribution, wiring } = wired;
    Composed { sources, instructions, content, edits, space, contribution, wiring, manifest }
}

fn computed(wired: &Wired<'_>, out: &mut Diagnostics) -> Manifest {
    let Wired { sources, content, space, contribution, wiring, .. } = wired;
    let is_multi_release = !multi_release::numbers(wired.inputs(), &content.files, out).is_empty();
    let headers = with_derived_headers(wired, is_multi_release, out);
    let inputs = sources.inputs(&headers);
    let types = Types::new(inputs, space);
    let macros = BundleMacros::new(inputs).with_classes(content, &types).with_wiring(wiring);
    let (properties, included) = (headers.properties(), content.included_manifest.as_ref());
    let parts = Parts { dialect: sources.dialect, properties, files: &content.files, wiring, contribution, included };
    let mut manifest = assemble(&macros.reader(), &parts, out);
    // As in bnd, `-removeheaders` does not reach this header.
    if is_multi_release {
        manifest.main.set("Multi-Release", "true");
    }
    manifest
}

/// The instructions as the macros in a header see them: with the derived headers as the manifest has them.
fn with_derived_headers(wired: &Wired<'_>, is_multi_release: bool, out: &mut Diagnostics) -> Instructions {
    let version = bundle_version(&BundleMacros::new(wired.inputs()).reader(), out);
    let version = version.map(|version| ("Bundle-Version", version));
    let derived = version.into_iter().chain(is_multi_release.then(|| ("Multi-Release", "true".to_owned())));
    let kept = wired.contribution.superseded.iter().fold(wired.instructions.clone(), |all, key| all.without(key));
    derived.fold(kept, |all, (key, value)| all.with(key, value))
}

fn assemble(reader: &Reader<'_>, parts: &Parts<'_>, out: &mut Diagnostics) -> Manifest {
    let mut manifest = Manifest::default();
    stamp(reader, parts.files, &mut manifest.main, out);
    wired(reader, parts, &mut manifest.main, out);
    written(reader, parts, &mut manifest.main, out);
    if let Some(included) = parts.included {
        for (name, value) in included.main.iter() {
            manifest.main.set_if_absent(
                if name.eq_ignore_ascii_case("Created-By") { "Originally-Created-By" } else { name },
                value,
            );
        }
        manifest.sections.clone_from(&included.sections);
    }
    let name =
        manifest.main.get("Bundle-SymbolicName").and_then(|it| it.split(';').next()).map(|it| it.trim().to_owned());
    if let Some(name) = name {
        manifest.main.set_if_absent("Bundle-Name", name);
    }
    manifest.main.set_if_absent("Bundle-Version", "0");
    let removed = Rules::merged(reader, "-removeheaders", out);
    manifest.main.retain(|name| removed.select(name).is_none());
    sections::add(reader, parts, &mut manifest, out);
    manifest
}

/// Bundle-Version in OSGi's grammar, with `-snapshot` in the place of SNAPSHOT.
pub fn bundle_version(reader: &Reader<'_>, out: &mut Diagnostics) -> Option<String> {
    let text = clean_version(&reader.get("Bundle-Version", out)?);
    let Some((mut version, snapshot)) = Version::parse(&text).zip(reader.get("-snapshot", out)) else {
        return Some(text);
    };
    version.qualifier = match version.qualifier.strip_suffix("SNAPSHOT") {
        Some(start) if start.is_empty() || start.ends_with('-') => {
            format!("{start}{}", snapshot.trim()).trim_end_matches('-').to_owned()
        }
        _ => return Some(text),
    };
    Some(version.to_string())
}

fn stamp(reader: &Reader<'_>, files: &Files, headers: &mut Headers, out: &mut Diagnostics) {
    headers.set("Manifest-Version", "1.0");
    headers.set("Bundle-ManifestVersion", "2");
    if !reader.flag("-noextraheaders", out) {
        headers.set("Created-By", TOOL);
        headers.set("Tool", TOOL);
        if jar_options::fixed_time(reader, out).is_none() {
            // The newest input's time, not the clock's: a build that changes nothing gives the same bytes.
            headers
                .set("Bnd-LastModified", files.values().map(Resource::modified_millis).max().unwrap_or(0).to_string());
        }
    }
}

fn wired(reader: &Reader<'_>, parts: &Parts<'_>, headers: &mut Headers, out: &mut Diagnostics) {
    let wiring = parts.wiring;
    let imports = wiring.imports.iter().map(|import| import.clause.clone());
    let (mut dynamic, imports): (Vec<_>, Vec<_>) =
        imports.partition(|it| it.params.get("resolution:") == Some("dynamic"));
    for clause in &mut dynamic {
        _ = clause.params.remove("resolution:");
    }
    let values = |facts: &[crate::Fact<Clause>]| facts.iter().map(|fact| fact.value.clone()).collect();
    let written = reader.clauses(DYNAMIC, out);
    let is_verbatim = !parts.dialect.respells_dynamic_imports && dynamic.is_empty() && !written.is_empty();
    // A class path of `.` alone is the default.
    let class_path =
        Some(reader.clauses("Bundle-ClassPath", out)).filter(|it| !matches!(&it[..], [only] if only.name == "."));
    for (header, mut clauses) in [
        ("Export-Package", wiring.exports.iter().map(|export| export.clause.clone()).collect()),
        ("Import-Package", imports),
        (DYNAMIC, [written, dynamic].concat()),
        ("Private-Package", wiring.private.clone()),
        ("Bundle-ClassPath", class_path.unwrap_or_default()),
        ("Require-Capability", values(&wiring.requirements)),
        ("Provide-Capability", values(&wiring.capabilities)),
    ] {
        for clause in &mut clauses {
            clause.params.retain(|param| !BUILD_DIRECTIVES.contains(&param.key.as_str()));
        }
        if !clauses.is_empty() {
            headers.set(header, print_header(&clauses));
        }
    }
    if is_verbatim {
        headers.set(DYNAMIC, reader.get(DYNAMIC, out).unwrap_or_default());
    }
}

/// Every property that starts with a capital, and goes on, is a header. Contributors add to it.
fn written(reader: &Reader<'_>, parts: &Parts<'_>, headers: &mut Headers, out: &mut Diagnostics) {
    let contribution = parts.contribution;
    let is_header = |key: &&str| {
        key.len() > 1
            && key.starts_with(|c: char| c.is_ascii_uppercase())
            && Headers::is_valid_name(key)
            && !WIRED.contains(key)
    };
    let contributed = contribution.headers.iter().map(|fact| fact.value.0.as_str());
    for key in parts.properties.iter().map(|(key, _)| key).chain(contributed).filter(is_header) {
        if key == "Name" {
            let message =
                "Your bnd file contains a header called 'Name'. This interferes with the manifest name section.";
            out.push(
                Diagnostic::error(Code::ReservedHeader, message)
                    .at(reader.place(key))
                    .remedy("Rename it. For a named section, use -namesection in its place."),
            );
        } else if headers.get(key).is_none() {
            let value = value(reader, key, contribution, parts.dialect, out);
            match value.trim() {
                "" if key != "Bundle-SymbolicName" => {}
                "" | "<<EMPTY>>" => headers.set(key, ""),
                _ => headers.set(key, value),
            }
        }
    }
}

/// The value of a header: what the instructions write, with what contributors add.
pub fn value(
    reader: &Reader<'_>,
    key: &str,
    contribution: &Contribution,
    dialect: &Dialect,
    out: &mut Diagnostics,
) -> String {
    let written = reader.get(key, out).unwrap_or_default();
    let added: Vec<_> = contribution.headers.iter().filter(|fact| fact.value.0 == key).collect();
    // A second value in one of the others gives a bundle that does not install or start.
    let is_joined = !dialect.keeps_one_main_class && ["Bundle-Name", "Main-Class"].contains(&key);
    if added.is_empty() || (SINGLE.contains(&key) && !is_joined) {
        // Of several annotations, the first class's counts.
        let first = added.iter().min_by_key(|fact| fact.origin.class().map(|class| &class.name));
        return first.filter(|_| written.trim().is_empty()).map_or(written, |fact| fact.value.1.clone());
    }
    // As in bnd, the written value stays whole, so it keeps away only a clause that is all of it.
    let added = added.into_iter().flat_map(|fact| split_list(&fact.value.1));
    let parts: indexmap::IndexSet<_> =
        Some(written.trim()).filter(|it| !it.is_empty()).into_iter().chain(added).collect();
    parts.into_iter().collect::<Vec<_>>().join(",")
}

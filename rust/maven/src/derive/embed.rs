//! Embed-Dependency: the dependencies to embed, and their clauses in Include-Resource and Bundle-ClassPath.

use std::collections::BTreeMap;
use std::path::Path;

use indexmap::IndexMap;
use sheaf_archive::{Claim, distinct_names};
use sheaf_bundle::{Embed, Fact, Origin, Placement};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_instructions::{Instructions, Reader};

use super::{fill, holding, literal_clause, without_macros};
use crate::{Build, Dependency, dependencies};

const HEADER: &str = "Embed-Dependency";
const PLACEHOLDER: &str = "{maven-dependencies}";

/// What Embed-Dependency selects.
pub struct Embedding<'a> {
    /// The dependencies that are nested as jars.
    pub nested: Vec<&'a Dependency>,
    pub embeds: Vec<Fact<Embed>>,
}

/// The dependencies that Embed-Dependency selects, before the nested ones have their names.
#[derive(Default)]
struct Selection<'a> {
    nested: Vec<&'a Dependency>,
    /// The embeds that unpack a dependency, by their clause of Include-Resource.
    inlined: IndexMap<String, Embed>,
    /// For each dependency's file, the first clause that selects it.
    origins: BTreeMap<&'a Path, Origin>,
}

pub fn add<'a>(
    mut instructions: Instructions,
    build: &Build,
    remaining: &[&'a Dependency],
    dialect: &Dialect,
    out: &mut Diagnostics,
) -> (Instructions, Embedding<'a>) {
    let reader = instructions.reader();
    let Selection { nested, inlined, origins } = select(&reader, build, remaining, dialect, out);
    let mut embeds: Vec<Embed> = inlined.into_values().collect();
    let (mut class_path, mut artifacts) = (Vec::new(), Vec::new());
    let jars: Vec<_> = nested.iter().filter_map(|it| Some((*it, it.file.as_deref()?))).collect();
    for ((dependency, file), name) in jars.iter().zip(entry_names(&jars, &reader, out)) {
        let Dependency { group_id, artifact_id, base_version, classifier, .. } = dependency;
        let classifier = if classifier.is_empty() { String::new() } else { format!(";c=\"{classifier}\"") };
        artifacts.push(format!("{name};g=\"{group_id}\";a=\"{artifact_id}\";v=\"{base_version}\"{classifier}"));
        embeds.push(Embed { file: file.to_path_buf(), placement: Placement::Nested(name.clone()) });
        class_path.push(name);
    }
    let resources = embeds.iter().map(|embed| literal_clause(&embed.clause())).collect();
    if !class_path.is_empty() && !reader.has("-wab") && !reader.has("Bundle-ClassPath") {
        instructions = instructions.with("Bundle-ClassPath", ".");
    }
    for (key, list) in
        [("Include-Resource", resources), ("Bundle-ClassPath", class_path), ("Embedded-Artifacts", artifacts)]
    {
        let list = if key == "Include-Resource" { list.join(",") } else { without_macros(&list.join(",")) };
        instructions = insert(instructions, key, list);
    }
    let with_origin = |embed: Embed| origins.get(&*embed.file).map(|origin| Fact::new(embed, origin.clone()));
    (instructions, Embedding { nested, embeds: embeds.into_iter().filter_map(with_origin).collect() })
}

fn select<'a>(
    reader: &Reader<'_>,
    build: &Build,
    remaining: &[&'a Dependency],
    dialect: &Dialect,
    out: &mut Diagnostics,
) -> Selection<'a> {
    let is_transitive = is_on(reader, "Embed-Transitive", false, out);
    let candidates = remaining.iter().copied().filter(|it| is_transitive || it.trail.len() <= 2).collect();
    // Here an empty value is no fault: `classifier=` asks for no classifier.
    let clauses = sheaf_osgi::parse_header(&reader.get(HEADER, out).unwrap_or_default()).0;
    let Selection { mut nested, mut inlined, mut origins } = Selection::default();
    let place = reader.place(HEADER);
    for (dependency, clause) in dependencies::select(&clauses, candidates, &build.project, dialect, place.as_ref(), out)
    {
        let Some(file) = dependency.file.as_deref().filter(|file| file.exists()) else {
            continue;
        };
        let origin =
            Origin::Clause { instruction: HEADER.into(), clause: clause.to_string(), place: reader.place(HEADER) };
        origins.entry(file).or_insert(origin);
        let mut unpack = |pattern: Option<&str>| {
            let embed = Embed { file: file.to_owned(), placement: Placement::Inline(pattern.map(str::to_owned)) };
            inlined.insert(embed.clause(), embed);
        };
        let inline = clause.params.get("inline").unwrap_or_default();
        let is_nested = inline.is_empty() || inline.eq_ignore_ascii_case("false");
        match inline {
            _ if dependency.r#type == "pom" && (dialect.skips_pom_dependencies || !is_nested) => {
                let message = format!(
                    "Not embedding pom dependency {}; pom artifacts contain no classes and cannot be placed on the bundle classpath",
                    dependency.id
                );
                let remedy = "Add type=!pom to the clause, and set Embed-Transitive to embed what the POM lists.";
                out.push(Diagnostic::warning(Code::EmbeddedPom, message).at(reader.place(HEADER)).remedy(remedy));
            }
            _ if is_nested => {
                if !nested.iter().any(|known| std::ptr::eq(*known, dependency)) {
                    nested.push(dependency);
                }
            }
            inline if inline.eq_ignore_ascii_case("true") => unpack(None),
            globs => globs.split('|').filter(|it| !it.is_empty()).map(Some).for_each(unpack),
        }
    }
    Selection { nested, inlined, origins }
}

/// Of jars with one name, the first without a classifier keeps it.
fn entry_names(jars: &[(&Dependency, &Path)], reader: &Reader<'_>, out: &mut Diagnostics) -> Vec<String> {
    let mut order: Vec<_> = (0..jars.len()).collect();
    order.sort_by_key(|index| !jars[*index].0.classifier.is_empty());
    let claims: Vec<_> = order.iter().map(|index| claim(jars[*index], reader, out)).collect();
    let names: BTreeMap<_, _> = order.into_iter().zip(distinct_names(&claims)).collect();
    names.into_values().collect()
}

fn claim<'a>(
    (dependency, file): (&Dependency, &'a Path),
    reader: &Reader<'_>,
    out: &mut Diagnostics,
) -> Claim<&'a Path> {
    let Dependency { group_id, artifact_id, version, classifier, extension, .. } = dependency;
    let classifier = if classifier.is_empty() { String::new() } else { format!("-{classifier}") };
    let (name, longer) = if is_on(reader, "Embed-StripVersion", false, out) {
        (format!("{artifact_id}.{extension}"), format!("{artifact_id}{classifier}.{extension}"))
    } else {
        let full = format!("{artifact_id}-{version}{classifier}.{extension}");
        let own = file.file_name().filter(|_| file.is_file());
        (own.map_or_else(|| full.clone(), |name| name.to_string_lossy().into_owned()), full)
    };
    let folder = reader.get("Embed-Directory", out).unwrap_or_default();
    let group = if is_on(reader, "Embed-StripGroup", true, out) { "" } else { group_id };
    let placed = |name: &str| {
        let parts = folder.split(['/', '\\']).chain([group, name]);
        parts.filter(|part| !part.is_empty() && *part != ".").collect::<Vec<_>>().join("/")
    };
    let alternatives = vec![placed(&longer), placed(&format!("{group_id}-{longer}"))];
    Claim { source: file, name: placed(&name), alternatives }
}

fn is_on(reader: &Reader<'_>, key: &str, default: bool, out: &mut Diagnostics) -> bool {
    reader.get(key, out).map_or(default, |value| value.trim().eq_ignore_ascii_case("true"))
}

/// Without a placeholder the dependencies go first in Include-Resource, so that the project's files win, and else last.
fn insert(instructions: Instructions, key: &str, list: String) -> Instructions {
    if list.is_empty() || holding(&instructions, key, PLACEHOLDER).is_some() {
        return fill(instructions, key, PLACEHOLDER, || list);
    }
    let value = match instructions.properties().get(key).filter(|value| !value.is_empty()) {
        Some(written) if key == "Include-Resource" => format!("{list},{written}"),
        Some(written) => format!("{written},{list}"),
        None => list,
    };
    instructions.with(key, value)
}

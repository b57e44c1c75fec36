//! How two sections of manifests differ in meaning, header by header and clause by clause.

use std::collections::BTreeMap;

use crate::{Clause, Headers, VersionRange, parse_header, split_list};

/// Headers that name the tool or the moment.
const IGNORED: [&str; 6] = ["Bnd-LastModified", "Build-Jdk", "Build-Jdk-Spec", "Built-By", "Created-By", "Tool"];
/// Headers that are sets of clauses.
const UNORDERED: [&str; 13] = [
    "Bundle-SymbolicName",
    "Bundle-Category",
    "Bundle-RequiredExecutionEnvironment",
    "Export-Package",
    "Export-Service",
    "Fragment-Host",
    "Import-Package",
    "Import-Service",
    "Include-Resource",
    "Private-Package",
    "Provide-Capability",
    "Require-Capability",
    "Service-Component",
];
/// Headers that are prose, in which every blank counts. So are those that start with one of [`PROSE_PREFIXES`].
const PROSE: [&str; 5] =
    ["Bundle-ContactAddress", "Bundle-Copyright", "Bundle-Description", "Bundle-Name", "Bundle-Vendor"];
const PROSE_PREFIXES: [&str; 2] = ["implementation-", "specification-"];

/// Each header's name, in order, with what it was and what it is. A set of clauses has a row for each that differs.
pub fn header_changes<'a>(before: &'a Headers, after: &'a Headers) -> Vec<(&'a str, Option<String>, Option<String>)> {
    let names: BTreeMap<_, _> =
        before.iter().chain(after.iter()).map(|(it, _)| (it.to_ascii_lowercase(), it)).collect();
    let mut all = Vec::new();
    for name in names.into_values() {
        let is_among = |known: &[&str]| known.iter().any(|it| it.eq_ignore_ascii_case(name));
        let (old, new) = (before.get(name).map(str::trim), after.get(name).map(str::trim));
        if old == new || is_among(&IGNORED) {
            continue;
        }
        let is_prose = is_among(&PROSE) || PROSE_PREFIXES.iter().any(|it| name.to_ascii_lowercase().starts_with(it));
        let is_spelling = !is_prose && old.is_some() && new.is_some();
        match clauses(old).zip(clauses(new)) {
            Some((old, new)) if is_among(&UNORDERED) => {
                all.extend(unmatched(old, new).into_iter().map(|(old, new)| (name, old, new)));
            }
            // Any other header is a list, whose order may count, as a framework tries `Bundle-ClassPath` in order.
            Some((old, new)) if is_spelling && old.iter().map(meaning).eq(new.iter().map(meaning)) => {}
            _ if is_among(&["Bundle-Version"]) && old.map(version) == new.map(version) => {}
            _ => all.push((name, old.map(str::to_owned), new.map(str::to_owned))),
        }
    }
    all
}

/// `None` for a malformed header, which is compared as text.
fn clauses(header: Option<&str>) -> Option<Vec<Clause>> {
    let (clauses, faults) = parse_header(header.unwrap_or_default());
    faults.is_empty().then_some(clauses)
}

/// The clauses without an equal on the other side. Two of one name form a pair.
fn unmatched(old: Vec<Clause>, new: Vec<Clause>) -> Vec<(Option<String>, Option<String>)> {
    let mut new: Vec<_> = new.into_iter().map(Some).collect();
    let equals = partners(&old, &mut new, meaning);
    let old: Vec<_> = old.into_iter().zip(equals).filter(|(_, equal)| equal.is_none()).map(|(it, _)| it).collect();
    let namesakes = partners(&old, &mut new, |clause| clause.name.clone());
    let pairs = old.into_iter().map(Some).zip(namesakes).chain(new.into_iter().flatten().map(|it| (None, Some(it))));
    pairs.map(|(old, new)| (old.map(|it| it.to_string()), new.map(|it| it.to_string()))).collect()
}

/// Takes for each clause the first of `others` that is left and has the same key.
fn partners<K: Ord>(clauses: &[Clause], others: &mut [Option<Clause>], key: fn(&Clause) -> K) -> Vec<Option<Clause>> {
    let mut places = BTreeMap::<K, Vec<usize>>::new();
    for (at, other) in others.iter().enumerate().rev().filter_map(|(at, it)| Some((at, it.as_ref()?))) {
        places.entry(key(other)).or_default().push(at);
    }
    clauses.iter().map(|clause| others[places.get_mut(&key(clause))?.pop()?].take()).collect()
}

/// The name, and each parameter's type and value by its key.
fn meaning(clause: &Clause) -> (String, BTreeMap<String, (String, String)>) {
    let params = clause.params.iter().map(|param| {
        let kind = param.kind.clone().unwrap_or_else(|| "String".to_owned());
        let is_version = kind == "Version" || ["version", "bundle-version"].contains(&param.key.as_str());
        let value = match param.key.as_str() {
            "uses:" | "mandatory:" => {
                let mut names = split_list(&param.value);
                names.sort_unstable();
                names.join(",")
            }
            _ if is_version => version(&param.value),
            _ => param.value.clone(),
        };
        (param.key.clone(), (kind, value))
    });
    (clause.name.clone(), params.collect())
}

/// One text for all spellings of a version or range.
fn version(text: &str) -> String {
    VersionRange::parse(text).map_or_else(|| text.to_owned(), |range| range.to_filter("version"))
}

//! Headers, with their values as versions and ranges. What is printed is read back.
#![no_main]

use sheaf_osgi::{Clause, Filter, Version, VersionRange, clean_version, parse_header, print_header, split_list};

libfuzzer_sys::fuzz_target!(|text: &str| {
    assert!(split_list(text).iter().all(|item| !item.is_empty()));
    let (mut clauses, _) = parse_header(text);
    for clause in &mut clauses {
        clause.params.sort();
        clause.params.iter().for_each(|param| versions(&param.value));
    }
    clauses.retain(has_plain_names);
    let printed = print_header(&clauses);
    let (again, faults) = parse_header(&printed);
    assert_eq!((again.len(), faults, print_header(&again)), (clauses.len(), Vec::new(), printed));
});

/// Only values are printed in quotes.
fn has_plain_names(clause: &Clause) -> bool {
    let is_plain = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "._-*/<>".contains(c));
    let mut params = clause.params.iter();
    is_plain(&clause.name)
        && params
            .all(|it| is_plain(it.key.strip_suffix(':').unwrap_or(&it.key)) && it.kind.as_deref().is_none_or(is_plain))
}

fn versions(text: &str) {
    let mended = clean_version(text);
    if let Some(version) = Version::parse(&mended) {
        assert_eq!(clean_version(&mended), mended);
        assert_eq!(Version::parse(&version.to_string()), Some(version));
    }
    if let Some(range) = VersionRange::parse(&mended) {
        assert_eq!(VersionRange::parse(&range.to_string()).as_ref(), Some(&range));
        let filter = Filter::parse(&range.to_filter("version")).expect("a range gives a filter");
        for end in range.high.iter().chain([&range.low]) {
            assert_eq!(filter.matches(&|_| Some(end.to_string())), range.contains(end));
        }
    }
}

//! Merge-Headers: maven-bundle-plugin's way to merge two manifests clause by clause.

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Instructions, Selector};
use sheaf_osgi::{Headers, Manifest, print_header, split_list};

/// The patterns for the headers to merge, if the instruction is set.
pub fn patterns(instructions: &Instructions, out: &mut Diagnostics) -> Option<Vec<Selector>> {
    let reader = instructions.reader();
    let text = reader.get("Merge-Headers", out)?;
    Some(
        split_list(&text)
            .into_iter()
            .filter_map(|it| out.ok(Selector::new(it).map_err(|error| error.at(reader.place("Merge-Headers")))))
            .collect(),
    )
}

/// Merges the headers of `later` that the patterns select into `manifest`.
pub fn merge(manifest: &mut Manifest, later: &Manifest, patterns: &[Selector]) {
    merge_headers(&mut manifest.main, &later.main, patterns);
    for (name, headers) in &later.sections {
        let mut section = manifest.sections.remove(name).unwrap_or_default();
        merge_headers(&mut section, headers, patterns);
        manifest.sections.extend((section.iter().count() > 0).then(|| (name.clone(), section)));
    }
}

/// Whether the patterns select a header.
pub fn is_selected(name: &str, patterns: &[Selector]) -> bool {
    patterns.iter().find(|pattern| pattern.matches(name)).is_some_and(|it| !it.is_negated())
}

fn merge_headers(headers: &mut Headers, later: &Headers, patterns: &[Selector]) {
    for (name, value) in later.iter().filter(|(name, _)| is_selected(name, patterns)) {
        if headers.get(name).is_none() {
            headers.set(name, value);
            continue;
        }
        let mut clauses = headers.clauses(name).to_vec();
        let mut unmatched: Vec<usize> = (0..clauses.len()).collect();
        for clause in later.clauses(name).iter() {
            match unmatched.iter().position(|index| clauses[*index].name == clause.name) {
                Some(position) => clauses[unmatched.remove(position)].params.overlay(&clause.params),
                None => clauses.push(clause.clone()),
            }
        }
        headers.set(name, print_header(&clauses));
    }
}

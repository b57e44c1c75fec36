//! What happens to bnd's manifest afterwards: the archive's headers join it, and some imports become optional.

use sheaf_bundle::{Bundle, Fact, Origin};
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Instructions, JavaRegex, Selector};
use sheaf_osgi::{Headers, Manifest, print_header, split_list};

/// The archive's headers override bnd's. Under Merge-Headers only the matching ones count, and merge clause by clause.
pub fn add_archive(bundle: &mut Bundle, archive: Fact<Manifest>, instructions: &Instructions, out: &mut Diagnostics) {
    let (manifest, Fact { value: mut archive, origin }) = (&mut bundle.manifest, archive);
    // Here, unlike in bnd, each item of -removeheaders is a regular expression.
    for pattern in instructions.reader().get("-removeheaders", out).unwrap_or_default().split(',').map(str::trim) {
        if Headers::is_valid_name(pattern) {
            archive.main.retain(|name| name != pattern);
        } else if let Ok(regex) = JavaRegex::new(pattern) {
            archive.main.retain(|name| !regex.matches(name));
        }
    }
    let patterns = merge_patterns(instructions, out);
    let taken = archive.main.iter().filter(|(name, _)| patterns.as_ref().is_none_or(|it| is_selected(name, it)));
    bundle.record.overrides.extend(taken.map(|(name, _)| Fact::new(name.to_owned(), origin.clone())));
    if let Some(patterns) = patterns {
        merge(manifest, &archive, &patterns);
    } else {
        manifest.main.overlay(&archive.main);
        manifest.sections.extend(archive.sections);
    }
}

pub fn merge_patterns(instructions: &Instructions, out: &mut Diagnostics) -> Option<Vec<Selector>> {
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

/// Marks as optional each import that says nothing else, and whose package only optional dependencies hold.
pub fn mark_optional(bundle: &mut Bundle, why_optional: impl Fn(&str) -> Option<Origin>) {
    if bundle.manifest.main.get("Import-Package").is_none() {
        return;
    }
    let mut clauses = bundle.manifest.main.clauses("Import-Package").to_vec();
    for clause in clauses.iter_mut().filter(|clause| !clause.params.has("resolution:")) {
        let Some(origin) = why_optional(&clause.name) else { continue };
        clause.params.set("resolution:", "optional");
        if let Some(import) = bundle.wiring.imports.iter_mut().find(|import| import.clause.name == clause.name) {
            import.clause.params.set("resolution:", "optional");
            import.resolution = Some(origin);
        }
    }
    bundle.manifest.main.set("Import-Package", print_header(&clauses));
}

fn is_selected(name: &str, patterns: &[Selector]) -> bool {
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

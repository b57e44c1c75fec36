//! `onduplicate:`: what happens when two sources give one entry.

use std::collections::btree_map::Entry;

use sheaf_archive::{ArchiveError, Resource};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_osgi::split_list;

use super::Files;
use super::resources::Request;

const STRATEGIES: [&str; 5] = ["OVERWRITE", "SKIP", "MERGE", "WARN", "ERROR"];

pub fn put(
    name: String,
    later: Resource,
    request: &Request<'_>,
    dialect: &Dialect,
    files: &mut Files,
    out: &mut Diagnostics,
) {
    let mut entry = match files.entry(name) {
        Entry::Vacant(entry) => {
            entry.insert(later);
            return;
        }
        Entry::Occupied(entry) => entry,
    };
    let (name, earlier) = (entry.key(), entry.get());
    let words = split_list(request.params.get("onduplicate:").unwrap_or_default());
    let has = |word: &str| words.contains(&word);
    let blame = |message: Diagnostic| {
        message.culprit(format!("{} and {}", earlier.origin(), later.origin())).at(request.origin.place())
    };
    let found = format!("includeresource.duplicates: duplicate found for path {name}");
    // A POM often lists a folder of resources twice, once to filter some of its files.
    let replaces_itself = || earlier.origin() == later.origin();
    if words.is_empty()
        && dialect.warns_of_duplicates
        && !replaces_itself()
        && out.ok(earlier.same_content(&later)) == Some(false)
    {
        let message = format!(
            "includeresource.duplicates: Duplicate overwritten: {name} \
             (Consider using the onduplicate: directive to handle duplicates.)"
        );
        out.push(blame(Diagnostic::warning(Code::DuplicateResource, message)));
    } else if has("ERROR") || has("WARN") {
        let severity = if has("ERROR") { Diagnostic::error } else { Diagnostic::warning };
        let remedy = "Leave one of the two out, or write onduplicate:=OVERWRITE for the later or SKIP for the earlier.";
        out.push(blame(severity(Code::DuplicateResource, found)).remedy(remedy));
    }
    // Any other word is the tag of a merger. The only merger is the one for service files.
    let has_tags = words.iter().any(|word| !STRATEGIES.contains(word));
    let merges = name.starts_with("META-INF/services/") && (has("metainfservices") || (has("MERGE") && !has_tags));
    if has_tags && !has("metainfservices") {
        let tags: Vec<_> = words.iter().filter(|word| !STRATEGIES.contains(word)).copied().collect();
        let message = format!("includeresource.duplicates: no plugins found for tags: [{}]", tags.join(", "));
        out.push(
            blame(Diagnostic::error(Code::DuplicateResource, message))
                .remedy(format!("Use one of {}.", STRATEGIES.join(", "))),
        );
    }
    if merges {
        if let Some(merged) = out.ok(concatenate(earlier, &later)) {
            entry.insert(merged);
        }
    } else if has("OVERWRITE") || !(has("SKIP") || has("MERGE") || has_tags) {
        entry.insert(later);
    }
}

fn concatenate(earlier: &Resource, later: &Resource) -> Result<Resource, ArchiveError> {
    later.rewritten([earlier.read()?, later.read()?].join(&b'\n')).kept()
}

//! The manifest's named sections: `-namesection`, and properties of the form `@folder@file@Header`.

use std::collections::BTreeSet;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Reader;
use sheaf_osgi::Manifest;

use super::Parts;
use crate::origin::Blame;
use crate::rules::Rules;

pub(super) fn add(reader: &Reader<'_>, parts: &Parts<'_>, manifest: &mut Manifest, out: &mut Diagnostics) {
    let files = parts.files;
    for (key, _) in parts.properties.iter() {
        if let Some((path, header)) = key.strip_prefix('@').and_then(|rest| rest.rsplit_once('@')) {
            let value = reader.get(key, out).unwrap_or_default();
            manifest.sections.entry(path.replace('@', "/")).or_default().set(header, value);
        }
    }
    let rules = Rules::read(reader, "-namesection", out);
    if rules.is_empty() {
        return;
    }
    let folders = files.keys().flat_map(|name| name.match_indices('/').map(|(end, _)| &name[..=end]));
    let folders = folders.filter(|_| parts.dialect.names_folder_sections);
    let mut names: Vec<&str> =
        folders.chain(files.keys().map(String::as_str)).collect::<BTreeSet<_>>().into_iter().collect();
    // Only a pattern that ends in a slash selects folders.
    let shares =
        rules.share(&mut names, |name| name, |rule, name| rule.selector.text().ends_with('/') == name.ends_with('/'));
    for (rule, matched) in shares {
        if matched.is_empty() {
            let message =
                format!("The instruction {} in -namesection did not match any resources", rule.selector.text());
            let remedy = "Correct or remove the pattern. It selects entries of the jar by their names.";
            out.push(Diagnostic::warning(Code::UnusedPattern, message).blame(&rule.origin).remedy(remedy));
        }
        for name in matched.into_iter().filter(|_| !rule.selector.is_negated()) {
            let (reader, section) =
                (reader.clone().with_local("@", name), manifest.sections.entry(name.to_owned()).or_default());
            for param in &rule.params {
                section
                    .set(&param.key, reader.for_second_pass().expand(&param.value, rule.origin.place().as_ref(), out));
            }
        }
    }
}

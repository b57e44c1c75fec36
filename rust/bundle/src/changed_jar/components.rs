//! Service-Component of a changed jar. No tool relocates the names in a description, so one may outlive its class.

use sheaf_archive::Resource;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::Selector;
use sheaf_osgi::{Clause, Manifest, print_header};
use sheaf_xml::Document;

use super::headers::is_visible;
use crate::Bundle;

const HEADER: &str = "Service-Component";

/// Keeps the entries of the jar's `old` header that still work, and warns of a listed description that does not.
pub fn merge(old: &Manifest, bundle: &mut Bundle, out: &mut Diagnostics) {
    let mut clauses = bundle.manifest.main.clauses(HEADER).to_vec();
    let mut listed: Vec<_> = clauses.iter().flat_map(|clause| descriptions(bundle, clause)).collect();
    let computed = clauses.len();
    for clause in old.main.clauses(HEADER).iter() {
        let own = descriptions(bundle, clause);
        let is_new = own.iter().all(|(name, _)| listed.iter().all(|(known, _)| known != name));
        if is_new && own.iter().any(|(_, file)| lost_class(bundle, file).is_none()) {
            clauses.push(clause.clone());
            listed.extend(own);
        }
    }
    for (name, file) in listed {
        out.extend(lost_class(bundle, file).map(|class| {
            let message = format!("{name} describes a component of {class}, which is not in the jar");
            let remedy = "Keep the class from being relocated or removed, or leave the description out of the jar.";
            Diagnostic::warning(Code::StaleDescription, message).at(Place::file(file.origin())).remedy(remedy)
        }));
    }
    if clauses.len() > computed {
        bundle.manifest.main.set(HEADER, print_header(&clauses));
    }
}

/// The files that a clause names or matches.
fn descriptions<'a>(bundle: &'a Bundle, clause: &Clause) -> Vec<(&'a String, &'a Resource)> {
    let path = clause.name.trim_start_matches('/');
    match path.contains('*').then(|| Selector::new(path).ok()).flatten() {
        Some(pattern) => {
            let depth = path.matches('/').count();
            bundle
                .files
                .iter()
                .filter(|(name, _)| pattern.matches(name) && name.matches('/').count() == depth)
                .collect()
        }
        None => Vec::from_iter(bundle.files.get_key_value(path)),
    }
}

/// An implementation class of the description that the bundle cannot load.
fn lost_class(bundle: &Bundle, description: &Resource) -> Option<String> {
    let document = Document::parse(&description.read().ok()?).ok()?;
    let mut classes = document.elements().filter(|it| it.name() == "implementation").filter_map(|it| it.get("class"));
    classes.find(|class| !is_visible(bundle, class)).map(str::to_owned)
}

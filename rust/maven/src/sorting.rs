//! The order that maven-bundle-plugin 5.1.1 alone gives the clauses of some headers, and their parameters.

use std::collections::HashMap;

use sheaf_osgi::{Clause, Headers, Param, print_header};

const SORTED: [&str; 7] = [
    "DynamicImport-Package",
    "Export-Package",
    "Import-Package",
    "Private-Package",
    "Provide-Capability",
    "Require-Capability",
    "Service-Component",
];

pub fn sort_clauses(headers: &mut Headers) {
    for header in SORTED {
        let mut repeats: HashMap<String, usize> = HashMap::new();
        // bnd tells clauses of one name apart by tildes after it, and those count in the order.
        let keyed = |clause: &Clause| {
            let count = repeats.entry(clause.name.clone()).or_default();
            *count += 1;
            (format!("{}{}", clause.name, "~".repeat(*count - 1)), sorted(clause))
        };
        let mut clauses: Vec<_> = headers.clauses(header).iter().map(keyed).collect();
        clauses.sort_by(|one, other| one.0.cmp(&other.0));
        if !clauses.is_empty() {
            headers.set(header, print_header(clauses.iter().map(|(_, clause)| clause)));
        }
    }
}

/// Directives come first, and attributes lose their types.
fn sorted(clause: &Clause) -> Clause {
    let mut params: Vec<_> = clause.params.iter().map(|param| Param { kind: None, ..param.clone() }).collect();
    params.sort_by_cached_key(|param| (!param.is_directive(), param.key.trim_end_matches(':').to_owned()));
    Clause::new(&clause.name, params.into_iter().collect())
}

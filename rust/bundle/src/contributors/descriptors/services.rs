//! Services as clauses of the `osgi.service` namespace. They are `effective:=active`, so only provisioning reads them.

use sheaf_dialect::Dialect;
use sheaf_osgi::{Clause, Params};

pub fn clause(params: &Params) -> Clause {
    let mut clause = Clause::new("osgi.service", Params::default().with("effective:", "active"));
    clause.params.underlay(params);
    clause
}

pub fn capability(interfaces: &[String], properties: &Params) -> Clause {
    let key = if interfaces.len() == 1 { "objectClass" } else { "objectClass:List<String>" };
    let mut params = Params::default().with(key, interfaces.join(","));
    params.underlay(properties);
    clause(&params)
}

/// `terms` are the filters that a service must match besides having the interface.
pub fn requirement(interface: &str, terms: &[String], is_optional: bool, is_multiple: bool) -> Clause {
    let filter = all_of(&[&[format!("(objectClass={interface})")], terms].concat());
    let mut params = Params::default();
    if is_optional {
        params.set("resolution:", "optional");
    }
    if is_multiple {
        params.set("cardinality:", "multiple");
    }
    clause(&params.with("filter:", filter))
}

/// A clause of Import-Service or Export-Service as Felix prints it: directives first, and quotes only where needed.
pub fn printed(clause: &Clause, dialect: &Dialect) -> String {
    let (directives, attributes): (Vec<_>, Vec<_>) = clause.params.iter().partition(|param| param.is_directive());
    let needs_quotes = |value: &str| {
        value.contains([',', ';', '"', '\''])
            || (dialect.quotes_service_headers && (value.contains('=') || value.is_empty()))
    };
    let params = directives.into_iter().chain(attributes).map(|param| match &param.kind {
        _ if needs_quotes(&param.value) => param.to_string(),
        Some(kind) => format!("{}:{kind}={}", param.key, param.value),
        None => format!("{}={}", param.key, param.value),
    });
    std::iter::once(clause.name.clone()).chain(params).collect::<Vec<_>>().join(";")
}

pub fn all_of(terms: &[String]) -> String {
    if let [only] = terms { only.clone() } else { format!("(&{})", terms.concat()) }
}

/// A filter with its outer brackets, which Blueprint lets people leave out.
pub fn bracketed(filter: &str) -> Option<String> {
    let filter = Some(filter.trim()).filter(|filter| !filter.is_empty())?;
    Some(if filter.starts_with('(') { filter.to_owned() } else { format!("({filter})") })
}

/// Whether a service property can stand in a header. One that cannot would spoil the clauses after it.
pub fn is_attribute_name(key: &str) -> bool {
    !key.is_empty() && !key.contains(|c: char| c.is_whitespace() || ";,=\"'".contains(c))
}

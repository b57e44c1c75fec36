//! A bundle's headers as capabilities and requirements.

use sheaf_osgi::{Clause, Headers, Params, Version, clean_version, parse_header};

use crate::resource::{BUNDLE, Capability, HOST, IDENTITY, PACKAGE, Requirement, Resource, escaped};
use crate::value::Value;

/// The attributes of `Bundle-NativeCode` that are compared loosely, and their names in `osgi.native`.
const NATIVE: [&str; 3] = ["osname", "processor", "language"];
/// The attributes of `osgi.identity` that describe a bundle, and their headers.
const ABOUT: [(&str, &str); 4] = [
    ("license", "Bundle-License"),
    ("copyright", "Bundle-Copyright"),
    ("documentation", "Bundle-DocURL"),
    ("description", "Bundle-Description"),
];

/// `None` for a jar that is no bundle. An error names a header that a framework would refuse.
pub fn resource(headers: &Headers, location: String) -> Result<Option<Resource>, String> {
    let clauses = |name: &str| parse_header(headers.get(name).unwrap_or_default()).0;
    let Some(Clause { name, params }) = clauses("Bundle-SymbolicName").into_iter().next() else { return Ok(None) };
    let version = version(headers.get("Bundle-Version"));
    let is_singleton = params.get("singleton:") == Some("true");
    // A value with a percent sign in front is only the key of a translation.
    let is_text = |value: &&str| !value.starts_with('%');
    let about = ABOUT
        .iter()
        .filter_map(|(key, header)| Some((*key, headers.get(header).filter(is_text)?.to_owned())))
        .collect();
    let mut bundle = Resource { name, version, location, about, is_singleton, is_bundle: true, ..Resource::default() };
    let is_fragment = !clauses("Fragment-Host").is_empty();

    let (name, version) = (Value::Text(bundle.name.clone()), Value::Version(bundle.version.clone()));
    let kind = Value::Text(if is_fragment { "osgi.fragment" } else { "osgi.bundle" }.to_owned());
    let of_identity = params.iter().filter(|it| !it.is_directive() || it.key == "singleton:").cloned().collect();
    let identity = Capability::new(IDENTITY, &of_identity).with(IDENTITY, name.clone());
    bundle.capabilities.push(identity.with("version", version.clone()).with("type", kind));
    let takes_fragments = params.get("fragment-attachment:") != Some("never");
    for namespace in [BUNDLE, HOST].into_iter().filter(|it| !is_fragment && (*it != HOST || takes_fragments)) {
        let named = Capability::new(namespace, &params).with(namespace, name.clone());
        bundle.capabilities.push(named.with("bundle-version", version.clone()));
    }
    let from_here =
        |it: Capability| it.with("bundle-symbolic-name", name.clone()).with("bundle-version", version.clone());
    bundle.capabilities.extend(clauses("Export-Package").iter().map(export).map(from_here));
    bundle.capabilities.extend(clauses("Provide-Capability").iter().map(|it| Capability::new(&it.name, &it.params)));

    let faulty = |header: &'static str| move |fault: String| format!("in {header}, {fault}");
    for (header, namespace) in [("Fragment-Host", HOST), ("Import-Package", PACKAGE), ("Require-Bundle", BUNDLE)] {
        for clause in clauses(header) {
            bundle
                .requirements
                .push(Requirement::named(namespace, &clause.name, &clause.params).map_err(faulty(header))?);
        }
    }
    // The headers of OSGi R3. Like bnd, Sheaf takes them for services that are needed when the bundle is active.
    let active = Params::default().with("effective:", "active");
    for clause in clauses("Export-Service") {
        let service = Capability::new("osgi.service", &active);
        bundle.capabilities.push(service.with("objectClass", Value::Text(clause.name)));
    }
    for clause in clauses("Import-Service") {
        let filter = Some(format!("(objectClass={})", escaped(&clause.name)));
        let service = Requirement::filtered("osgi.service", filter, &active).map_err(faulty("Import-Service"))?;
        let is_optional = clause.params.get("availability:") == Some("optional");
        bundle.requirements.push(Requirement { is_optional, ..service });
    }
    for clause in clauses("Require-Capability") {
        bundle.requirements.push(Requirement::new(&clause).map_err(faulty("Require-Capability"))?);
    }
    bundle
        .requirements
        .extend(headers.get("Bundle-NativeCode").map(native).transpose().map_err(faulty("Bundle-NativeCode"))?);
    Ok(Some(bundle))
}

/// A clause as in `Export-Package`.
pub fn export(clause: &Clause) -> Capability {
    let written = clause.params.get("version").or(clause.params.get("specification-version"));
    let named = Capability::new(PACKAGE, &clause.params).with(PACKAGE, Value::Text(clause.name.clone()));
    named.with("version", Value::Version(version(written)))
}

fn version(text: Option<&str>) -> Version {
    text.and_then(|text| Version::parse(&clean_version(text))).unwrap_or_default()
}

/// One of the clauses must fit the platform. A clause may repeat an attribute, which `Params` cannot hold.
fn native(header: &str) -> Result<Requirement, String> {
    let clauses = sheaf_osgi::split_list(header);
    let mut platforms = Vec::new();
    for clause in clauses.iter().filter(|clause| **clause != "*") {
        let pairs = clause.split(';').filter_map(|part| part.split_once('='));
        let pairs: Vec<_> = pairs.map(|(key, value)| (key.trim(), value.trim().trim_matches('"'))).collect();
        let any = |key: &str, filter: &dyn Fn(&str) -> Option<String>| {
            joined('|', &pairs.iter().filter(|it| it.0 == key).filter_map(|it| filter(it.1)).collect::<Vec<_>>())
        };
        let loose = |key| any(key, &|value| Some(format!("(osgi.native.{key}~={})", escaped(value))));
        let range = |value: &str| Some(sheaf_osgi::VersionRange::parse(value)?.to_filter("osgi.native.osversion"));
        let parts: Vec<_> = NATIVE.into_iter().filter_map(loose).chain(any("osversion", &range)).collect();
        platforms.push(joined('&', &parts));
    }
    let filter = platforms.into_iter().collect::<Option<Vec<_>>>().and_then(|platforms| joined('|', &platforms));
    let requirement = Requirement::filtered("osgi.native", filter, &Params::default())?;
    Ok(Requirement { is_optional: clauses.last() == Some(&"*"), ..requirement })
}

fn joined(operator: char, filters: &[String]) -> Option<String> {
    match filters {
        [] => None,
        [only] => Some(only.clone()),
        _ => Some(format!("({operator}{})", filters.concat())),
    }
}

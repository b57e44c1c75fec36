//! The clauses of the headers that wire a bundle, with the defaults of their parameters.

use sheaf_instructions::print_double;
use sheaf_osgi::{Clause, Param, Params, Version, VersionRange, escaped_items};

use crate::data::Data;
use crate::info::items;

const IMPORT_ATTRIBUTES: [&str; 3] = ["version", "bundle-symbolic-name", "bundle-version"];

pub fn symbolic_name(Clause { name, params }: &Clause) -> Data {
    record! {
        symbolicName: name.as_str(),
        singleton: params.get("singleton:").is_some_and(|it| it.eq_ignore_ascii_case("true")),
        // The default is bnd's. In OSGi it is `always`.
        fragmentAttachment: params.get("fragment-attachment:").unwrap_or("mandatory"),
        mandatories: list(params, "mandatory:"),
        arbitraryAttributes: attributes(params, &[]),
    }
}

pub fn import(Clause { name, params }: &Clause) -> Data {
    record! {
        packageName: name.as_str(),
        resolution: params.get("resolution:").unwrap_or("mandatory"),
        bundleSymbolicName: params.get("bundle-symbolic-name"),
        version: range(params.get("version")),
        bundleVersion: range(params.get("bundle-version")),
        arbitraryAttributes: attributes(params, &IMPORT_ATTRIBUTES),
    }
}

pub fn dynamic_import(Clause { name, params }: &Clause) -> Data {
    record! {
        packageName: name.as_str(),
        version: range(params.get("version")),
        bundleSymbolicName: params.get("bundle-symbolic-name"),
        bundleVersion: range(params.get("bundle-version")),
        arbitraryAttributes: attributes(params, &IMPORT_ATTRIBUTES),
    }
}

pub fn export(Clause { name, params }: &Clause) -> Data {
    record! {
        packageName: name.as_str(),
        uses: list(params, "uses:"),
        mandatories: list(params, "mandatory:"),
        includes: list(params, "include:"),
        excludes: list(params, "exclude:"),
        version: params.get("version").and_then(Version::parse).unwrap_or_default(),
        arbitraryAttributes: attributes(params, &["version"]),
    }
}

pub fn capability(Clause { name, params }: &Clause) -> Data {
    let others = params.iter().filter(|it| !["effective:", "uses:"].contains(&it.key.as_str()));
    record! {
        namespace: name.as_str(),
        effective: params.get("effective:").unwrap_or("resolve"),
        uses: list(params, "uses:"),
        typedAttributes: typed_attributes(params),
        arbitraryDirectives: Data::map(others.filter_map(|it| Some((it.key.strip_suffix(':')?, it.value.as_str())))),
    }
}

pub fn requirement(Clause { name, params }: &Clause) -> Data {
    record! {
        namespace: name.as_str(),
        effective: params.get("effective:").unwrap_or("resolve"),
        resolution: params.get("resolution:").unwrap_or("mandatory"),
        cardinality: params.get("cardinality:").unwrap_or("single"),
        filter: params.get("filter:"),
        typedAttributes: typed_attributes(params),
    }
}

pub fn required_bundle(Clause { name, params }: &Clause) -> Data {
    record! {
        bundleSymbolicName: name.as_str(),
        visibility: params.get("visibility:").unwrap_or("private"),
        resolution: params.get("resolution:").unwrap_or("mandatory"),
        bundleVersion: range(params.get("bundle-version")),
        arbitraryAttributes: attributes(params, &["bundle-version"]),
    }
}

pub fn host(Clause { name, params }: &Clause) -> Data {
    record! {
        bundleSymbolicName: name.as_str(),
        extension: params.get("extension:").unwrap_or("framework"),
        bundleVersion: range(params.get("bundle-version")),
        arbitraryAttributes: attributes(params, &["bundle-version"]),
    }
}

/// No range, or an invalid one, is every version.
pub fn range(text: Option<&str>) -> Data {
    let end = |version: Version, is_included: bool| {
        let mut end = Data::from(version);
        if let Data::Map(members) = &mut end {
            std::rc::Rc::make_mut(members).shift_insert(0, "include".to_owned(), is_included.into());
        }
        end
    };
    match text.and_then(VersionRange::parse) {
        Some(it) => {
            record! { floor: end(it.low, it.includes_low), ceiling: it.high.map(|high| end(high, it.includes_high)) }
        }
        None => record! { floor: end(Version::default(), true), ceiling: Data::Null },
    }
}

/// The values of an attribute or a component's property.
pub fn typed(kind: &str, is_list: bool, values: impl IntoIterator<Item = String>) -> Data {
    Data::map([("type", kind.into()), ("multiValue", is_list.into()), ("values", Data::list(values))])
}

fn list(params: &Params, key: &str) -> Data {
    Data::list(items(params.get(key)))
}

fn attributes(params: &Params, known: &[&str]) -> Data {
    let others = params.iter().filter(|it| !it.is_directive() && !known.contains(&it.key.as_str()));
    Data::map(others.map(|it| (it.key.as_str(), it.value.as_str())))
}

fn typed_attributes(params: &Params) -> Data {
    Data::map(params.iter().filter(|it| !it.is_directive()).map(|it| (it.key.as_str(), typed_attribute(it))))
}

fn typed_attribute(Param { kind, value, .. }: &Param) -> Data {
    let kind = kind.as_deref().unwrap_or("String");
    let item_kind = kind.strip_prefix("List").map(|rest| rest.trim_matches(['<', '>', ' ']));
    let kind = item_kind.map_or(kind, |kind| if kind.is_empty() { "String" } else { kind });
    let normal = |text: String| {
        let normal = match kind {
            "Version" => Version::parse(&text).map(|it| it.to_string()),
            "Long" => text.trim().parse::<i64>().ok().map(|it| it.to_string()),
            "Double" => text.trim().parse().ok().map(print_double),
            _ => None,
        };
        normal.unwrap_or(text)
    };
    let values = if item_kind.is_some() { escaped_items(value) } else { vec![value.clone()] };
    typed(kind, item_kind.is_some(), values.into_iter().map(normal))
}

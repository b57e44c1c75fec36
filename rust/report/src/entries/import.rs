//! `importFile` and `importJarFile`: a JSON, XML, properties or manifest file as data.

use indexmap::IndexMap;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::{Properties, decode_text};
use sheaf_osgi::{Clause, Manifest, parse_header};
use sheaf_xml::Element;

use super::jar::{malformed, parse_xml};
use super::{Jar, Request};
use crate::config::Entry;
use crate::data::Data;
use crate::location::{Location, Unread, split_name};

/// The member for the text of an element that has more than text.
const TEXT: &str = "_text";

type Convert = fn(&[u8], &str, &mut Diagnostics) -> Result<Data, Diagnostic>;

pub fn file(Request { context, entry, .. }: &Request<'_>, out: &mut Diagnostics) -> Data {
    let imported = converter(entry).and_then(|convert| {
        let location = Location::of(source(entry), context.base)?;
        match location.read(context.jvm) {
            Ok(bytes) => convert(&bytes, &location.to_string(), out),
            Err(Unread::Refused(error)) => Err(error),
            Err(Unread::Absent(cause)) => {
                Err(Diagnostic::warning(Code::MissingImport, format!("The report leaves out {location}: {cause}"))
                    .remedy("Correct the url of importFile, or bring it within reach."))
            }
        }
    });
    let placed = |it: Diagnostic| if it.place.is_some() { it } else { it.at(entry.place.clone()) };
    out.ok(imported.map_err(placed)).into()
}

/// One configuration serves many bundles, so a bundle need not have the file.
pub fn jar_file(jar: &Jar, Request { entry, .. }: &Request<'_>, out: &mut Diagnostics) -> Data {
    let imported = converter(entry).and_then(|convert| match jar.file(source(entry)) {
        Some(file) => convert(&file.read()?, &file.origin(), out),
        None => Ok(Data::Null),
    });
    out.ok(imported).into()
}

/// The file's name without its extension.
pub fn stem(entry: &Entry) -> String {
    split_name(&file_name(entry)).0.to_owned()
}

fn source(entry: &Entry) -> &str {
    entry.kind.required.and_then(|key| entry.get(key)).unwrap_or_default()
}

fn file_name(entry: &Entry) -> String {
    Location::of(source(entry), "".as_ref()).map(|location| location.file_name()).unwrap_or_default()
}

fn converter(entry: &Entry) -> Result<Convert, Diagnostic> {
    let name = file_name(entry);
    match entry.get("type").map_or_else(|| split_name(&name).1, str::to_ascii_lowercase).as_str() {
        "json" => Ok(json),
        "xml" => Ok(|bytes, origin, _| Ok(element(parse_xml(bytes, origin)?.root()))),
        "properties" => Ok(|bytes, origin, out| Ok(Data::map(Properties::parse_java(bytes, origin, out).iter()))),
        "mf" | "manifest" => Ok(manifest),
        kind => {
            Err(Diagnostic::error(Code::InvalidReport, format!("A report cannot import {name} as the type '{kind}'"))
                .at(entry.place.clone())
                .remedy("Set the property type to json, xml, properties or manifest."))
        }
    }
}

fn json(bytes: &[u8], origin: &str, _: &mut Diagnostics) -> Result<Data, Diagnostic> {
    serde_json::from_str(&decode_text(bytes)).map_err(|fault| {
        malformed(Place { file: origin.into(), line: fault.line().try_into().ok() }, "JSON", &fault.to_string())
    })
}

/// Attributes and children by their names without prefixes, and a list where a name is repeated. An element with only
/// text is that text, and an empty one is nothing.
fn element(own: Element<'_>) -> Data {
    let attributes = own.attributes().map(|(name, value)| (name.rsplit(':').next().unwrap_or(name), value.into()));
    let texts = own.texts().map(str::trim).filter(|text| !text.is_empty()).map(|text| (TEXT, text.into()));
    let children = own.children().map(|child| (child.name(), element(child)));
    let mut members: IndexMap<&str, Vec<Data>> = IndexMap::new();
    for (name, value) in attributes.chain(texts).chain(children).filter(|(_, value)| *value != Data::Null) {
        members.entry(name).or_default().push(value);
    }
    let single = |values: Vec<Data>| <[Data; 1]>::try_from(values).map_or_else(Data::list, |[value]| value);
    match members.len() {
        0 => Data::Null,
        1 if members.contains_key(TEXT) => members.into_values().next().map(single).into(),
        _ => Data::map(members.into_iter().map(|(name, values)| (name, single(values)))),
    }
}

fn manifest(bytes: &[u8], origin: &str, _: &mut Diagnostics) -> Result<Data, Diagnostic> {
    let headers =
        Manifest::parse_main(bytes).map_err(|it| malformed(Place::line(origin, it.line), "a manifest", it.reason))?;
    let headers = headers.iter().map(|(name, value)| (name, parse_header(value).0)).filter(|(_, it)| !it.is_empty());
    Ok(Data::map(headers.map(|(name, clauses)| (name, record! { clauses: Data::list(clauses.iter().map(clause)) }))))
}

fn clause(Clause { name, params }: &Clause) -> Data {
    let pairs = |are_directives: bool| {
        let params = params.iter().filter(|it| it.is_directive() == are_directives);
        Data::some(params.map(|it| record! { key: it.key.trim_end_matches(':'), value: it.value.as_str() }))
    };
    let members = [("value", name.as_str().into()), ("attributes", pairs(false)), ("directives", pairs(true))];
    Data::map(members.into_iter().filter(|(_, value)| *value != Data::Null))
}

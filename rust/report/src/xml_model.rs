//! A report as XML: an element for each member and item, and no attributes.

use sheaf_instructions::print_double;
use sheaf_xml::{Escaping, Writer};

use crate::data::Data;

const ESCAPING: Escaping = Escaping { is_numeric: |c| c == '\r', substitute: Some('\u{FFFD}'), ..Escaping::MARKUP };

pub fn document(report: &Data) -> String {
    let mut xml = Writer::document(ESCAPING);
    element("report", &item_name("report"), report, &mut xml);
    xml.finish()
}

/// The depth is bounded by the readers of imported files.
fn element(name: &str, item: &str, data: &Data, xml: &mut Writer) {
    let is_null = |data: &Data| matches!(data, Data::Null);
    match data {
        Data::Null => {}
        Data::Flag(flag) => xml.leaf(name, &[], &flag.to_string()),
        Data::Integer(number) => xml.leaf(name, &[], &number.to_string()),
        Data::Decimal(number) => xml.leaf(name, &[], &print_double(*number)),
        Data::Text(text) => xml.leaf(name, &[], text),
        Data::List(items) if items.iter().all(is_null) => xml.empty(name, &[]),
        Data::Map(members) if members.values().all(is_null) => xml.empty(name, &[]),
        Data::List(items) => xml.parent(name, &[], |xml| {
            for data in items.iter() {
                element(item, "element", data, xml);
            }
        }),
        Data::Map(members) => xml.parent(name, &[], |xml| {
            for (name, data) in members.iter() {
                let name = valid_name(name);
                element(&name, &item_name(&name), data, xml);
            }
        }),
    }
}

/// Stylesheets rely on bnd's singulars, such as `requireCapabilitie`.
fn item_name(list: &str) -> String {
    list.strip_suffix('s').filter(|it| !it.is_empty()).map_or_else(|| format!("{list}Element"), str::to_owned)
}

fn valid_name(name: &str) -> String {
    let is_start = |c: char| c == '_' || c.is_ascii_alphabetic() || (c >= 'À' && c.is_alphabetic());
    let is_part = |c: char| is_start(c) || c.is_ascii_digit() || c == '-' || c == '.';
    let name = name.replace(|c| !is_part(c), "_");
    if name.starts_with(is_start) { name } else { format!("_{name}") }
}

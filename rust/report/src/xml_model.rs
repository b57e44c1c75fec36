//! A report as XML: an element for each member and item, and no attributes.

use std::fmt::Write;

use sheaf_instructions::print_double;

use crate::data::Data;

pub fn document(report: &Data) -> String {
    let mut text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".to_owned();
    element("report", &item_name("report"), report, 0, &mut text);
    text
}

/// The depth is bounded by the readers of imported files.
fn element(name: &str, item: &str, data: &Data, depth: usize, to: &mut String) {
    let indent = "  ".repeat(depth);
    let mut inner = String::new();
    let text = match data {
        Data::Null => return,
        Data::Flag(flag) => Some(flag.to_string()),
        Data::Integer(number) => Some(number.to_string()),
        Data::Decimal(number) => Some(print_double(*number)),
        Data::Text(text) => Some(escaped(text)),
        Data::List(items) => {
            for data in items.iter() {
                element(item, "element", data, depth + 1, &mut inner);
            }
            None
        }
        Data::Map(members) => {
            for (name, data) in members.iter() {
                let name = valid_name(name);
                element(&name, &item_name(&name), data, depth + 1, &mut inner);
            }
            None
        }
    };
    _ = match text {
        Some(text) => writeln!(to, "{indent}<{name}>{text}</{name}>"),
        None if inner.is_empty() => writeln!(to, "{indent}<{name}/>"),
        None => writeln!(to, "{indent}<{name}>\n{inner}{indent}</{name}>"),
    };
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

fn escaped(text: &str) -> String {
    let is_illegal = |c: char| (c < ' ' && !"\t\n\r".contains(c)) || c == '\u{FFFE}' || c == '\u{FFFF}';
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('\r', "&#13;").replace(is_illegal, "\u{FFFD}")
}

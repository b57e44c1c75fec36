//! Writing the XML of a record. It is all ASCII, so it fits a file in any of the encodings that Felix writes.

use std::fmt::Write;

/// The lines inside a `resource` element.
#[derive(Default)]
pub struct Lines(pub String);

/// A capability's property: its name, its type unless it is text, and its value.
pub type Property = (String, Option<&'static str>, String);

pub struct Requirement<'a> {
    pub name: &'a str,
    pub filter: String,
    pub comment: String,
    pub extends: bool,
    pub is_multiple: bool,
    pub is_optional: bool,
}

impl Lines {
    pub fn text(&mut self, name: &str, text: &str) {
        _ = writeln!(self.0, "    <{name}>{}</{name}>", escaped(text));
    }

    pub fn category(&mut self, id: &str) {
        _ = writeln!(self.0, "    <category id='{}'/>", escaped(id));
    }

    pub fn capability<'a>(
        &mut self,
        name: &str,
        properties: impl Iterator<Item = (&'a str, Option<&'a str>, &'a str)>,
    ) {
        _ = writeln!(self.0, "    <capability name='{}'>", escaped(name));
        for (name, kind, value) in properties {
            let kind = kind.map_or_else(String::new, |kind| format!(" t='{}'", escaped(kind)));
            _ = writeln!(self.0, "      <p n='{}'{kind} v='{}'/>", escaped(name), escaped(value));
        }
        self.0.push_str("    </capability>\n");
    }

    pub fn requirement(&mut self, requirement: &Requirement<'_>) {
        let Requirement { name, filter, comment, extends, is_multiple, is_optional } = requirement;
        let [name, filter, comment] = [name, filter.as_str(), comment.trim()].map(escaped);
        _ = writeln!(
            self.0,
            "    <require name='{name}' filter='{filter}' extend='{extends}' multiple='{is_multiple}' \
             optional='{is_optional}'>{comment}</require>"
        );
    }
}

pub fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '\'' => escaped.push_str("&apos;"),
            ' '..='~' => escaped.push(c),
            // XML has no way to write these.
            '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ => _ = write!(escaped, "&#{};", u32::from(c)),
        }
    }
    escaped
}

//! Writing the XML of a record. It is all ASCII, so it fits a file in any of the encodings that Felix writes.

use sheaf_xml::{Escaping, Writer};

const ASCII: Escaping = Escaping { quotes: &['\''], is_numeric: |c| !matches!(c, ' '..='~'), substitute: Some(' ') };

/// The lines inside a `resource` element.
pub struct Lines(Writer);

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

/// A `resource` element around finished [`Lines`]. The repository supplies the blanks before and after it.
pub fn resource(attributes: &[(&str, &str)], lines: &str) -> String {
    let mut xml = writer(1);
    xml.parent("resource", attributes, |xml| xml.fragment(lines));
    xml.finish().trim().to_owned()
}

impl Lines {
    pub fn new() -> Self {
        Self(writer(2))
    }

    pub fn text(&mut self, name: &str, text: &str) {
        self.0.leaf(name, &[], text);
    }

    pub fn category(&mut self, id: &str) {
        self.0.empty("category", &[("id", id)]);
    }

    pub fn capability<'a>(
        &mut self,
        name: &str,
        properties: impl Iterator<Item = (&'a str, Option<&'a str>, &'a str)>,
    ) {
        self.0.parent("capability", &[("name", name)], |xml| {
            for (name, kind, value) in properties {
                match kind {
                    Some(kind) => xml.empty("p", &[("n", name), ("t", kind), ("v", value)]),
                    None => xml.empty("p", &[("n", name), ("v", value)]),
                }
            }
        });
    }

    pub fn requirement(&mut self, requirement: &Requirement<'_>) {
        let Requirement { name, filter, comment, extends, is_multiple, is_optional } = requirement;
        let [extend, multiple, optional] =
            [extends, is_multiple, is_optional].map(|it| if *it { "true" } else { "false" });
        let attributes =
            [("name", *name), ("filter", filter), ("extend", extend), ("multiple", multiple), ("optional", optional)];
        self.0.leaf("require", &attributes, comment.trim());
    }

    pub fn finish(self) -> String {
        self.0.finish()
    }
}

fn writer(depth: usize) -> Writer {
    Writer::new(ASCII).single_quoted().at_depth(depth)
}

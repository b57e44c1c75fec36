//! A description's elements, written in bnd's layout so that it has the same bytes whichever tool made it.

use sheaf_archive::Resource;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_xml::{Escaping, Writer};

#[derive(Default)]
pub struct Element {
    name: &'static str,
    attributes: Vec<(String, String)>,
    children: Vec<Element>,
    text: Option<String>,
}

impl Element {
    pub fn new(name: &'static str) -> Self {
        Self { name, ..Self::default() }
    }

    pub fn with(self, name: &str, value: impl ToString + Copy) -> Self {
        self.with_some(name, Some(value))
    }

    pub fn with_some(self, name: &str, value: Option<impl ToString>) -> Self {
        self.with_all(value.map(|value| (name.to_owned(), value.to_string())))
    }

    pub fn with_all(mut self, attributes: impl IntoIterator<Item = (String, String)>) -> Self {
        self.attributes.extend(attributes);
        self
    }

    pub fn holding(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    pub fn with_text(self, text: String) -> Self {
        Self { text: Some(text), ..self }
    }

    /// The file whose root this is. `class` is what it describes.
    pub fn document(&self, class: &str, out: &mut Diagnostics) -> Resource {
        // As in bnd, tabs and line breaks stay as they are, so a parser reads them as blanks in an attribute.
        let mut xml = Writer::document(Escaping::QUOTED);
        self.write(&mut xml);
        let text = xml.finish();
        if let Some(control) = text.chars().find(|c| *c < ' ' && !"\t\n\r".contains(*c)) {
            let message = format!("XML cannot hold the character U+{:04X}", u32::from(control));
            let remedy = "Take it out of the annotation's values; no runtime could read the description.";
            out.push(Diagnostic::error(Code::InvalidXmlCharacter, message).culprit(class).remedy(remedy));
        }
        Resource::from_bytes(text.into_bytes(), &format!("the description of {class}"))
    }

    /// The depth is that of the schemas, four levels at most.
    fn write(&self, xml: &mut Writer) {
        let attributes: Vec<_> = self.attributes.iter().map(|(name, value)| (name.as_str(), value.as_str())).collect();
        match &self.text {
            Some(text) => xml.leaf(self.name, &attributes, text),
            None if self.children.is_empty() => xml.empty(self.name, &attributes),
            None => xml.parent(self.name, &attributes, |xml| self.children.iter().for_each(|child| child.write(xml))),
        }
    }
}

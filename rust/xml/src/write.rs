//! Writing XML: a line for each element, indented by two blanks a level.

use crate::Escaping;

/// The names and values of an element's attributes. Names are written as they are.
type Attributes<'a> = &'a [(&'a str, &'a str)];

pub struct Writer {
    text: String,
    escaping: Escaping,
    quote: char,
    depth: usize,
}

impl Writer {
    /// A writer of elements alone, whose attributes stand in double quotes.
    pub fn new(escaping: Escaping) -> Self {
        Self { text: String::new(), escaping, quote: '"', depth: 0 }
    }

    /// Like [`new`](Self::new), and starts with the XML declaration.
    pub fn document(escaping: Escaping) -> Self {
        Self { text: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".to_owned(), ..Self::new(escaping) }
    }

    pub fn single_quoted(self) -> Self {
        Self { quote: '\'', ..self }
    }

    /// Indents for a fragment that will lie `depth` levels deep.
    pub fn at_depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// Writes `<name/>`.
    pub fn empty(&mut self, name: &str, attributes: Attributes<'_>) {
        self.start_tag(name, attributes, "/>\n");
    }

    /// Writes `<name>text</name>`.
    pub fn leaf(&mut self, name: &str, attributes: Attributes<'_>, text: &str) {
        self.start_tag(name, attributes, ">");
        self.escaping.append(text, &mut self.text);
        self.text.extend(["</", name, ">\n"]);
    }

    /// Writes a start and an end tag on lines of their own, around what `children` writes.
    pub fn parent(&mut self, name: &str, attributes: Attributes<'_>, children: impl FnOnce(&mut Self)) {
        self.start_tag(name, attributes, ">\n");
        self.depth += 1;
        children(self);
        self.depth -= 1;
        self.indent();
        self.text.extend(["</", name, ">\n"]);
    }

    /// Adds the lines of another writer as they are.
    pub fn fragment(&mut self, lines: &str) {
        self.text.push_str(lines);
    }

    pub fn finish(self) -> String {
        self.text
    }

    fn start_tag(&mut self, name: &str, attributes: Attributes<'_>, end: &str) {
        self.indent();
        self.text.extend(["<", name]);
        for (name, value) in attributes {
            self.text.extend([" ", name, "="]);
            self.text.push(self.quote);
            self.escaping.append(value, &mut self.text);
            self.text.push(self.quote);
        }
        self.text.push_str(end);
    }

    fn indent(&mut self) {
        self.text.extend(std::iter::repeat_n("  ", self.depth));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn children_are_indented_and_values_escaped() {
        let mut xml = Writer::new(Escaping::QUOTED).at_depth(1);
        xml.parent("a", &[("b", "\"")], |xml| {
            xml.leaf("c", &[], "<");
            xml.empty("d", &[("e", "1"), ("f", "")]);
            xml.parent("g", &[], |_| {});
        });
        let lines =
            ["  <a b=\"&quot;\">", "    <c>&lt;</c>", "    <d e=\"1\" f=\"\"/>", "    <g>", "    </g>", "  </a>\n"];
        assert_eq!(xml.finish(), lines.join("\n"));
    }
}

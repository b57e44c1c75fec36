//! Reading XML into a flat tree. Nothing outside the file is ever loaded: no DTD, schema or external entity.

use std::collections::BTreeMap;

use quick_xml::escape::{resolve_xml_entity, unescape_with};
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, XmlVersion};
use sheaf_text::decode_text;

/// Descriptors that people write nest a dozen levels.
const MAX_DEPTH: usize = 256;
/// All the text that a file's own entities may stand for. A few nested ones could otherwise fill the memory.
const MAX_ENTITY_BYTES: usize = 1 << 20;
/// Each element has a copy of its namespace. The JDK has the same limit.
const MAX_NAMESPACE_BYTES: usize = 1000;

/// The elements in the order of their start tags.
pub struct Document(Vec<Node>);

#[derive(Clone, Copy)]
pub struct Element<'a> {
    nodes: &'a [Node],
    index: usize,
}

/// Why a file is not well-formed, and where.
#[derive(Debug)]
pub struct Fault {
    pub reason: String,
    pub line: u32,
    pub column: usize,
}

struct Node {
    namespace: String,
    name: String,
    attributes: Vec<(String, String)>,
    text: String,
    /// Where in the text each child stands.
    breaks: Vec<usize>,
    line: u32,
    /// The index after its last descendant.
    end: usize,
}

#[derive(Default)]
struct Parser {
    nodes: Vec<Node>,
    open: Vec<usize>,
    entities: BTreeMap<String, String>,
    entity_bytes: usize,
}

impl Document {
    pub fn parse(bytes: &[u8]) -> Result<Self, Fault> {
        let text = decode_text(bytes).replace("\r\n", "\n").replace('\r', "\n");
        let (mut reader, mut parser) = (NsReader::from_str(&text), Parser::default());
        reader.config_mut().expand_empty_elements = true;
        let offset = |position: u64| usize::try_from(position).unwrap_or(usize::MAX);
        let (mut line, mut start) = (1_u32, 0);
        loop {
            let (namespace, event) = match reader.read_resolved_event() {
                Ok(read) => read,
                Err(error) => return Err(Fault::new(&text, offset(reader.error_position()).max(start), &error)),
            };
            let is_done = matches!(event, Event::Eof);
            parser.take(&namespace, &event, line).map_err(|reason| Fault::new(&text, start, &reason))?;
            if is_done {
                return Ok(Self(parser.nodes));
            }
            let end = offset(reader.buffer_position());
            line = line.saturating_add(line_breaks(text.get(start..end).unwrap_or_default()));
            start = end;
        }
    }

    pub fn root(&self) -> Element<'_> {
        Element { nodes: &self.0, index: 0 }
    }

    pub fn elements(&self) -> impl Iterator<Item = Element<'_>> {
        (0..self.0.len()).map(|index| Element { nodes: &self.0, index })
    }

    /// The elements of that name, at any depth.
    pub fn all<'a>(&'a self, namespace: &'a str, name: &'a str) -> impl Iterator<Item = Element<'a>> {
        self.elements().filter(move |element| element.is(namespace, name))
    }
}

impl<'a> Element<'a> {
    /// The element's namespace, which is empty if it has none.
    pub fn namespace(self) -> &'a str {
        &self.node().namespace
    }

    pub fn name(self) -> &'a str {
        &self.node().name
    }

    pub fn is(self, namespace: &str, name: &str) -> bool {
        self.name() == name && self.namespace() == namespace
    }

    pub fn line(self) -> u32 {
        self.node().line
    }

    /// The text directly in the element, untrimmed.
    pub fn text(self) -> &'a str {
        &self.node().text
    }

    /// The element's text, cut where its children stand.
    pub fn texts(self) -> impl Iterator<Item = &'a str> {
        let Node { text, breaks, .. } = self.node();
        let ends = breaks.iter().copied().chain([text.len()]);
        [0].into_iter().chain(breaks.iter().copied()).zip(ends).map(|(start, end)| &text[start..end])
    }

    /// The attributes as written, with their prefixes, and the declarations of namespaces among them.
    pub fn attributes(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.node().attributes.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    /// An attribute without a prefix.
    pub fn get(self, name: &str) -> Option<&'a str> {
        self.node().attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let at = move |index: usize| (index < self.node().end).then_some(Self { index, ..self });
        std::iter::successors(at(self.index + 1), move |child| at(child.node().end))
    }

    /// The elements that a path of names leads to, such as `interfaces/value`.
    pub fn find(self, namespace: &str, path: &str) -> Vec<Self> {
        path.split('/').fold(vec![self], |parents, name| {
            parents.into_iter().flat_map(Self::children).filter(|child| child.is(namespace, name)).collect()
        })
    }

    fn node(self) -> &'a Node {
        &self.nodes[self.index]
    }
}

impl Parser {
    fn take(&mut self, namespace: &ResolveResult<'_>, event: &Event<'_>, line: u32) -> Result<(), String> {
        match event {
            Event::Start(tag) => self.start(namespace, tag, line)?,
            Event::End(_) => {
                let end = self.nodes.len();
                self.open.pop().into_iter().for_each(|index| self.nodes[index].end = end);
            }
            Event::Text(text) => self.append(&text.xml10_content())?,
            Event::CData(text) => self.append(&text.xml10_content())?,
            Event::GeneralRef(reference) => self.reference(reference)?,
            Event::DocType(declaration) => self.declare(&declaration.xml10_content())?,
            Event::Eof if self.nodes.is_empty() => return Err("the file holds no element".to_owned()),
            Event::Eof => {
                if let Some(node) = self.open.last().map(|index| &self.nodes[*index]) {
                    return Err(format!("<{}> of line {} is never closed", node.name, node.line));
                }
            }
            Event::Empty(_) | Event::Comment(_) | Event::Decl(_) | Event::PI(_) => {}
        }
        Ok(())
    }

    fn start(&mut self, namespace: &ResolveResult<'_>, tag: &BytesStart<'_>, line: u32) -> Result<(), String> {
        if self.open.len() >= MAX_DEPTH {
            return Err(format!("elements are nested deeper than the limit of {MAX_DEPTH} levels"));
        } else if self.open.is_empty() && !self.nodes.is_empty() {
            return Err("a second element follows the root element".to_owned());
        }
        let namespace = match namespace {
            ResolveResult::Bound(namespace) if namespace.0.len() > MAX_NAMESPACE_BYTES => {
                return Err(format!("the name of a namespace passes the limit of {MAX_NAMESPACE_BYTES} bytes"));
            }
            ResolveResult::Bound(namespace) => namespace.0.to_owned(),
            ResolveResult::Unbound => String::new(),
            ResolveResult::Unknown(prefix) => return Err(format!("the prefix {prefix} has no xmlns:{prefix}")),
        };
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(|error| error.to_string())?;
            let value = if attribute.value.contains('&') {
                self.unescape(&attribute.value.replace(['\n', '\t'], " "))?
            } else {
                attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| error.to_string())?.into_owned()
            };
            attributes.push((attribute.key.0.to_owned(), value));
        }
        if let Some(parent) = self.open.last().map(|index| &mut self.nodes[*index]) {
            parent.breaks.push(parent.text.len());
        }
        self.open.push(self.nodes.len());
        let name = tag.local_name().into_inner().to_owned();
        self.nodes.push(Node { namespace, name, attributes, text: String::new(), breaks: Vec::new(), line, end: 0 });
        Ok(())
    }

    fn append(&mut self, text: &str) -> Result<(), String> {
        match self.open.last() {
            Some(index) => self.nodes[*index].text.push_str(text),
            None if text.trim().is_empty() => {}
            None => return Err("there is text outside the root element".to_owned()),
        }
        Ok(())
    }

    fn reference(&mut self, reference: &BytesRef<'_>) -> Result<(), String> {
        let text = self.unescape(&format!("&{};", reference.xml10_content()))?;
        self.append(&text)
    }

    /// Takes the entities whose value is plain text. Any other stays unknown, and is a fault where it is used.
    fn declare(&mut self, doctype: &str) -> Result<(), String> {
        for declaration in doctype.split("<!ENTITY").skip(1) {
            let Some((name, rest)) = declaration.trim_start().split_once(char::is_whitespace) else { continue };
            let quoted = |quote: char| rest.trim_start().strip_prefix(quote)?.split(quote).next();
            if let Some(value) = quoted('"').or_else(|| quoted('\'')).filter(|value| !value.contains('<')) {
                let value = self.unescape(value)?;
                self.entities.entry(name.to_owned()).or_insert(value);
            }
        }
        Ok(())
    }

    fn unescape(&mut self, text: &str) -> Result<String, String> {
        let Self { entities, entity_bytes, .. } = self;
        let mut unknown = None;
        let unescaped = unescape_with(text, |name| {
            let own = entities.get(name).map(String::as_str);
            *entity_bytes += own.map_or(0, str::len);
            let value = resolve_xml_entity(name).or(own).filter(|_| *entity_bytes <= MAX_ENTITY_BYTES);
            unknown = value.is_none().then(|| name.to_owned());
            value
        });
        unescaped.map(String::from).map_err(|error| match unknown {
            _ if *entity_bytes > MAX_ENTITY_BYTES => {
                format!("entities stand for more than the limit of {MAX_ENTITY_BYTES} bytes")
            }
            Some(name) => format!("&{name}; is not declared as plain text in this file"),
            None => error.to_string(),
        })
    }
}

impl Fault {
    fn new(text: &str, offset: usize, reason: &dyn std::fmt::Display) -> Self {
        let before = text.get(..offset).unwrap_or(text);
        let column = before.chars().rev().take_while(|c| *c != '\n').count() + 1;
        Self { reason: reason.to_string(), line: line_breaks(before).saturating_add(1), column }
    }
}

fn line_breaks(text: &str) -> u32 {
    u32::try_from(text.matches('\n').count()).unwrap_or(u32::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fault(text: &str) -> String {
        Document::parse(text.as_bytes()).err().map(|it| format!("{}:{} {}", it.line, it.column, it.reason)).unwrap()
    }

    #[test]
    fn text_comes_whole_in_any_encoding() {
        let text = "<!DOCTYPE a [<!ENTITY e 'x&amp;'>]>\r\n<a>\r<b c='é&e;'>&e;&#33;<![CDATA[<]]></b><b/></a>";
        let utf16: Vec<u8> = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_be_bytes).collect();
        let latin: Vec<u8> = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
        for bytes in [text.as_bytes(), format!("\u{feff}{text}").as_bytes(), &utf16, &latin] {
            let document = Document::parse(bytes).unwrap();
            let found = document.elements().next().unwrap().find("", "b");
            assert_eq!((found.len(), found[0].line(), found[0].get("c"), found[0].text()), (2, 3, Some("éx&"), "x&!<"));
        }
    }

    #[test]
    fn children_cut_the_text() {
        let document = Document::parse(b"<a>x&amp;<b>in</b>y<c/></a>").unwrap();
        assert_eq!(document.root().texts().collect::<Vec<_>>(), ["x&", "y", ""]);
    }

    #[test]
    fn a_fault_has_its_line_and_column() {
        assert!(fault("<a>\n <b></a>").starts_with("2:5 "));
        assert_eq!(fault("<a>\n<b/>"), "2:5 <a> of line 1 is never closed");
        assert_eq!(fault("<a/>\n<a/>"), "2:1 a second element follows the root element");
        assert_eq!(fault("<a> <p:b/></a>"), "1:5 the prefix p has no xmlns:p");
        assert_eq!(fault(""), "1:1 the file holds no element");
        assert!(fault("<a b='1' b='2'/>").starts_with("1:1 "));
    }

    #[test]
    fn nothing_outside_the_file_is_loaded() {
        assert!(Document::parse(b"<!DOCTYPE a SYSTEM 'absent.dtd'><a/>").is_ok());
        assert!(fault("<!DOCTYPE a [<!ENTITY e SYSTEM 'Cargo.toml'>]><a>&e;</a>").contains("&e; is not declared"));
    }

    #[test]
    fn nesting_and_entities_have_limits() {
        assert!(fault(&"<a>".repeat(100_000)).contains("limit of 256 levels"));
        let entities: Vec<_> = (1..40).map(|n| format!("<!ENTITY e{n} '&e{0};&e{0};'>", n - 1)).collect();
        assert!(fault(&format!("<!DOCTYPE a [<!ENTITY e0 'x'>{}]><a/>", entities.concat())).contains("limit of"));
    }
}

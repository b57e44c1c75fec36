//! bnd's `@XMLAttribute`: an annotation that carries it adds its elements to the XML, in a namespace of its own.

use indexmap::IndexMap;
use sheaf_classfile::Annotation;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Selector;

use super::elements::texts;
use crate::contributors::Context;

const XML_ATTRIBUTE: &str = "aQute.bnd.annotation.xml.XMLAttribute";

#[derive(Clone)]
pub struct Extension {
    namespace: String,
    prefix: String,
    /// Patterns for the namespaces of the documents that it belongs in. Without any it belongs in all.
    embed_in: Vec<String>,
    attributes: IndexMap<String, String>,
}

/// The extension namespaces of one document, each with its prefix.
pub struct Namespaces<'a> {
    own: (&'a str, &'a str),
    prefixes: IndexMap<String, String>,
}

pub fn read(context: &Context<'_>, annotations: &[Annotation], out: &mut Diagnostics) -> Vec<Extension> {
    let extension = |annotation: &Annotation| {
        let class = context.types.find_in_project(&annotation.name, out)?;
        let marker = class.annotation(XML_ATTRIBUTE)?;
        let elements = out.ok(class.declarations())?.methods;
        let defaults = elements.iter().filter_map(|element| Some((&element.name, element.default.as_ref()?)));
        let values = defaults.chain(annotation.elements.iter().map(|(name, value)| (name, value)));
        let mapped = |name: &str| {
            marker.texts("mapping").find_map(|it| it.strip_prefix(name)?.strip_prefix('=')).unwrap_or(name).to_owned()
        };
        Some(Extension {
            namespace: marker.text("namespace")?.to_owned(),
            prefix: marker.text("prefix").unwrap_or("ns").to_owned(),
            embed_in: marker.texts("embedIn").map(str::to_owned).collect(),
            attributes: values.map(|(name, value)| (mapped(name), texts(value).join(" "))).collect(),
        })
    };
    annotations.iter().filter(|it| !it.name.starts_with("org.osgi.")).filter_map(extension).collect()
}

impl<'a> Namespaces<'a> {
    /// For a document whose root has this prefix and namespace.
    pub fn new<'e>(prefix: &'a str, namespace: &'a str, all: impl IntoIterator<Item = &'e Extension>) -> Self {
        let mut found = Self { own: (prefix, namespace), prefixes: IndexMap::new() };
        for extension in all.into_iter().filter(|it| it.belongs_in(namespace)) {
            let (mut free, mut number) = (extension.prefix.clone(), 0);
            while free == prefix || found.prefixes.values().any(|taken| *taken == free) {
                number += 1;
                free = format!("{}{number}", extension.prefix);
            }
            found.prefixes.entry(extension.namespace.clone()).or_insert(free);
        }
        found
    }

    /// The `xmlns` attributes of the root.
    pub fn declarations(&self) -> Vec<(String, String)> {
        let all = [self.own].into_iter().chain(self.prefixes.iter().map(|(uri, prefix)| (&**prefix, &**uri)));
        all.map(|(prefix, uri)| (format!("xmlns:{prefix}"), uri.to_owned())).collect()
    }

    pub fn attributes(&self, extensions: &[Extension]) -> IndexMap<String, String> {
        let mut all = IndexMap::new();
        for extension in extensions.iter().filter(|it| it.belongs_in(self.own.1)) {
            let prefix = self.prefixes.get(&extension.namespace).unwrap_or(&extension.prefix);
            all.extend(extension.attributes.iter().map(|(name, value)| (format!("{prefix}:{name}"), value.clone())));
        }
        all
    }
}

impl Extension {
    fn belongs_in(&self, namespace: &str) -> bool {
        let mut patterns = self.embed_in.iter().filter_map(|pattern| Selector::new(pattern).ok());
        self.embed_in.is_empty() || patterns.find(|it| it.matches(namespace)).is_some_and(|it| !it.is_negated())
    }
}

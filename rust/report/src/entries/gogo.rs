//! `gogoCommands`: the methods that components offer to the Gogo shell, with what their annotations say.

use indexmap::{IndexMap, IndexSet};
use sheaf_classfile::{Annotation, Class, Declaration, Declarations, Options, Signature};
use sheaf_diagnostics::{Diagnostics, Place};

use super::jar::malformed;
use super::{Jar, Request, components};
use crate::data::Data;

const DESCRIPTOR: &str = "org.apache.felix.service.command.Descriptor";
const PARAMETER: &str = "org.apache.felix.service.command.Parameter";

pub fn read(jar: &Jar, _: &Request<'_>, out: &mut Diagnostics) -> Data {
    let mut scopes: IndexMap<Option<String>, IndexMap<String, Vec<Data>>> = IndexMap::new();
    for component in components::documents(jar, out).iter().flat_map(components::components) {
        let properties = components::properties(component, jar, out);
        let Some(names) = properties.get("osgi.command.function") else { continue };
        let scope = properties.get("osgi.command.scope").and_then(|it| it.values.first().cloned());
        let (functions, methods) = (scopes.entry(scope).or_default(), methods(components::class(component), jar, out));
        for name in &names.values {
            for found in methods.iter().filter(|it| it.name == *name) {
                functions.entry(name.clone()).or_default().push(method(found));
            }
        }
    }
    Data::some(scopes.into_iter().map(|(scope, functions)| {
        let functions =
            functions.into_iter().map(|(name, methods)| record! { name: name, methods: Data::list(methods) });
        record! { name: scope, functions: Data::list(functions) }
    }))
}

/// The methods of a class and of its superclasses in the bundle, without the overridden ones.
fn methods(class: &str, jar: &Jar, out: &mut Diagnostics) -> Vec<Declaration> {
    let (mut methods, mut seen) = (IndexMap::new(), IndexSet::new());
    let mut next = Some(class.to_owned());
    while let Some(name) = next.take().filter(|name| seen.insert(name.clone())) {
        let Some(file) = jar.file(&format!("{}.class", name.replace('.', "/"))) else { break };
        let Some(bytes) = out.ok(file.read()) else { break };
        let read = Class::read(&bytes, Options::default()).and_then(|class| Ok((class, Declarations::read(&bytes)?)));
        let read = read.map_err(|fault| malformed(Place::file(file.origin()), "a class", &fault.to_string()));
        let Some((class, declarations)) = out.ok(read) else { break };
        for method in declarations.methods.into_iter().filter(|it| !it.access.is_synthetic()) {
            methods.entry((method.name.clone(), method.descriptor.clone())).or_insert(method);
        }
        next = class.parent;
    }
    methods.into_values().collect()
}

fn method(method: &Declaration) -> Data {
    let (mut options, mut arguments) = (Vec::new(), Vec::new());
    for (index, kind) in Signature::parse(&method.descriptor).parameters.into_iter().enumerate() {
        let annotations = method.parameter_annotations.get(index).map_or(&[][..], Vec::as_slice);
        let (text, is_array) = (description(annotations), kind.0.starts_with('['));
        match annotations.iter().find(|it| it.name == PARAMETER) {
            Some(option) => options.push(record! {
                names: Data::list(option.texts("names")),
                description: text,
                isFlag: option.get("presentValue").is_some(),
                multiValue: is_array,
            }),
            None => arguments.push((method.parameter_names.get(index).cloned(), text, is_array)),
        }
    }
    let is_alone = arguments.len() == 1;
    let arguments = arguments.into_iter().zip(1..).map(|((name, text, is_array), number)| {
        let name = name.unwrap_or_else(|| if is_alone { "arg".to_owned() } else { format!("arg{number}") });
        record! { name: name, description: text, multiValue: is_array }
    });
    record! { description: description(&method.annotations), options: Data::list(options), arguments: Data::list(arguments) }
}

fn description(annotations: &[Annotation]) -> Option<&str> {
    annotations.iter().find(|it| it.name == DESCRIPTOR)?.text("value")
}

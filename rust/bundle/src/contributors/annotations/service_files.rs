//! `-metainf-services`: comments in `META-INF/services` files that annotate the provider below them.
//!
//! ```text
//! #import aQute.bnd.annotation.spi.ServiceProvider
//! #@ServiceProvider(resolution:=optional)
//! com.acme.Card
//! ```

use std::sync::Arc;

use sheaf_archive::Resource;
use sheaf_classfile::{Annotation, Value};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::decode_text;
use sheaf_osgi::{HeaderError, parse_params, split_list};

use super::provider::{self, PROVIDER, strings};
use crate::class::ScannedClass;
use crate::contributors::Context;
use crate::services;

/// The value of `-metainf-services`, unless that turns the feature off.
pub fn strategy(context: &Context<'_>, out: &mut Diagnostics) -> Option<String> {
    let strategy = context.reader.get("-metainf-services", out).unwrap_or_default().trim().to_owned();
    (strategy != "none" && context.inputs.dialect.reads_service_files && context.plugins.has_defaults())
        .then_some(strategy)
}

/// Each provider that has such comments, with the annotations they stand for. Under `auto` every provider has one.
pub fn annotated(context: &Context<'_>, out: &mut Diagnostics) -> Vec<(Arc<ScannedClass>, Annotation)> {
    let Some(strategy) = strategy(context, out) else { return Vec::new() };
    let mut found = Vec::new();
    for (service, file) in services::files(&context.content.files) {
        for (provider, line, mut annotations) in providers(service, file, out) {
            if annotations.is_empty() && strategy == "auto" {
                annotations.extend(parse(&format!("{PROVIDER}(resolution:=optional)"), service, &[]));
            }
            if annotations.is_empty() {
                continue;
            }
            if let Some(class) = context.types.find_in_project(&provider, out) {
                found.extend(annotations.into_iter().flat_map(expanded).map(|annotation| (class.clone(), annotation)));
            } else {
                let message = format!(
                    "analyzer processing annotation {provider} but the associated class is not found in the JAR"
                );
                let error = Diagnostic::error(Code::MissingProvider, message).at(Place::line(file.origin(), line));
                let error = error.remedy("Correct the name, or add the dependency that holds the class.");
                out.push(error.on_command_line("Correct the name, or name the jar that holds the class with -c."));
            }
        }
    }
    found
}

fn providers(service: &str, file: &Resource, out: &mut Diagnostics) -> Vec<(String, u32, Vec<Annotation>)> {
    let bytes = out.ok(file.read()).unwrap_or_default();
    let text = decode_text(&bytes);
    let (mut imports, mut pending, mut providers) = (Vec::new(), Vec::new(), Vec::new());
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        if let Some(name) = line.strip_prefix("#import ") {
            imports.push(name.trim().trim_end_matches(';'));
        } else if let Some(written) = line.strip_prefix("#@") {
            pending.extend(out.ok(parse(written, service, &imports).map_err(|limit| {
                let error = Diagnostic::error(Code::HeaderSyntax, limit.to_string());
                error.at(Place::line(file.origin(), number)).remedy("Give the annotation fewer elements.")
            })));
        } else if let Some(provider) = services::provider(line) {
            providers.push((provider.to_owned(), number, std::mem::take(&mut pending)));
        }
    }
    providers
}

/// Reads `Name(key=value, key:List<String>="a,b")`. The service is the default of `value`.
fn parse(written: &str, service: &str, imports: &[&str]) -> Result<Annotation, HeaderError> {
    let (name, arguments) =
        written.split_once('(').map_or((written, ""), |(name, rest)| (name, rest.trim_end_matches(')')));
    let imported = imports.iter().find(|import| import.rsplit('.').next() == Some(name.trim()));
    let params = parse_params(split_list(arguments))?;
    let elements = params.iter().map(|param| {
        let value = match &param.kind {
            Some(kind) if kind.starts_with("List") => strings(split_list(&param.value)),
            _ => Value::String(param.value.clone()),
        };
        (param.key.trim_end_matches(':').to_owned(), value)
    });
    let elements = elements.chain([("value".to_owned(), Value::String(service.to_owned()))]).collect();
    Ok(Annotation { name: (*imported.unwrap_or(&name.trim())).to_owned(), elements })
}

fn expanded(annotation: Annotation) -> Vec<Annotation> {
    if annotation.name == PROVIDER { provider::meaning(&annotation).into() } else { vec![annotation] }
}

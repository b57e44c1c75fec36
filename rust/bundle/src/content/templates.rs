//! `{file}`: resources whose macros are expanded.

use sheaf_archive::Resource;
use sheaf_diagnostics::{Code, Diagnostics, Place};
use sheaf_instructions::{Reader, decode_text};

use super::{Content, Files};
use crate::macros::{BundleMacros, guarded_reader};
use crate::{Inputs, package};

/// Expands a file before the analysis, which may read it. One that asks about the bundle goes into `waiting` as well.
pub fn expand_early(
    inputs: Inputs<'_>,
    name: &str,
    raw: Resource,
    waiting: &mut Files,
    out: &mut Diagnostics,
) -> Resource {
    let macros = BundleMacros::new(inputs);
    let mut messages = Diagnostics::new();
    let expanded = expand_own(&raw, &macros.reader(), &mut messages);
    if macros.was_asked_too_early() {
        waiting.insert(name.to_owned(), raw);
    } else {
        out.extend(messages);
    }
    expanded
}

/// The final text of the files that waited for the analysis.
pub fn expand_templates(content: &Content, reader: &Reader<'_>, out: &mut Diagnostics) -> Files {
    let waiting = content.templates.iter().filter(|(name, _)| content.files.contains_key(*name));
    waiting.map(|(name, raw)| (name.clone(), expand_own(raw, reader, out))).collect()
}

/// The project's own files often hold placeholders for run time, and the replaced plugins are silent about those.
fn expand_own(raw: &Resource, reader: &Reader<'_>, out: &mut Diagnostics) -> Resource {
    let mut messages = Diagnostics::new();
    let expanded = expand(raw, reader, &mut messages);
    out.extend(messages.into_iter().filter(|message| message.code != Code::UnknownMacro));
    expanded
}

fn expand(raw: &Resource, reader: &Reader<'_>, out: &mut Diagnostics) -> Resource {
    let Some(_reservation) = out.ok(raw.reserve()) else { return raw.clone() };
    let Some(bytes) = out.ok(raw.read()) else { return raw.clone() };
    let text = decode_text(&bytes);
    // A binary file that no pattern excluded must not be read as text.
    if text.contains('\0') {
        return raw.clone();
    }
    let expanded = reader.preprocess(&text, Some(&Place::file(raw.origin())), out);
    out.ok(raw.rewritten(sheaf_archive::unaliased(expanded)).kept()).unwrap_or_else(|| raw.clone())
}

/// A file `bnd.info` in a copied package is a template too.
pub fn expand_package_notes(inputs: Inputs<'_>, content: &mut Content, out: &mut Diagnostics) {
    for name in content.copied.iter().map(|copied| super::join(&package::folder(&copied.value), "bnd.info")) {
        let Some(raw) = content.files.get(&name).cloned() else { continue };
        let expanded = if inputs.is_foreign(&raw) {
            expand(&raw, &guarded_reader(inputs), out)
        } else {
            expand_early(inputs, &name, raw, &mut content.templates, out)
        };
        content.files.insert(name, expanded);
    }
}

//! bnd's language through the crate's public API. Expected values are bnd's, unless a test says otherwise.

mod environment;
mod generated;
mod includes;
mod limits;
mod macros;
mod properties;
mod reader;
mod selectors;

use std::path::Path;

use sheaf_diagnostics::{Diagnostics, Severity};
use sheaf_instructions::{Instructions, Properties, Setting};
use tempfile::TempDir;

fn properties(pairs: &[(&str, &str)]) -> Properties {
    let mut properties = Properties::default();
    for (key, value) in pairs {
        properties.set(*key, *value, None);
    }
    properties
}

fn instructions(pairs: &[(&str, &str)]) -> Instructions {
    Instructions::new(properties(pairs), Setting::default())
}

fn setting(base: &Path) -> Setting {
    Setting { base: base.to_owned(), ..Setting::default() }
}

fn project(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

fn expand(instructions: &Instructions, text: &str) -> (String, Diagnostics) {
    let mut out = Diagnostics::new();
    (instructions.reader().expand(text, None, &mut out), out)
}

fn codes(out: &Diagnostics) -> Vec<&'static str> {
    out.iter().map(|diagnostic| diagnostic.code.name()).collect()
}

fn messages(out: &Diagnostics, severity: Severity) -> Vec<&str> {
    out.iter().filter(|each| each.severity == severity).map(|each| each.message.as_str()).collect()
}

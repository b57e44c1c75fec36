//! The content stage: which files the bundle holds.

mod commands;
mod duplicates;
mod make;
pub mod packages;
pub mod pom;
mod resources;
pub mod sources;
mod templates;
mod unroll;
mod wab;

use std::collections::{BTreeMap, BTreeSet};

use sheaf_archive::{MANIFEST, Resource, is_safe_name};
use sheaf_diagnostics::{Diagnostic, Diagnostics, Place};
use sheaf_osgi::Manifest;

pub use resources::DO_NOT_COPY;
pub use templates::expand_templates;

use crate::macros::Knowledge;
use crate::{Fact, Inputs, Origin};

/// The entries of a jar by name.
pub type Files = BTreeMap<String, Resource>;

#[derive(Clone, Default)]
pub struct Content {
    pub files: Files,
    /// The packages copied from the class path, in the order of the clauses that asked for them.
    pub copied: Vec<Fact<String>>,
    /// Those of them that `-conditionalpackage` copied. They serve the bundle's classes, and give no components.
    pub conditional: BTreeSet<String>,
    /// The project's own packages that a negation kept out.
    pub refused: Vec<Fact<String>>,
    /// What resource clauses brought in: each jar, and one class of each folder.
    pub included: Vec<Fact<(String, Resource)>>,
    /// The manifest that came in as a file.
    pub manifest: Option<Origin>,
    /// The value of Bundle-ClassPath, if `lib:` or `-wab` changed it.
    pub bundle_class_path: Option<String>,
    /// The unexpanded text of files whose macros must wait for the analysis.
    pub templates: Files,
    /// Whether the files are known to be on their way into a jar.
    pub is_packed: bool,
}

/// To the files of `seed` it copies packages from the class path, adds resources, and lays the result out as a WAB if that is asked for.
pub fn collect(inputs: Inputs<'_>, seed: Files, depth: usize, out: &mut Diagnostics) -> Content {
    let knowledge = Knowledge::new(inputs);
    let reader = knowledge.reader();
    let mut content = packages::copy(seed, inputs.class_path, &reader, out);
    templates::expand_package_notes(inputs, &mut content, out);
    resources::include(inputs, depth, &mut content, out);
    packages::copy_exports_if_hollow(inputs.class_path, &reader, &mut content, out);
    wab::lay_out(inputs, depth, &mut content, out);
    content.files.retain(|name, resource| {
        let is_safe = is_safe_name(name);
        if !is_safe {
            let remedy = "Leave it out with a pattern after `!/` or in `inline`, or give it a name without `..`.";
            out.push(unsafe_name(name).at(Place::file(resource.origin())).remedy(remedy));
        }
        is_safe
    });
    content
}

impl Content {
    /// Takes out a manifest that came in as a file. Its headers fill the gaps in the computed one.
    pub fn take_manifest(&mut self, out: &mut Diagnostics) -> Option<Manifest> {
        let file = self.files.remove(MANIFEST)?;
        self.manifest = Some(Origin::file(file.origin(), "a manifest among the bundle's files"));
        crate::manifest::read(&file, out)
    }
}

fn unsafe_name(name: &str) -> Diagnostic {
    Diagnostic::error("unsafe-entry-name", format!("The entry {name} would be unpacked outside its folder"))
}

/// Joins a folder and a name with exactly one slash between them.
fn join(folder: &str, name: &str) -> String {
    let parts = folder.split('/').chain(name.split('/'));
    parts.filter(|part| !part.is_empty() && *part != ".").collect::<Vec<_>>().join("/")
}

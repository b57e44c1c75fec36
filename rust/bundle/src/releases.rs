//! Multi-release content: each folder `META-INF/versions/N` gets the imports, requirements and module descriptor that
//! hold on Java N.

use sheaf_archive::Resource;
use sheaf_classfile::Module;
use sheaf_diagnostics::{Code, Diagnostics};
use sheaf_osgi::Manifest;

use crate::Files;
use crate::class_space::ClassSpace;
use crate::files::Content;
use crate::manifest_file::manifest_bytes;
use crate::modules::Modules;
use crate::multi_release::{INSTRUCTION, SUPPLEMENT, entry, numbers, versioned};
use crate::stages::{Collected, Composed};

const HEADERS: [&str; 2] = ["Import-Package", "Require-Capability"];

/// Takes the files of one release to their manifest. The class space is that of the release before it.
pub type Analyse = for<'a> fn(Collected<'a>, &ClassSpace, &mut Diagnostics) -> Composed<'a>;

/// The `OSGI-INF/MANIFEST.MF` of each release, and its `module-info.class` if the build wants one and it has none.
pub fn files(base: &Composed<'_>, modules: Option<&Modules<'_>>, analyse: Analyse, out: &mut Diagnostics) -> Files {
    let mut files = Files::new();
    let mut latest: Option<Composed<'_>> = None;
    for release in numbers(base.inputs(), &base.content.files, out) {
        let own = versioned(&base.content.files).filter(|(number, ..)| *number == release);
        let mut own: Files = own.map(|(_, name, resource)| (name.to_owned(), resource.clone())).collect();
        let has_descriptor = own.remove(Module::FILE).is_some();
        // A release that adds only a module descriptor needs what the one before it needs.
        if !own.is_empty() {
            let earlier = latest.as_ref().unwrap_or(base);
            let content =
                Content { files: earlier.content.files.clone(), included_manifest: None, ..base.content.clone() };
            let (instructions, edits) = (base.instructions.clone(), base.edits.clone());
            let collected = Collected { sources: base.sources, instructions, content: content.with_files(own), edits };
            // The main analysis has given every message, apart from those about this release's class files.
            let mut messages = Diagnostics::new();
            latest = Some(analyse(collected, &earlier.space, &mut messages));
            out.extend(
                messages.into_iter().filter(|message| matches!(message.code, Code::DamagedClass | Code::DamagedJar)),
            );
        }
        let composed = latest.as_ref().unwrap_or(base);
        files.insert(entry(release, SUPPLEMENT), supplement(composed));
        let descriptor = modules.filter(|_| !has_descriptor).and_then(|it| it.descriptor(composed, out));
        files.extend(descriptor.map(|descriptor| (entry(release, Module::FILE), descriptor)));
    }
    files
}

/// The headers that take the place of the main manifest's. An empty one says that the release has none.
fn supplement(Composed { manifest, sources, .. }: &Composed<'_>) -> Resource {
    let mut supplement = Manifest::default();
    for header in HEADERS {
        supplement.main.set(header, manifest.main.get(header).unwrap_or_default());
    }
    Resource::from_bytes(manifest_bytes(&supplement, sources.dialect), INSTRUCTION)
}

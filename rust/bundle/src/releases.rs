//! Multi-release content: each folder `META-INF/versions/N` gets the imports, requirements and module descriptor that
//! hold on Java N.

use std::collections::BTreeSet;

use sheaf_archive::Resource;
use sheaf_classfile::Module;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::is_true;
use sheaf_osgi::Manifest;

use crate::content::Content;
use crate::macros::Knowledge;
use crate::modules::Modules;
use crate::pipeline::{Analysis, analyse, compose};
use crate::plugins::Plugins;
use crate::{Files, Inputs, pack, scan};

const INSTRUCTION: &str = "-jpms-multi-release";
const VERSIONS: &str = "META-INF/versions/";
const HEADERS: [&str; 2] = ["Import-Package", "Require-Capability"];

/// The `OSGI-INF/MANIFEST.MF` of each release, and its `module-info.class` if the build wants one and it has none.
pub fn files(
    inputs: Inputs<'_>,
    base: &Analysis,
    main: &Manifest,
    modules: Option<&Modules<'_>>,
    out: &mut Diagnostics,
) -> Files {
    let knowledge = Knowledge::new(inputs);
    let reader = knowledge.reader();
    let mut files = Files::new();
    let mut latest: Option<(Analysis, Manifest)> = None;
    for release in numbers(inputs, &base.content.files, out) {
        let own = versioned(&base.content.files).filter(|(number, ..)| *number == release);
        let mut own: Files = own.map(|(_, name, resource)| (name.to_owned(), resource.clone())).collect();
        let has_descriptor = own.remove(Module::FILE).is_some();
        // A release that adds only a module descriptor needs what the one before it needs.
        if !own.is_empty() {
            let earlier = latest.as_ref().map_or(base, |(analysis, _)| analysis);
            let mut content = Content { files: earlier.content.files.clone(), ..base.content.clone() };
            content.files.extend(own);
            // The main analysis has given every message, apart from those about this release's class files.
            let mut messages = Diagnostics::new();
            let space = scan::scan(&content, &reader, Some(&earlier.space), &mut messages);
            let scanned =
                Analysis { space, edits: base.edits.clone(), ..Analysis::new(inputs.instructions.clone(), content) };
            let analysis = analyse(inputs, scanned, &mut messages);
            let manifest = compose(inputs, &analysis, None, &mut messages);
            out.extend(messages.into_iter().filter(|message| message.code.starts_with("damaged-")));
            latest = Some((analysis, manifest));
        }
        let (analysis, manifest) = latest.as_ref().map_or((base, main), |(analysis, manifest)| (analysis, manifest));
        files.insert(entry(release, "OSGI-INF/MANIFEST.MF"), supplement(manifest));
        let descriptor =
            modules.filter(|_| !has_descriptor).and_then(|it| it.descriptor(analysis, &manifest.main, out));
        files.extend(descriptor.map(|descriptor| (entry(release, Module::FILE), descriptor)));
    }
    files
}

/// The releases that have a file, unless `-jpms-multi-release` is off.
pub fn numbers(inputs: Inputs<'_>, files: &Files, out: &mut Diagnostics) -> BTreeSet<u32> {
    let numbers: BTreeSet<_> = versioned(files).map(|(release, ..)| release).collect();
    if numbers.is_empty() {
        return numbers;
    }
    let knowledge = Knowledge::new(inputs);
    let reader = knowledge.reader();
    let is_on = reader.get(INSTRUCTION, out).is_none_or(|value| is_true(&value));
    if is_on && Plugins::read(&reader, out).has_defaults() { numbers } else { BTreeSet::new() }
}

/// The release whose own folder this is.
pub fn number_of(folder: &str) -> Option<u32> {
    number(folder.strip_prefix(VERSIONS)?)
}

/// The entry that stands in for `name` from that release on.
pub fn entry(release: u32, name: &str) -> String {
    format!("{VERSIONS}{release}/{name}")
}

/// The headers that take the place of the main manifest's. An empty one says that the release has none.
fn supplement(manifest: &Manifest) -> Resource {
    let mut supplement = Manifest::default();
    for header in HEADERS {
        supplement.main.set(header, manifest.main.get(header).unwrap_or_default());
    }
    Resource::from_bytes(pack::manifest_bytes(&supplement), INSTRUCTION)
}

/// Each file of a release, with the name that it stands in for.
fn versioned(files: &Files) -> impl Iterator<Item = (u32, &str, &Resource)> {
    let below =
        files.range(VERSIONS.to_owned()..).map_while(|(name, resource)| Some((name.strip_prefix(VERSIONS)?, resource)));
    below.filter_map(|(name, resource)| {
        let (release, name) = name.split_once('/')?;
        Some((number(release)?, name, resource))
    })
}

/// The JVM looks in no folder below 9, nor in one with a sign or a leading zero.
fn number(text: &str) -> Option<u32> {
    text.parse().ok().filter(|release| *release >= 9 && !text.starts_with(['0', '+']))
}

//! Multi-release content: each folder `META-INF/versions/N` gets the imports and requirements that hold on Java N.

use std::collections::BTreeSet;

use sheaf_archive::Resource;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Reader, is_true};
use sheaf_osgi::Manifest;

use crate::content::Content;
use crate::macros::Knowledge;
use crate::pipeline::{Analysis, analyse, compose};
use crate::{Files, Inputs, pack, scan};

const VERSIONS: &str = "META-INF/versions/";
const HEADERS: [&str; 2] = ["Import-Package", "Require-Capability"];

/// The releases that have a file, unless `-jpms-multi-release` is off.
pub fn numbers(reader: &Reader<'_>, files: &Files, out: &mut Diagnostics) -> BTreeSet<u32> {
    let is_on = reader.get("-jpms-multi-release", out).is_none_or(|value| is_true(&value));
    versioned(files).map(|(release, ..)| release).filter(|_| is_on).collect()
}

/// The `OSGI-INF/MANIFEST.MF` of each release.
pub fn manifests(inputs: Inputs<'_>, base: &Analysis, main: &Manifest, out: &mut Diagnostics) -> Files {
    let knowledge = Knowledge::new(inputs);
    let reader = knowledge.reader();
    let mut manifests = Files::new();
    let (mut content, mut latest) = (None::<Content>, main.clone());
    for release in numbers(&reader, &base.content.files, out) {
        let own = versioned(&base.content.files)
            .filter(|(number, name, _)| *number == release && *name != "module-info.class");
        let own: Files = own.map(|(_, name, resource)| (name.to_owned(), resource.clone())).collect();
        // A release that adds only a module descriptor needs what the one before it needs.
        if !own.is_empty() {
            let content = content.get_or_insert_with(|| base.content.clone());
            content.files.extend(own);
            // The main analysis has given every message, apart from those about this release's class files.
            let mut messages = Diagnostics::new();
            let space = scan::scan(content, &reader, Some(&base.space), &mut messages);
            latest = compose(inputs, &analyse(inputs, content.clone(), space, &mut messages), None, &mut messages);
            out.extend(messages.into_iter().filter(|message| message.code.starts_with("damaged-")));
        }
        let mut manifest = Manifest::default();
        for header in &HEADERS {
            manifest.main.set(header, latest.main.get(header).unwrap_or_default());
        }
        let bytes = pack::manifest_bytes(&manifest);
        manifests.insert(
            format!("{VERSIONS}{release}/OSGI-INF/MANIFEST.MF"),
            Resource::from_bytes(bytes, "-jpms-multi-release"),
        );
    }
    manifests
}

/// Each file of a release, with the name that it stands in for.
fn versioned(files: &Files) -> impl Iterator<Item = (u32, &str, &Resource)> {
    let below =
        files.range(VERSIONS.to_owned()..).map_while(|(name, resource)| Some((name.strip_prefix(VERSIONS)?, resource)));
    below.filter_map(|(name, resource)| {
        let (release, name) = name.split_once('/')?;
        Some((release.parse().ok().filter(|release| *release >= 9)?, name, resource))
    })
}

//! `Mode::Describe` takes the headers of a manifest among the files as instructions. A dependency's give only text.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use sheaf_archive::{Disk, MANIFEST};
use sheaf_bundle::hooks::NoPlugins;
use sheaf_bundle::{ClassPath, Inputs, Mode};
use sheaf_diagnostics::Diagnostics;
use sheaf_dialect::Dialect;
use sheaf_instructions::{Instructions, Properties, Setting};
use sheaf_platform::NoJvm;

const HEADERS: &str = "X-Said: ${shop}\nX-Gone: soon\n-removeheaders: X-Gone\ncolour: red\n";

/// What has become of the macro, the instruction and the variable.
fn described(content: &Path) -> [Option<String>; 3] {
    let mut properties = Properties::default();
    properties.set("shop", "open", None);
    properties.set("X-Colour", "${def;colour;none}", None);
    let (instructions, disk) = (&Instructions::new(properties, Setting::default()), &Disk::default());
    let files = disk.open(content).unwrap().files().map(|(name, file)| (name.to_owned(), file)).collect();
    let inputs = Inputs {
        instructions,
        dialect: &Dialect::default(),
        class_path: &ClassPath::default(),
        disk,
        platform: &NoJvm,
    };
    let bundle =
        sheaf_bundle::build(inputs, sheaf_bundle::Seed::of(files), Mode::Describe, &NoPlugins, &mut Diagnostics::new());
    ["X-Said", "X-Gone", "X-Colour"].map(|name| bundle.manifest.main.get(name).map(str::to_owned))
}

#[test]
fn the_projects_own_manifest_gives_instructions() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("META-INF")).unwrap();
    fs::write(folder.path().join(MANIFEST), HEADERS).unwrap();
    assert_eq!(described(folder.path()), [Some("open".into()), None, Some("red".into())]);
}

#[test]
fn the_manifest_of_a_jar_gives_only_text() {
    let folder = tempfile::tempdir().unwrap();
    let jar = folder.path().join("odd.jar");
    let mut zip = zip::ZipWriter::new(File::create(&jar).unwrap());
    zip.start_file(MANIFEST, zip::write::SimpleFileOptions::default()).unwrap();
    zip.write_all(HEADERS.as_bytes()).unwrap();
    zip.finish().unwrap();
    assert_eq!(described(&jar), [Some("${shop}".into()), Some("soon".into()), Some("none".into())]);
}

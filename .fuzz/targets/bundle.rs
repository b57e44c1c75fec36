//! A whole build, from a bnd file to the jar. Two builds give the same messages and bytes, and a jar that was built
//! without errors can be read.
//!
//! The input is a bnd file, then a file of the project under each line `-- PATH --`. The class path is the folder
//! `classes`, and the files below `lib` as `lib.jar`.
#![no_main]

use std::collections::BTreeMap;
use std::fs;
use std::io::Cursor;
use std::path::Path;

use sheaf_archive::{Archive, Disk, JarOptions, Resource, is_safe_name, write_jar};
use sheaf_bundle::hooks::NoPlugins;
use sheaf_bundle::{ClassPath, Files, Inputs, Mode};
use sheaf_diagnostics::Diagnostics;
use sheaf_dialect::Dialect;
use sheaf_instructions::{Instructions, Properties, Setting};
use sheaf_platform::NoJvm;

/// Macros and annotations recurse within their limits, on a stack of the size that a goal has.
const STACK_BYTES: usize = 16 << 20;
/// Instructions that may name files, and whose values are therefore kept to [`is_plain`] ones.
const WITH_PATHS: [&str; 4] = ["-includeresource", "Include-Resource", "-wab", "-wablib"];
/// The other instructions that an input may set, besides headers and variables. None runs a program or names a file.
const HARMLESS: &str = "-bundleannotations -cdiannotations -check -compression -conditionalpackage -consumer-policy \
    -contract -digests -donotcopy -dsannotations -dsannotations-options -exportcontents -failok -fixupmessages -groupid \
    -includepackage -jpms-module-info -jpms-module-info-options -jpms-multi-release -maven-dependencies \
    -metainf-services -metatypeannotations -namesection -nodefaultversion -noee -noimportjava -nouses -pedantic -pom \
    -preprocessmatchers -privatepackage -provider-policy -removeheaders -resourceonly -snapshot -strict -x-classindex";

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // Macros can run commands and read any file, so no input has one; the target `macros` tries them in a sandbox.
    let input: Vec<_> = input.iter().map(|byte| if *byte == b'$' { b'_' } else { *byte }).collect();
    let run = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || check(&input));
    run.expect("a thread").join().expect("no panic");
});

fn check(input: &[u8]) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let properties = harmless(&Properties::parse(&lay_out(input, folder.path()), "bnd.bnd", &mut Diagnostics::new()));
    let first = build(&properties, folder.path());
    assert!(first == build(&properties, folder.path()), "two builds differ");
    if let (_, Some(bytes)) = first {
        let jar = Archive::nested(&Resource::from_bytes(bytes, "out.jar")).expect("a written jar");
        for (name, entry) in jar.files() {
            assert!(is_safe_name(name) && entry.read().is_ok(), "{name}");
        }
    }
}

/// Writes the files of the project, and returns the text of the bnd file.
fn lay_out(input: &[u8], base: &Path) -> Vec<u8> {
    let mut sections = vec![("", Vec::new())];
    for line in input.split_inclusive(|byte| *byte == b'\n') {
        let name = str::from_utf8(line).ok().and_then(|line| line.strip_prefix("-- ")?.strip_suffix(" --\n"));
        if let Some(name) = name.filter(|name| is_safe_name(name)) {
            sections.push((name, Vec::new()));
        } else if let Some((_, content)) = sections.last_mut() {
            content.extend(line);
        }
    }
    let (_, bnd) = sections.remove(0);
    let mut library = BTreeMap::new();
    for (name, content) in sections {
        // The line break before the next heading is no part of the file.
        let content = content.strip_suffix(b"\n").unwrap_or(&content);
        if let Some(entry) = name.strip_prefix("lib/") {
            library.insert(entry.to_owned(), Resource::from_bytes(content, name));
        } else {
            let path = base.join(name);
            // A name may clash with a folder's.
            _ = fs::create_dir_all(path.parent().unwrap_or(base)).and_then(|()| fs::write(&path, content));
        }
    }
    let mut jar = Cursor::new(Vec::new());
    _ = write_jar(&library, JarOptions::default(), &mut jar, base)
        .map(|()| fs::write(base.join("lib.jar"), jar.get_ref()));
    bnd
}

/// The properties that keep a build inside its folder.
fn harmless(written: &Properties) -> Properties {
    let mut properties = Properties::default();
    // An escape in the bnd file can give a dollar sign.
    for (key, value) in written.iter().filter(|(key, value)| !key.contains('$') && !value.contains('$')) {
        let stem = key.split(['.', '+']).next().unwrap_or(key);
        let is_harmless = if WITH_PATHS.contains(&stem) {
            is_plain(value)
        } else {
            !key.contains(['[', '*']) && (!key.starts_with('-') || HARMLESS.split(' ').any(|known| known == stem))
        };
        if is_harmless {
            properties.set(key, value, None);
        }
    }
    properties.set("-reproducible", "true", None);
    properties.set("-noextraheaders", "true", None);
    properties
}

/// Whether clauses have no command, and no path that leaves the project.
fn is_plain(value: &str) -> bool {
    let follows_a_name = |(at, _)| value[..at].ends_with(|c: char| c.is_ascii_alphanumeric() || c == '!');
    !["cmd", "..", "~", "\\", "\"", "'"].iter().any(|part| value.contains(part))
        && value.match_indices('/').all(follows_a_name)
}

/// The messages, and the jar if they hold no error.
fn build(properties: &Properties, base: &Path) -> (Diagnostics, Option<Vec<u8>>) {
    let (mut out, disk) = (Diagnostics::new(), &Disk::default());
    let instructions = &Instructions::new(properties.clone(), Setting { base: base.to_owned(), ..Setting::default() });
    let libraries =
        [(ClassPath::OWN, "classes"), ("lib", "lib.jar")].map(|(name, path)| (name.to_owned(), base.join(path)));
    let libraries: Vec<_> = libraries.into_iter().filter(|(_, path)| path.exists()).collect();
    let class_path = &ClassPath::open(&libraries, instructions, disk, &mut out);
    let inputs = Inputs { instructions, dialect: &Dialect::default(), class_path, disk, platform: &NoJvm };
    let bundle =
        sheaf_bundle::build(inputs, sheaf_bundle::Seed::of(Files::new()), Mode::BuildToPack, &NoPlugins, &mut out);
    let mut out = sheaf_bundle::apply_fixups(out, instructions);
    let jar = (!out.has_errors()).then(|| out.ok(sheaf_bundle::to_bytes(&bundle))).flatten();
    (out, jar)
}

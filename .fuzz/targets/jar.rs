//! Jars. An entry is the same whether it is read or streamed, and a jar written from the entries holds them.
#![no_main]

use std::collections::BTreeMap;
use std::io::Cursor;
use std::path::Path;

use sheaf_archive::{Archive, Compression, JarOptions, Resource, is_safe_name, write_jar};

/// Larger entries only slow the search down.
const ENTRY_BYTES: u64 = 1 << 20;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(archive) = Archive::nested(&Resource::from_bytes(bytes, "in.jar")) else { return };
    let target = Path::new("out.jar");
    _ = archive.manifest();
    let mut whole = BTreeMap::new();
    for (name, resource) in archive.files().filter(|(_, resource)| resource.size() <= ENTRY_BYTES) {
        assert!(archive.get(name).is_some());
        let mut streamed = Vec::new();
        let copy = resource.copy_to(&mut streamed, target);
        assert!(copy.is_err() || streamed.len() as u64 == resource.size());
        if let Ok(content) = resource.read() {
            assert!(copy.is_err() || content == streamed);
            whole.extend(is_plain(name).then(|| (name.to_owned(), resource)));
        }
    }
    let compression = if bytes.len().is_multiple_of(2) { Compression::Deflate } else { Compression::Store };
    let mut written = Cursor::new(Vec::new());
    write_jar(&whole, JarOptions { compression, ..JarOptions::default() }, &mut written, target)
        .expect("whole entries");
    let again = Archive::nested(&Resource::from_bytes(written.into_inner(), "out.jar")).expect("a written jar");
    assert_eq!(again.files().count(), whole.len());
    for (name, resource) in whole {
        assert_eq!(again.get(&name).map(|it| it.read().ok()), Some(resource.read().ok()), "{name}");
    }
});

/// The writer drops the parts of a path that lead nowhere.
fn is_plain(name: &str) -> bool {
    is_safe_name(name) && name.split('/').all(|part| !["", "."].contains(&part))
}

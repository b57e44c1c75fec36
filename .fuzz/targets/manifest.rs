//! Manifests. What is written keeps to the length of a line, and is read back.
#![no_main]

use sheaf_osgi::{Layout, Manifest};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let main = Manifest::parse_main(bytes);
    let Ok(manifest) = Manifest::parse(bytes) else { return };
    assert_eq!(main.as_ref(), Ok(&manifest.main));
    let [compact, _] = [Layout::Compact, Layout::ClausePerLine(&["Export-Package", "Import-Package"])].map(|layout| {
        let written = manifest.to_bytes(layout);
        assert!(str::from_utf8(&written).expect("no character is cut").lines().all(|line| line.len() <= 72));
        Manifest::parse(&written).expect("a written manifest is read")
    });
    // A NUL is written as a blank.
    if !bytes.contains(&0) {
        assert!(manifest.main.iter().all(|(name, value)| compact.main.get(name) == Some(value)));
        assert_eq!(compact.to_bytes(Layout::Compact), manifest.to_bytes(Layout::Compact));
    }
});

//! bnd's and Java's properties files, in any encoding. What is read can be escaped and read again.
#![no_main]

use std::fmt::Write;

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Properties;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let out = &mut Diagnostics::new();
    for properties in [Properties::parse(bytes, "bnd.bnd", out), Properties::parse_java(bytes, "a.properties", out)] {
        let mut text = String::new();
        for (key, value) in properties.iter() {
            assert!(properties.place(key).is_some_and(|place| place.line.is_some()));
            _ = writeln!(text, "{}={}", escaped(key), escaped(value));
        }
        assert!(Properties::parse_java(text.as_bytes(), "b.properties", out).iter().eq(properties.iter()), "{text}");
    }
});

fn escaped(text: &str) -> String {
    text.encode_utf16().fold(String::new(), |mut all, unit| {
        _ = write!(all, "\\u{unit:04x}");
        all
    })
}

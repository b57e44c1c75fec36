//! Macros, in the sandbox that text from a dependency gets: no command, environment, clock or file. The first line is
//! expanded, and each further line `key=value` defines a value that it may use.
#![no_main]

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Instructions, Properties, Setting, limits, without_macros};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (text, values) = input.split_once('\n').unwrap_or((input, ""));
    let instructions = Instructions::new(Properties::default(), Setting::default());
    let values = values.lines().filter_map(|line| line.split_once('='));
    let reader = values.fold(instructions.reader().sandboxed(), |reader, (key, value)| reader.with_local(key, value));
    let expanded = reader.expand(text, None, &mut Diagnostics::new());
    assert!(expanded.len() <= text.len() + limits::EXPANDED_BYTES);
    _ = without_macros(text);
});

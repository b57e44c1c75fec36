//! The translators of Java's regular expressions, formats, dates and URIs, and bnd's selectors and globs. The lines are
//! the kind of pattern, the pattern, and two arguments.
#![no_main]

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Glob, Instructions, JavaRegex, Properties, Selector, Setting, uri};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut lines = input.splitn(4, '\n');
    let [kind, pattern, first, second] = std::array::from_fn(|_| lines.next().unwrap_or_default());
    match kind {
        "subst" => _ = JavaRegex::new(pattern).map(|it| (it.matches(first), it.replace_all(first, second))),
        "glob" => _ = Glob::new(pattern).map(|it| it.matches(first)),
        "loose" => _ = Selector::loose(pattern).map(|it| (it.finds(first), it.replace(first, second))),
        "select" => _ = Selector::new(pattern).map(|it| (it.matches(first), it.replace(first, second))),
        "uri" => _ = (uri::resolve(pattern, first), uri::to_file(pattern)),
        "format" | "tstamp" => {
            // The sandbox has no tstamp. It is not needed here, because macros in a value of @ are never expanded.
            let instructions = Instructions::new(Properties::default(), Setting::default());
            let reader =
                instructions.reader().with_local("@0", pattern).with_local("@1", first).with_local("@2", second);
            reader.expand(&format!("${{{kind};${{@0}};${{@1}};${{@2}}}}"), None, &mut Diagnostics::new());
        }
        _ => {}
    }
});

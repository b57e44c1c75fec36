//! bnd has no limits: on these inputs it overflows its stack, fills its heap or never ends.

use sheaf_diagnostics::{Code, Diagnostics, Severity};
use sheaf_instructions::limits::{EXPANDED_BYTES, PATTERN_DEPTH};
use sheaf_instructions::{Instructions, JavaRegex};

use crate::{codes, expand, instructions, messages};

/// The stack that the engine runs on.
const STACK_BYTES: usize = 8 << 20;

/// `swell0` is `seed`, and each further one holds the one before twice.
fn doubling(seed: &str) -> Instructions {
    (0..60).fold(instructions(&[("swell0", seed)]), |all, n| {
        all.with(&format!("swell{}", n + 1), format!("${{swell{n}}}${{swell{n}}}"))
    })
}

#[test]
fn endless_recursion_is_stopped_by_name() {
    let nested = format!("{}a{}", "${trim;".repeat(5000), "}".repeat(5000));
    let filter = format!("${{if;{}(spiral=x){}}}", "(&".repeat(PATTERN_DEPTH - 1), ")".repeat(PATTERN_DEPTH - 1));
    for value in ["$(map;spiral;$(1))", "${def;spiral}", "${def;spi*}", "${template;spiral;x}", &filter, &nested] {
        let instructions = instructions(&[("spiral", value), ("X-Deep", "${spiral;x}")]);
        let read = move || {
            let mut out = Diagnostics::new();
            (instructions.reader().get("X-Deep", &mut out), out)
        };
        let (text, out) = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(read).unwrap().join().unwrap();
        assert_eq!((text.as_deref(), codes(&out)), (Some(""), vec!["macro-depth-limit"]), "{value:.40}");
        assert!(messages(&out, Severity::Error)[0].contains("X-Deep, at ${"));
    }
}

#[test]
fn a_swelling_value_is_stopped_and_not_paid_for_twice() {
    let (instructions, mut out) = (doubling(&"tea,".repeat(1000)).with("town", "${toupper;Leeds}"), Diagnostics::new());
    for key in ["swell30", "swell31", "swell30"] {
        assert_eq!(instructions.reader().get(key, &mut out).unwrap(), "");
    }
    assert_eq!(codes(&out), ["macro-size-limit"]);
    assert!(messages(&out, Severity::Error)[0].contains("8 MiB in swell30"));
    assert_eq!(instructions.reader().get("town", &mut out).unwrap(), "LEEDS");
}

#[test]
fn work_without_output_is_stopped() {
    assert_eq!(codes(&expand(&doubling(""), "${swell60}").1), ["macro-work-limit"]);
}

#[test]
fn no_single_macro_outgrows_the_limit() {
    for text in [
        "${format;%2000000000s;a}",
        "${format;%.2000000000f;1}",
        "${random;2000000000}",
        "${sjoin;${swell5};${swell5}}",
        "${subst;${swell5};a;${swell5}}",
        "${replace;${swell5};a;${swell5}}",
    ] {
        assert_eq!(codes(&expand(&doubling(&"tea,".repeat(1000)), text).1), ["macro-size-limit"], "{text}");
    }
}

#[test]
fn a_regular_expression_cannot_run_away() {
    let (pattern, text) = ("(a|aa|(?=a)a)*b", "a".repeat(60) + "cb");
    assert_eq!(codes(&expand(&instructions(&[]), &format!("${{matches;{text};{pattern}}}")).1), ["regex-step-limit"]);
    assert_eq!(JavaRegex::new(pattern).unwrap().try_matches(&text).unwrap_err().code, Code::RegexStepLimit);
    for open in ["(", "["] {
        assert_eq!(JavaRegex::new(&open.repeat(100_000)).unwrap_err().code, Code::InvalidPattern);
    }
}

#[test]
fn large_plain_input_is_no_fault() {
    let (instructions, mut out) = (instructions(&[("a", "b")]), Diagnostics::new());
    let text = format!("{}${{a}}\n", "x".repeat(EXPANDED_BYTES + 1));
    assert_eq!(instructions.reader().preprocess(&text, None, &mut out).len(), text.len() - 3);
    let classes = (0..20_000).map(|n| format!("com.acme.shop.Class{n}")).collect::<Vec<_>>().join(",");
    let text = format!("${{size;${{replace;${{filter;${{sort;{classes}}};(?!.*7$).*}};$;.class}}}}");
    assert_eq!(instructions.reader().expand(&text, None, &mut out), "18000");
    assert!(out.is_empty());
}

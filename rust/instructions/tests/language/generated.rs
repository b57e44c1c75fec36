//! Rules that hold for any input. The seed is fixed, so a failure repeats.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Glob, JavaRegex, Properties, Selector};

use crate::{expand, instructions};

/// Every macro that neither runs a command nor reads a file.
const NAMES: &str = "if def is isempty isnumber literal apply map foreach template decorated error warning compare \
    startswith endswith find findlast format glob length matches replacestring subst substring tolower toupper trim \
    unescape toclassname toclasspath filter select filterout reject first last get indexof lastindexof join sjoin list \
    max min removeall retainall replace replacelist reverse size sort split sublist uniq sum average bytes ncompare \
    nmax nmin nsort rand range version versionmask version_cleanup vcompare vmax vmin frange tstamp now long2date \
    basenameext extension stem path uri native_capability a b a*";

const FRAGMENTS: &str = r#"${ $( $« } ) » ; ; , \ $ ./ a b * ? | ( [ ] { ^ - + = ! ~ . : " ' é 😀
    0 1 -1 9 2147483647 -2147483648 9223372036854775807 1e308 1.2.3 [==,+) % %s %d %f %g %tF %< $1
    \Q \E \p \u \x (? && yyyy GMT+ file: //"#;

fn fragments() -> impl Strategy<Value = String> {
    let fragment = select(FRAGMENTS.split_whitespace().chain([" ", "\n"]).collect::<Vec<_>>());
    prop::collection::vec(fragment, 0..6).prop_map(|fragments| fragments.concat())
}

fn macros() -> impl Strategy<Value = String> {
    fragments().prop_recursive(3, 12, 4, |inner| {
        (select(NAMES.split(' ').collect::<Vec<_>>()), prop::collection::vec(inner, 0..4))
            .prop_map(|(name, args)| format!("${{{}}}", [vec![name.to_owned()], args].concat().join(";")))
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn expansion_never_panics(text in macros(), a in macros(), b in fragments()) {
        let instructions = instructions(&[("a", &a), ("b", &b), ("b+", &b), ("-profile", &b)]);
        let read = move || expand(&instructions, &text);
        prop_assert!(std::thread::Builder::new().stack_size(8 << 20).spawn(read).unwrap().join().is_ok());
    }

    #[test]
    fn text_without_macros_is_unchanged(text in r"[^$\\/]*") {
        prop_assert_eq!(expand(&instructions(&[]), &text), (text, Diagnostics::new()));
    }

    #[test]
    fn an_escaped_macro_is_text(text in r"([a-z{}() ]|\$[{(])*") {
        prop_assert_eq!(expand(&instructions(&[]), &text.replace('$', "\\$")), (text, Diagnostics::new()));
    }

    #[test]
    fn patterns_never_panic(first in fragments(), second in fragments(), text in fragments()) {
        let pattern = first + &second;
        let _ = Selector::new(&pattern).map(|selector| selector.replace(&text, &second));
        let _ = Glob::new(&pattern).map(|glob| glob.matches(&text));
        let _ = Selector::loose(&pattern).map(|selector| selector.finds(&text));
        let _ = JavaRegex::new(&pattern).map(|regex| regex.replace_all(&text, &second));
    }

    /// An empty group forces the same pattern through the regex engine.
    #[test]
    fn plain_selectors_agree_with_the_regex_engine(pattern in "[ab.][ab.*|]{0,6}", text in "[ab.]{0,6}") {
        let (plain, regex) = (Selector::new(&pattern).unwrap(), Selector::new(&format!("(){pattern}")).unwrap());
        prop_assert_eq!(plain.matches(&text), regex.matches(&text));
    }

    #[test]
    fn any_bytes_are_properties(bytes in prop::collection::vec(any::<u8>(), 0..40)) {
        Properties::parse(&bytes, "a", &mut Diagnostics::new());
        Properties::parse_java(&bytes, "a", &mut Diagnostics::new());
    }

    #[test]
    fn a_bnd_file_without_warnings_is_a_java_file(text in r"([aé=: #\n\r]|\\|\\u00e9|\\u){0,12}") {
        let mut out = Diagnostics::new();
        let bnd = Properties::parse(text.as_bytes(), "a", &mut out);
        // The two disagree on a line that holds only a backslash, or ends in two.
        let is_disputed = |line: &str| line.trim() == "\\" || line.ends_with("\\\\");
        if out.is_empty() && !text.split(['\n', '\r']).any(is_disputed) {
            prop_assert_eq!(bnd, Properties::parse_java(text.as_bytes(), "a", &mut out));
        }
    }
}

//! Tables of inputs with the results that bnd gives, and seeded properties.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use sheaf_osgi::{
    Clause, Filter, HeaderError, Layout, Manifest, Param, Version, VersionRange, clean_version, parse_header,
    print_header,
};

#[test]
fn headers_are_read_as_leniently_as_bnd_reads_them() {
    for (written, printed) in [
        ("a ; b ;x = 1 , ,c,", "a;x=1,b;x=1,c"),
        ("a;x='it\\'s';y=c d;z:=\"1.0\"", "a;x=\"it's\";y=\"c d\";z:=\"1.0\""),
        ("a;x:List<String>=\"a\\,b\";y:String=1", "a;x:List<String>=\"a\\,b\";y=1"),
        ("target=source;x=a\\,b", "target=source;x=\"a\\,b\""),
        ("it's,b~", "it's,b"),
        ("a;x=1\"2\"", "a;x=\"1\\\"2\\\"\""),
    ] {
        let (clauses, errors) = parse_header(written);
        assert_eq!((print_header(&clauses).as_str(), errors), (printed, Vec::new()), "{written}");
    }
}

#[test]
fn faults_in_a_header_are_named() {
    for (written, fault) in [
        ("a;x=\"open", HeaderError::UnclosedQuote(5)),
        (";x=1", HeaderError::MissingName("x".into())),
        ("a;x=1;b", HeaderError::LateName("b".into())),
        ("a;=1", HeaderError::MissingKey),
        ("a;x=", HeaderError::MissingValue("x".into())),
        ("a;x=;y=1", HeaderError::EmptyValue("x".into())),
        ("a;x=1;x=2", HeaderError::RepeatedKey("x".into())),
    ] {
        assert_eq!(parse_header(written).1, [fault], "{written}");
    }
}

#[test]
fn a_backslash_never_takes_the_quote_after_it() {
    for (value, printed) in [(r"C:\", r#""C:\\""#), (r#"a\"b"#, r#""a\\\"b""#), (r"a\,\\", r#""a\,\\""#)] {
        let clause = Clause::new("a", sheaf_osgi::Params::default().with("x", value));
        let header = print_header([&clause, &clause]);
        assert_eq!(header, format!("a;x={printed},a;x={printed}"));
        assert_eq!(print_header(&parse_header(&header).0), header);
    }
}

#[test]
fn parameters_sort_as_in_a_dictionary() {
    let mut clause = parse_header("a;-import:=1;foo:=1;Tags=1;sizes=1;s.t=1;s_t=1;s1=1").0.remove(0);
    clause.params.sort();
    assert_eq!(clause.to_string(), "a;s_t=1;s.t=1;s1=1;sizes=1;Tags=1;foo:=1;-import:=1");
}

#[test]
fn loose_versions_are_mended_as_bnd_mends_them() {
    for (loose, mended) in [
        ("01.2", "01.2"),
        ("1.02-a", "1.2.0.a"),
        ("1.2.3.4.5", "1.2.3.5"),
        ("1.0b2", "1.0.0.0b2"),
        ("1.2.3-a+b.c", "1.2.3.abc"),
        ("1.20240131101500", "1.0.0.20240131101500"),
        ("1.2.", "1.2.0"),
        ("[1.0-a, 2)", "[1.0.0.a,2)"),
        ("trunk", "trunk"),
    ] {
        assert_eq!(clean_version(loose), mended);
    }
}

#[test]
fn filters_match_and_name_their_faults() {
    let values =
        |key: &str| [("name", "a(b)c"), ("version", "1.10")].iter().find(|it| it.0 == key).map(|it| it.1.to_owned());
    for (filter, expected) in [
        ("(&(version>=1.9)(!(version>=2)))", true),
        ("(|(name=x)(name=a\\(*\\)c))", true),
        ("(name~=A\\(B\\) C)", true),
        ("(absent=*)", false),
    ] {
        assert_eq!(Filter::parse(filter).unwrap().matches(&values), expected, "{filter}");
    }
    assert_eq!(Filter::parse("(&(a=1)").unwrap_err().to_string(), "expected ) at character 8");
    assert!(Filter::parse(&"(!".repeat(100_000)).unwrap_err().expected.contains("100 levels"));
}

#[test]
fn a_manifest_fault_has_its_line() {
    assert_eq!(Manifest::parse(b"A: 1\r\n\x1A").unwrap().main.get("A"), Some("1"));
    assert_eq!(Manifest::parse(b"A: 1\r\n folded\r\nno colon\r\n").unwrap_err().line, 3);
    assert_eq!(Manifest::parse(b"A: 1\n\nB: 2\n").unwrap_err().line, 3);
}

fn version() -> impl Strategy<Value = Version> {
    (0..4_u32, 0..4_u32, 0..4_u32, "[a-b_1-]{0,2}").prop_map(|(major, minor, micro, qualifier)| Version {
        major,
        minor,
        micro,
        qualifier,
    })
}

fn clause() -> impl Strategy<Value = Clause> {
    let param = ("[a-z][a-z.-]{0,3}:?", "[ -\\[\\]-~é]{0,8}").prop_map(|(key, value)| Param { key, kind: None, value });
    ("[a-z*!][a-z./=*]{0,6}", prop::collection::vec(param, 0..4))
        .prop_map(|(name, params)| Clause::new(name, params.into_iter().collect()))
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn printed_clauses_are_read_back(clauses in prop::collection::vec(clause(), 0..4)) {
        prop_assert_eq!(parse_header(&print_header(&clauses)), (clauses, Vec::new()));
    }

    #[test]
    fn parse_print_parse_is_stable(text in "[a-c;,=:. ]{0,24}") {
        let clauses = parse_header(&text).0;
        prop_assert_eq!(parse_header(&print_header(&clauses)).0, clauses);
    }

    #[test]
    fn a_printed_version_is_read_back_and_needs_no_mending(version in version()) {
        prop_assert_eq!(clean_version(&version.to_string()), version.to_string());
        prop_assert_eq!(Version::parse(&version.to_string()), Some(version));
    }

    #[test]
    fn a_version_that_starts_with_a_number_is_mended_to_a_valid_one(text in "[0-9]{1,3}[.+-][0-9a-zé.+_-]{0,12}") {
        prop_assert!(Version::parse(&clean_version(&text)).is_some(), "{}", clean_version(&text));
    }

    #[test]
    fn a_range_and_its_filter_agree(low in version(), high in prop::option::of(version()), ends: (bool, bool), probe in version()) {
        let range = VersionRange { low, includes_low: ends.0 || high.is_none(), includes_high: ends.1 && high.is_some(), high };
        prop_assert_eq!(VersionRange::parse(&range.to_string()), Some(range.clone()));
        let filter = Filter::parse(&range.to_filter("version")).unwrap();
        prop_assert_eq!(filter.matches(&|_| Some(probe.to_string())), range.contains(&probe));
    }

    #[test]
    fn a_filter_fault_lies_within_the_text(text in "[()&|!=<>~*\\\\aé ]{0,16}") {
        prop_assert!(Filter::parse(&text).err().is_none_or(|fault| fault.at <= text.chars().count()));
    }

    #[test]
    fn a_folded_manifest_is_read_back(name in "X[A-Za-z-]{0,60}", value in "[ -~é€😀]{0,300}", section in "[a-zé/]{1,100}") {
        let mut manifest = Manifest::default();
        manifest.main.set("Manifest-Version", "1.0");
        manifest.main.set(&name, value.clone());
        manifest.sections.entry(section).or_default().set(&name, value);
        let bytes = manifest.to_bytes(Layout::Compact);
        prop_assert!(bytes.split_inclusive(|byte| *byte == b'\n').all(|line| line.len() <= 72 && str::from_utf8(line).is_ok()));
        prop_assert_eq!(Manifest::parse(&bytes), Ok(manifest));
    }
}

use sheaf_diagnostics::{Diagnostics, Place, Severity};
use sheaf_instructions::{Properties, decode_text, is_true};

use crate::{codes, messages};

type Parse = fn(&[u8], &str, &mut Diagnostics) -> Properties;

fn read(parse: Parse, text: &str) -> (String, Diagnostics) {
    let mut out = Diagnostics::new();
    let properties = parse(text.as_bytes(), "shop.bnd", &mut out);
    (properties.iter().map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join("|"), out)
}

#[test]
fn both_syntaxes_read_clean_text_alike() {
    for (text, expected) in [
        ("a=1\nb:2\nc 3\n d\t=\t4  \ne = = 5\nf:", "a=1|b=2|c=3|d=4  |e== 5|f="),
        ("#a=1\\\nb=2\n  !c=3\nd=4 # 5", "b=2|d=4 # 5"),
        ("a=1,\\\n   2\\\n\nb=1\\\n#2\nc=\\\n  x\nd\\\n  e=1\nf=x\\", "a=1,2|b=1#2|c=x|de=1|f=x"),
        ("a=1\rb=2\r\nc=3\\\r\n 4\\\r 5", "a=1|b=2|c=345"),
        ("b=\\\\\\\n y", "b=\\y"),
        (r#"a=\t\n\u00e9\ud83d\ude00\\\:\=\#\""#, "a=\t\né😀\\:=#\""),
        ("[live]a+=1\n-b: \"x\" ,'y';z", "-b=\"x\" ,'y';z|[live]a+=1"),
    ] {
        for parse in [Properties::parse, Properties::parse_java] {
            assert_eq!(read(parse, text), (expected.to_owned(), Diagnostics::new()), "{text:?}");
        }
    }
}

#[test]
fn of_two_values_the_last_counts_and_only_a_bnd_file_warns() {
    let (properties, out) = read(Properties::parse, "a=1\na=2");
    let warning = "a is set twice, so its earlier value in line 1 has no effect";
    assert_eq!((properties.as_str(), messages(&out, Severity::Warning).as_slice()), ("a=2", &[warning][..]));
    assert_eq!(read(Properties::parse_java, "a=1\na=2"), ("a=2".to_owned(), Diagnostics::new()));
}

#[test]
fn bnd_files_warn_of_likely_mistakes() {
    let blank = r"Found \<whitespace>. This is allowed in a properties file but not in bnd to prevent mistakes";
    let no_value = "No value specified for key: two. An empty value should be specified as 'two:' or 'two='";
    let dropped = "Found odd number of backslashes before '.'. These are silently dropped by Java properties parsing \
        and lead to confusing behavior: <<a=x\\.y>>";
    let delimiter = "Expected a delimeter, like comma or semicolon, after a quoted string but found 'b': \
        <<Require-Bundle: a;v=\"1\"\\\n  b>>";
    let quote = "Found a quote '\"' while expecting a delimeter. You should quote the whole values, you can use both \
        single and double quotes: <<-z: \"a\"\"b\">>";
    let cases: [(&str, &str, &[&str]); 8] = [
        (
            "a=one,\\ \n  two\nb=3",
            "a=one, |b=3|two=",
            &[&format!("{blank}: <<a=one,\\ >>"), &format!("{no_value}: <<  two\nb=3>>")],
        ),
        (r"a=x\.y", "a=x.y", &[dropped]),
        ("a=x\\\\\n  :y", "a=x:y", &[]),
        (r"a=\u00g9 x", "a=? x", &[r"Invalid unicode string \u00g9: <<a=\u00g9 x>>"]),
        ("a,b=1", "a,b=1", &["Invalid property key: `a,b`: <<a,b=1>>"]),
        ("Require-Bundle: a;v=\"1\"\\\n  b", "Require-Bundle=a;v=\"1\"b", &[delimiter]),
        ("-z: \"a\"\"b\"", "-z=\"a\"\"b\"", &[quote]),
        ("Bundle-Name: \"a\"b", "Bundle-Name=\"a\"b", &[]),
    ];
    for (text, expected, warnings) in cases {
        let (properties, out) = read(Properties::parse, text);
        assert_eq!((properties.as_str(), messages(&out, Severity::Warning).as_slice()), (expected, warnings));
        assert!(!out.has_errors());
    }
}

#[test]
fn java_files_refuse_only_a_malformed_escape() {
    assert_eq!(read(Properties::parse_java, "a\\ b=\\q\nc"), ("a b=q|c=".to_owned(), Diagnostics::new()));
    assert_eq!(codes(&read(Properties::parse_java, r"a=\u12").1), ["malformed-unicode-escape"]);
}

#[test]
fn each_key_knows_its_line() {
    for parse in [Properties::parse, Properties::parse_java] {
        let properties = parse(b"# note\r\n\r\na=1,\\\r\n  2\r\nb=3", "shop.bnd", &mut Diagnostics::new());
        assert_eq!(properties.place("a"), Some(&Place::line("shop.bnd", 3)));
        assert_eq!(properties.place("b"), Some(&Place::line("shop.bnd", 5)));
    }
}

/// bnd misreads a byte-order mark and UTF-16.
#[test]
fn text_is_read_however_it_was_saved() {
    for bytes in [
        &b"a\xC3\xA9"[..],
        b"\xEF\xBB\xBFa\xC3\xA9",
        b"a\xE9",
        b"\xFF\xFEa\0\xE9\0",
        b"\xFE\xFF\0a\0\xE9",
        b"a\0\xE9\0",
        b"\0a\0\xE9",
    ] {
        assert_eq!(decode_text(bytes), "aé", "{bytes:?}");
    }
}

#[test]
fn truth() {
    for value in [" true", "no", "0", "!!", "!false", "! false", "!off", "!!x"] {
        assert!(is_true(value), "{value}");
    }
    for value in ["", " ", " false ", "FALSE", "off", "Not", "!", "!x", "! true", "!!false"] {
        assert!(!is_true(value), "{value}");
    }
}

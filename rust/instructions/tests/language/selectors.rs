use sheaf_diagnostics::Code;
use sheaf_instructions::{Glob, JavaRegex, Selector};

#[test]
fn selectors_match() {
    // The pattern, what it matches, and what it does not.
    for (pattern, yes, no) in [
        ("*", "a a.b", ""),
        ("a.b", "a.b", "axb a.b.c"),
        ("a.b.*", "a.b a.b.c a.b.", "a.bc a"),
        ("a.b*", "a.b a.b.c a.bc", "a"),
        ("a.**", "a.b", "a"),
        ("!a.*", "a a.b", "b"),
        ("*.a.*", "x.a .a x.a.b", "a x.ab"),
        ("a*a", "aa aba", "a"),
        ("a.*|b.*", "a.x b b.x", "a"),
        ("(a|b).*", "a b.c", "ab"),
        ("=a.*", "a.*", "a.b"),
        ("a.B:i", "A.b", "a"),
        ("a.B*:i", "A.bc", "a"),
        ("a?c", "abc", "ac"),
        ("a[bc]", "ab", "a[bc]"),
        ("a{b,c}", "ab ac", "a"),
        ("a+", "a+", "aa"),
        ("a$*", "a$b", "a"),
        (r"a\.b", "a.b", r"a\.b"),
        (r"a\d*", "a1 a1x", "ab"),
        ("a*~~", "ab", "b"),
        ("a/*.*", "a/b a/b.c", "b"),
    ] {
        let selector = Selector::new(pattern).unwrap();
        yes.split_whitespace().for_each(|text| assert!(selector.matches(text), "{pattern} {text}"));
        no.split_whitespace().for_each(|text| assert!(!selector.matches(text), "{pattern} {text}"));
        if let Some(stem) = selector.stem() {
            assert!(yes.split_whitespace().all(|it| it == stem || it.starts_with(&format!("{stem}."))), "{pattern}");
        }
    }
}

#[test]
fn selectors_tell_their_kind() {
    for (pattern, negated, literal, any) in [
        ("*", false, None, true),
        ("!*", true, None, false),
        ("*:i", false, None, false),
        ("", true, None, false),
        ("a.b~", false, Some("a.b"), false),
        ("!=a*", true, Some("a*"), false),
        ("=!a", false, Some("!a"), false),
        (r"a\*", false, Some("a*"), false),
    ] {
        let selector = Selector::new(pattern).unwrap();
        let kind = (selector.text(), selector.is_negated(), selector.literal(), selector.is_any());
        assert_eq!(kind, (pattern, negated, literal, any));
    }
}

#[test]
fn selectors_rename() {
    let rename = |pattern, text, replacement| Selector::new(pattern).unwrap().replace(text, replacement);
    assert_eq!(rename("(*).txt", "d/b.txt", "n/$1").as_deref(), Some("n/d/b"));
    assert_eq!(rename("a.txt", "a.txt", "n/$0").as_deref(), Some("n/a.txt"));
    // bnd also replaces the empty match at the end, which gives `n/a.txtn/`.
    assert_eq!(rename("(*)", "a.txt", "n/$1").as_deref(), Some("n/a.txt"));
    assert_eq!(rename("(*).txt", "a.xml", "$1"), None);
    assert_eq!(rename("*.txt", "a.txt", "$1"), None);
}

#[test]
fn globs() {
    let glob = Glob::new(" ({tea,jam}).t?t ").unwrap();
    assert!(glob.matches("jam.txt") && !glob.matches("jamxtxt") && !glob.matches("a/jam.txt"));
    assert_eq!(glob.replace_all("a/jam.txt", "$1.md").unwrap(), "a/jam.md");
    assert_eq!(glob.replace_all("jam.txt", "$2").unwrap_err().message, "No group 2");
}

#[test]
fn a_bad_pattern_has_the_message_of_java() {
    assert_eq!(Selector::new("(a*").unwrap_err().message, "Unclosed group near index 4\n(a.*");
    assert_eq!(Glob::new("[a").unwrap_err().message, "Unclosed character class near index 1\n[a\n ^");
    assert_eq!(JavaRegex::new("a)b").unwrap_err().message, "Unmatched closing ')' near index 0\na)b\n^");
}

/// The answers are those of bnd 7.4.0, but for the last two, on which it fails.
#[test]
fn a_loose_pattern_is_a_regular_expression_unless_it_has_a_wildcard() {
    let finds = |pattern: &&str| Selector::loose(pattern).unwrap().finds("Export q,  has 12,  private [x] a+b refs");
    let found = [
        r"Export *,  has \d+,  private",
        r"has \d{2}",
        "has .+ priv",
        "h.s",
        "^Export",
        "refs$",
        r"a\+b",
        "=Ex.ort",
        "EX.ORT:i",
        "EXPORT*:i",
        "Export.*",
        "Expo?rt",
        "Ex?ort",
        "(foo|has)",
        "{foo,has}",
        "{q,r},  *",
    ];
    assert_eq!(found.iter().filter(|it| !finds(it)).collect::<Vec<_>>(), Vec::<&&str>::new());
    assert_eq!([r"has \d,", "has .* priv", "a+b", "refs$*", "export", "private [x]"].iter().find(|it| finds(it)), None);
    assert_eq!(Selector::loose("Export (q").unwrap_err().code, Code::InvalidPattern);
}

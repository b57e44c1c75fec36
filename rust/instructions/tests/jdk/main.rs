//! Java's regular expressions, formats, dates and numbers, compared with the JDK that is on the path.

use std::io::{Seek, Write};
use std::process::Command;

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Instructions, JavaRegex, Properties, Setting};

const PICTURES: u32 = 0x2400;

/// Separated by blanks. Left out is what JDKs disagree on, such as `\b` beside a letter outside ASCII.
const PATTERNS: &str = r"
    a a* a+? a*+a (?>a+)b a{2} a{1,2}? a{2,} a{0} {2} a|ab |a (a)|b (|a)+ (a*)* (a|b)*c () (?:) (?:)* .* .+ .? . x*
    ^ $ ^a a$ ^.*$ ^* $? (?m)^ (?m)$ (?m)^.$ (?d)$ (?d). (?dm)^ (?s).+ \A \z \Z \R a\R+ \Ga
    \d \D \s \S \w+ \W \h \H \v \V (?U)\w (?U)\d (?U)\s \btea\b \Ba
    [a-c] [^a-c] []a] [^]a] [a-] [-a] [a\-c] [a[z]] [a-f&&[^bd]] [a-z&&b-d&&c] [\w&&\D] [^a[b]] [a&b] [\d-a] [.*+]
    [a~~b] [+--] [[:alpha:]] [\Q]^\E] [\x41-\x43] [\t\n] [^\s\d] [$^] [a^] [\[\]] [\p{Lu}1]
    \p{Lower} \p{Upper} \p{ASCII} \P{ASCII} \p{Alpha} \p{Digit} \p{Alnum} \p{Punct} \p{Graph} \p{Print} \p{Blank}
    \p{Cntrl} \p{XDigit} \p{Space} (?U)\p{Alpha} (?U)\p{Punct} (?U)\p{Upper} \p{L} \pL \PL \p{Lu} \p{IsL} \p{Sc} \p{Nd}
    \p{IsAlphabetic} \p{IsLatin} \p{IsDigit} \p{IsLetter} \p{sc=Greek} \p{gc=Ll} \p{InBasicLatin} \p{javaUpperCase}
    \p{javaLowerCase} \p{javaWhitespace} \p{javaLetterOrDigit} \p{javaJavaIdentifierStart}\p{javaJavaIdentifierPart}*
    (?i)tea (?i)é (?iu)é (?i)[a-c] (?i)[^A] (?iu)[é] (?i)[X-b] (?i:a)b a(?i)b|c (a(?i)b)a (?i)a(?-i)b (?i)\x41
    (?i)(a)\1 (?i)\p{Lower} (?x)a#b (?x)[a\x20] \Qa.b\E \Qa+ \Qab\E* \Q\E a\Q(|\E
    \x41 \x{e9} \0101 \07 \u00e9 \ud83d\ude00 \cI \t \n \e \. \- \/ \@ \% \< \> \# \& \~ \' \\ ] } - # é €
    (?=a) (?!a). (?<=a). (?<!a)b (?<=a|te). (?<=a{1,2})b (?=(a))a (?=a)* (?!.*\.b).* (a)\1 (a)(b)?\2 (a)\11 \2
    (?<n>.)\k<n> (?<n>a)(b)
    ( ) a) [ [a [] [^] * a** +a a{ a{x} a{2 a{2,1} \ \y \8a( \xZ \u12 \0 [c-a] (?z) (?<1>a) (?<n>a)(?<n>b) \k<n>
    \p{Nope} \p{ [\b] (? (?P<n>a)";

const TEXTS: &[&str] = &[
    "",
    "a",
    "aa",
    "aaab",
    "ab",
    "aB",
    "aA",
    "baac",
    "abcdefz",
    "tea teapot",
    "TEA",
    "a.b",
    "a+",
    "a1 B-2_$",
    "a\n",
    "a\r\nb\r",
    "\n\na\u{85}",
    "a\r\n",
    "\t\u{b}\u{a0}\u{2028}",
    "]^[\\&~:<>#",
    "éÉ€٣λ",
];

#[test]
fn regular_expressions() {
    let mut questions = Vec::new();
    for pattern in PATTERNS.split_whitespace().chain(["(?x) a  b # c\n +", "(?x)[a b]", "a b", "(?x)a\\ b"]) {
        questions.extend(TEXTS.iter().map(|text| vec!["regex", pattern, text, "<$0>"]));
    }
    for replacement in ["$1", "$2$1", "$11", "$01", "$3", "$", "$x", r"\$1", r"\\", r"\", "${n}", "${m}", "${n", ""] {
        questions.extend(["ab", "a", "x"].map(|text| vec!["regex", "(?<n>a)(b)?", text, replacement]));
    }
    compare(&questions, |fields| {
        let regex = JavaRegex::new(fields[0]).ok()?;
        Some(format!("{} {}", regex.matches(fields[1]), regex.replace_all(fields[1], fields[2]).ok()?))
    });
}

#[test]
fn formats() {
    let flags = ["", "-", "0", "+", " ", ",", "(", "#", "+0", "(,0", "-0", "+ ", "--", "1$"];
    let sizes = ["", "3", "14", ".0", ".2", "12.3", ".17"];
    let floats = "0 -0.0 1 2.5 2.675 -0.05 0.00009999 999999.5 9.9999995 -1234567.891 1e21 1.5e-300 NaN -Infinity";
    let kinds = [("doxX", "0 7 -3 1234567 -9223372036854775808"), ("eEfgG", floats), ("sShq%n", "tea straße")];
    let mut formats = Vec::new();
    for (conversions, values) in kinds {
        for (conversion, flag) in conversions.chars().flat_map(|c| flags.map(|flag| (c, flag))) {
            formats.extend(sizes.map(|size| (format!("%{flag}{size}{conversion}"), values)));
        }
    }
    formats.push(("%a".to_owned(), floats));
    for field in "HIklMSLNpzZsQBbhAaCYyjmdeRTrDFcq".chars() {
        formats.extend(["%t", "%-12T"].map(|start| (format!("{start}{field}"), "0 1709211909007 -1")));
    }
    let questions =
        formats.iter().flat_map(|(format, values)| values.split(' ').map(|value| vec!["format", format, value]));
    compare(&questions.collect::<Vec<_>>(), |fields| call("format", fields));
}

#[test]
fn dates() {
    let letters = "GyYMLwWDdFEuaHkKhmsSZXq".chars().flat_map(|c| (1..=5).map(move |count| c.to_string().repeat(count)));
    let others = ["h 'o''clock'", "''", "'a", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", "z zzzz", "é-d"];
    let patterns: Vec<String> = letters.chain(others.map(str::to_owned)).collect();
    let zones = "UTC GMT GMT+5:30 GMT-0800 GMT+2 GMT+25 Nowhere ../UTC America/New_York Europe/Berlin Asia/Tokyo PST";
    let moments = ["0", "-1", "1709211909007", "1720000000000", "1735603200000", "4118083200000"];
    let new_years: Vec<String> = (0..12)
        .flat_map(|year| (-8..8).map(move |day| ((18_262_i64 + year * 365 + day) * 86_400_000).to_string()))
        .collect();
    let mut questions: Vec<_> = new_years.iter().map(|millis| vec!["date", "YYYY w W F u", "UTC", millis]).collect();
    for (pattern, zone) in patterns.iter().flat_map(|pattern| zones.split(' ').map(move |zone| (pattern, zone))) {
        questions.extend(moments.map(|millis| vec!["date", pattern, zone, millis]));
    }
    compare(&questions, |fields| call("tstamp", fields));
}

#[test]
fn sums() {
    let lists = "0 -0 1,2 0.1,0.2 0.1,0.2,0.3 9999999 1e7 10000000,1 0.001 0.0009 1e-5,1e-6 -1234.5 1e300,1e300 \
        1e308,1e308 NaN -Infinity 1f,2D +.5 5. x 1e inf nan 1_0";
    compare(&lists.split(' ').map(|list| vec!["sum", list]).collect::<Vec<_>>(), |fields| call("sum", fields));
}

fn call(name: &str, args: &[&str]) -> Option<String> {
    let mut out = Diagnostics::new();
    let instructions = Instructions::new(Properties::default(), Setting::default());
    let text = instructions.reader().expand(&format!("${{{name};{}}}", args.join(";")), None, &mut out);
    (!out.has_errors()).then_some(text)
}

/// Each question starts with its kind, which `ours` does not get.
fn compare(questions: &[Vec<&str>], ours: impl Fn(&[&str]) -> Option<String>) {
    let mut input = tempfile::tempfile().unwrap();
    for question in questions {
        writeln!(input, "{}", question.iter().copied().map(pictured).collect::<Vec<_>>().join("\t")).unwrap();
    }
    input.rewind().unwrap();
    let oracle = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/jdk/Oracle.java");
    let output = Command::new("java").arg(oracle).stdin(input).output().expect("JDK 11 or later is on the path");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let answers = String::from_utf8(output.stdout).unwrap();
    assert_eq!(answers.lines().count(), questions.len());
    let differences: Vec<String> = (questions.iter().zip(answers.lines()))
        .map(|(question, java)| (question, java, pictured(ours(&question[1..]).as_deref().unwrap_or("refused"))))
        .filter(|(_, java, sheaf)| java != sheaf)
        .map(|(question, java, sheaf)| format!("{question:?}: Java {java:?}, Sheaf {sheaf:?}"))
        .collect();
    assert!(differences.is_empty(), "{} differences:\n{}", differences.len(), differences.join("\n"));
}

fn pictured(text: &str) -> String {
    text.chars().map(|c| if c < ' ' { char::from_u32(PICTURES + u32::from(c)).unwrap() } else { c }).collect()
}

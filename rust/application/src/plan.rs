//! The file from which the launcher reads what to start, in the format of `java.util.Properties`. `Plan.java` reads it,
//! and both sides ship together, so it has no version.

use std::collections::BTreeMap;
use std::fmt::Write;

/// `bundles` has the source and the start level of each. `path` is only for an executable jar.
pub fn text<'a>(
    path: &[String],
    bundles: impl Iterator<Item = (&'a str, u32)>,
    properties: &[(String, String)],
) -> String {
    let mut text = String::new();
    let mut line = |key: &str, value: &str| _ = writeln!(text, "{}={}", escaped(key), escaped(value));
    for (number, jar) in path.iter().enumerate() {
        line(&format!("path.{number}"), jar);
    }
    for (number, (source, level)) in bundles.enumerate() {
        line(&format!("bundle.{number}"), source);
        line(&format!("bundle.{number}.level"), &level.to_string());
    }
    for (key, value) in properties.iter().map(|(key, value)| (key, value)).collect::<BTreeMap<_, _>>() {
        line(&format!("property.{key}"), value);
    }
    text
}

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '\\' | ' ' | '=' | ':' => escaped.extend(['\\', c]),
            '!'..='~' => escaped.push(c),
            _ => c.encode_utf16(&mut [0; 2]).iter().for_each(|unit| _ = write!(escaped, "\\u{unit:04X}")),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_last_value_of_a_key_counts_and_is_ascii() {
        let properties = [("a b", "1"), ("a b", " C:\\é=\n😀")].map(|(key, value)| (key.to_owned(), value.to_owned()));
        assert_eq!(
            super::text(&[], [("x.jar", 3)].into_iter(), &properties),
            "bundle.0=x.jar\nbundle.0.level=3\nproperty.a\\ b=\\ C\\:\\\\\\u00E9\\=\\u000A\\uD83D\\uDE00\n"
        );
    }
}

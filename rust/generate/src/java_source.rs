//! What the text of an expanded template says about its file: its package, and whether it is Java.

use std::ffi::OsString;
use std::path::Path;

const KINDS: [&str; 4] = ["class", "enum", "interface", "record"];
const MODIFIERS: [&str; 8] = ["abstract", "final", "non", "-", "open", "public", "sealed", "strictfp"];
/// Languages whose files can start as those of Java do.
const OTHER_LANGUAGES: [&str; 14] =
    ["cpp", "cs", "dart", "groovy", "h", "hpp", "js", "kt", "proto", "py", "rb", "scala", "thrift", "ts"];

/// The name in the first `package` statement outside comments.
pub fn package(source: &str) -> Option<&str> {
    let mut tokens = tokens(source).skip_while(|token| *token != "package").skip(1);
    let name = tokens.next().filter(|name| name.split('.').all(|part| part.starts_with(is_word)));
    name.filter(|_| tokens.next() == Some(";"))
}

/// Java source gets the extension `java`. Anything else keeps the template's name.
pub fn file_name(template: &Path, source: &str) -> OsString {
    let stem = Path::new(template.file_stem().unwrap_or_default());
    let extensions = [template.extension(), stem.extension()];
    let is_other = extensions.into_iter().flatten().any(|it| OTHER_LANGUAGES.iter().any(|other| it == *other));
    let stem = if stem.extension().is_some_and(|it| it == "java") { stem.with_extension("") } else { stem.to_owned() };
    if is_other || !is_java(source, &stem) || template.extension().is_some_and(|it| it == "java") {
        return template.file_name().unwrap_or_default().to_owned();
    }
    stem.with_added_extension("java").into_os_string()
}

/// Whether only statements of `package` and `import`, annotations and modifiers stand before what the file declares.
fn is_java(source: &str, stem: &Path) -> bool {
    let mut tokens = tokens(source).peekable();
    while let Some(token) = tokens.next() {
        match token {
            "package" | "import" => _ = tokens.find(|token| *token == ";"),
            "@" if tokens.next_if(|name| *name != "interface").is_some() && tokens.next_if_eq(&"(").is_some() => {
                let mut depth = 1;
                _ = tokens.find(|token| {
                    depth += i32::from(*token == "(") - i32::from(*token == ")");
                    depth == 0
                });
            }
            "@" | ";" => {}
            "module" => return stem == "module-info",
            _ if MODIFIERS.contains(&token) => {}
            _ => {
                let follows = |token| ["{", "<", "(", "extends", "implements", "permits"].contains(&token);
                return KINDS.contains(&token) && tokens.nth(1).is_some_and(follows);
            }
        }
    }
    stem == "package-info"
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '$' | '.')
}

/// The dotted names and the punctuation outside comments and strings.
fn tokens(mut source: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        loop {
            source = source.trim_start();
            let Some((start, end)) =
                [("//", "\n"), ("/*", "*/"), ("\"", "\"")].into_iter().find(|it| source.starts_with(it.0))
            else {
                break;
            };
            let rest = &source[start.len()..];
            let is_escaped =
                |at: usize| end == "\"" && rest[..at].bytes().rev().take_while(|it| *it == b'\\').count() % 2 == 1;
            source = &rest[rest.match_indices(end).find(|(at, _)| !is_escaped(*at))?.0 + end.len()..];
        }
        let length = source.find(|c| !is_word(c)).unwrap_or(source.len()).max(source.chars().next()?.len_utf8());
        let token;
        (token, source) = source.split_at(length);
        Some(token)
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_package_is_read_from_the_statement() {
        for (source, expected) in [
            ("package a.b;", Some("a.b")),
            ("/* package no; */ // package no;\n@Note(\"package no;\") package\ta.b ;", Some("a.b")),
            ("class Subpackage { int x; }", None),
            ("package ../../up;", None),
        ] {
            assert_eq!(super::package(source), expected, "{source}");
        }
    }

    #[test]
    fn only_java_source_is_renamed() {
        for (template, source, expected) in [
            ("Size.tpl", "package a; import b.*; @B(x = (1), y = \"\\\")\") @C public enum Size {}", "Size.java"),
            ("Loose.jav", "// a note\nclass Loose<T> {}", "Loose.java"),
            ("Mark.java.in", "public @interface Mark {}", "Mark.java"),
            ("Bare", "non-sealed interface Bare extends Top {}", "Bare.java"),
            ("package-info.tpl", "@Version(\"1\") package a;", "package-info.java"),
            ("module-info.tpl", "open module a {}", "module-info.java"),
            ("notes.txt", "class sizes are small", "notes.txt"),
            ("list.txt", "package a;", "list.txt"),
            ("Size.proto", "package a; enum Size {}", "Size.proto"),
            ("Size.kt.tpl", "class Size(val n: Int)", "Size.kt.tpl"),
        ] {
            assert_eq!(super::file_name(template.as_ref(), source), expected);
        }
    }
}

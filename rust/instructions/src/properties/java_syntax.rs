//! The syntax of `java.util.Properties`.

use std::sync::Arc;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};

use super::{Properties, control_escape, is_blank, unicode_escape};

pub fn parse(text: &str, file: &str, out: &mut Diagnostics) -> Properties {
    let file: Arc<str> = file.into();
    let mut properties = Properties::default();
    let mut lines = text.split('\n').map(|line| line.trim_start_matches(is_blank)).zip(1..);
    while let Some((first, number)) = lines.next() {
        if first.starts_with(['#', '!']) {
            continue;
        }
        let mut entry = first.to_owned();
        let mut last = first;
        while (last.len() - last.trim_end_matches('\\').len()) % 2 == 1 {
            entry.pop();
            last = lines.next().map_or("", |(line, _)| line);
            entry.push_str(last);
        }
        if entry.is_empty() {
            continue;
        }
        let place = Place::line(file.clone(), number);
        let (key, value) = split(&entry);
        match (unescape(key), unescape(value)) {
            (Some(key), Some(value)) => properties.set(key, value, Some(place)),
            _ => out.push(
                Diagnostic::error(Code::MalformedUnicodeEscape, "Malformed \\uxxxx encoding.")
                    .culprit(key)
                    .at(place)
                    .remedy("Write four hexadecimal digits after \\u, or double the backslash."),
            ),
        }
    }
    properties
}

fn split(entry: &str) -> (&str, &str) {
    let mut escaped = false;
    let end = entry.find(|c| {
        let ends = !escaped && (c == '=' || c == ':' || is_blank(c));
        escaped = !escaped && c == '\\';
        ends
    });
    let (key, rest) = entry.split_at(end.unwrap_or(entry.len()));
    let rest = rest.trim_start_matches(is_blank);
    (key, rest.strip_prefix(['=', ':']).unwrap_or(rest).trim_start_matches(is_blank))
}

fn unescape(mut text: &str) -> Option<String> {
    let mut plain = String::new();
    while let Some((before, after)) = text.split_once('\\') {
        plain.push_str(before);
        let (c, length) = match after.chars().next()? {
            'u' => unicode_escape(&after[1..]).map(|(c, length)| (c, length + 1))?,
            other => (control_escape(other).unwrap_or(other), other.len_utf8()),
        };
        plain.push(c);
        text = &after[length..];
    }
    Some(plain + text)
}

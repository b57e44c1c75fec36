//! What functions and methods do to texts.

use std::fmt::Write;

use sheaf_instructions::JavaRegex;
use sheaf_xml::Escaping;

use super::{Done, failure, fits, markdown, within};
use crate::data::Data;

const MAX_FRACTION_DIGITS: usize = 340;
/// Not a character, so no text holds it.
const CUT: &str = "\u{FFFF}";

pub fn capital(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

pub fn replace(text: &str, old: &str, new: &str) -> Done<String> {
    fits(text.matches(old).count().saturating_mul(new.len())).map(|()| text.replace(old, new))
}

/// Java's `split`, which drops the empty parts at the end.
pub fn split(text: &str, pattern: &str) -> Done<Vec<String>> {
    if text.is_empty() {
        return Ok(vec![String::new()]);
    } else if pattern.is_empty() {
        return Ok(text.chars().map(String::from).collect());
    }
    let marked = JavaRegex::new(pattern)?.replace_all(text, CUT)?;
    Ok(marked.trim_end_matches(CUT).split_terminator(CUT).map(str::to_owned).collect())
}

pub fn escape(text: String, strategy: &Data) -> Done<String> {
    match strategy.text().to_ascii_lowercase().as_str() {
        "false" | "none" => Ok(text),
        "true" | "html" => Ok(Escaping::QUOTED.apply(&text)),
        "markdown" => Ok(markdown::escape(&text)),
        "js" | "javascript" => Ok(text.encode_utf16().fold(String::new(), |mut to, unit| {
            match u8::try_from(unit).map(char::from) {
                Ok(c @ ('"' | '\'' | '\\' | '\n' | '\r' | '\t')) => to.extend(c.escape_default()),
                Ok('/') => to.push_str("\\/"),
                Ok(c @ ' '..='~') => to.push(c),
                _ => _ = write!(to, "\\u{unit:04X}"),
            }
            to
        })),
        other => Err(failure(format!("the ways to escape are html, js, markdown and false, not {other}"))),
    }
}

/// `kept` is such as `<b><i>`.
pub fn without_tags(mut text: &str, kept: &str) -> String {
    let mut rest = String::new();
    while let Some((before, inner)) = text.split_once('<') {
        let is_tag = inner.starts_with(|c: char| c.is_ascii_alphabetic() || "/!?".contains(c));
        let name = inner.trim_start_matches('/').split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        rest.push_str(before);
        text = if is_tag && !kept.contains(&format!("<{name}>")) {
            inner.split_once('>').map_or("", |(_, after)| after)
        } else {
            rest.push('<');
            inner
        };
    }
    rest + text
}

/// A text, or a map's members, as a form sends them.
pub fn query(value: &Data) -> String {
    let encoded = |text: &str| {
        text.bytes().fold(String::new(), |mut to, byte| {
            match char::from(byte) {
                ' ' => to.push('+'),
                c if c.is_ascii_alphanumeric() || "*-._".contains(c) => to.push(c),
                _ => _ = write!(to, "%{byte:02X}"),
            }
            to
        })
    };
    let Data::Map(members) = value else { return encoded(&value.text()) };
    members.iter().map(|(name, it)| format!("{}={}", encoded(name), encoded(&it.text()))).collect::<Vec<_>>().join("&")
}

/// `marks` may hold the decimal mark, and then that between thousands.
pub fn number(value: f64, digits: usize, marks: &[String]) -> Done<String> {
    within(digits, MAX_FRACTION_DIGITS, "digits after the point")?;
    let text = format!("{:.digits$}", value.abs());
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let mark = |index: usize| marks.get(index).and_then(|mark| mark.chars().next());
    let mut result = if value < 0.0 { "-" } else { "" }.to_owned();
    for (index, digit) in whole.chars().enumerate() {
        result.extend(mark(1).filter(|_| index > 0 && (whole.len() - index) % 3 == 0).into_iter().chain([digit]));
    }
    result.extend((digits > 0).then(|| mark(0).unwrap_or('.')));
    Ok(result + fraction)
}

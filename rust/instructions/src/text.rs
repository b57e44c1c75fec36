//! Text in bnd's language: its truth, its line ends, and paths and macros in it.

use std::borrow::Cow;
use std::path::Path;

use crate::java::string::trim;

/// Whether bnd takes `value` for true: all but blank text, `false`, `off` and `not` is, and a leading `!` negates.
pub fn is_true(value: &str) -> bool {
    let mut value = trim(value);
    let mut negated = false;
    while let Some(rest) = value.strip_prefix('!').filter(|rest| !rest.is_empty()) {
        value = trim(rest);
        negated = !negated;
    }
    negated == ["", "!", "false", "off", "not"].iter().any(|word| value.eq_ignore_ascii_case(word))
}

/// Reads seconds since 1970, or a time such as `2024-01-31T12:00:00Z`. One without an offset is in UTC.
pub fn parse_timestamp(text: &str) -> Option<i64> {
    let instant = |text: &str| text.parse().ok().map(jiff::Timestamp::as_second);
    let seconds = text.parse().ok().filter(|seconds| *seconds >= 0);
    seconds.or_else(|| instant(text)).or_else(|| instant(&format!("{text}Z")))
}

/// The truth of a macro's condition, which is not [`is_true`]: `0` is false, while `off` and `!` mean nothing.
pub(crate) fn is_truthy(value: &str) -> bool {
    let value = trim(value);
    !["", "false", "0", "0.0"].iter().any(|word| value.eq_ignore_ascii_case(word))
}

/// The text with each `\r\n` and lone `\r` turned to `\n`.
pub(crate) fn unix_lines(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

/// The start of a text that may be too long for a message.
pub(crate) fn excerpt(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(120) {
        Some((end, _)) => format!("{}...", &text[..end]).into(),
        None => text.into(),
    }
}

/// Escapes each `$` that would start a macro.
pub fn without_macros(text: &str) -> String {
    if !text.contains('$') {
        return text.to_owned();
    }
    "{([<«‹".chars().fold(text.to_owned(), |text, open| text.replace(&format!("${open}"), &format!("\\${open}")))
}

/// The path with forward slashes on every platform, because a backslash is an escape in bnd's language.
pub(crate) fn slashed(path: &Path) -> String {
    let text = path.to_string_lossy();
    if cfg!(windows) { text.replace('\\', "/") } else { text.into_owned() }
}

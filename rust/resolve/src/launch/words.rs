//! The notations of the instructions for a launcher.

use std::time::Duration;

use sheaf_osgi::split_list;

const UNITS: [(&str, u64); 5] =
    [("milliseconds", 1), ("seconds", 1000), ("minutes", 60_000), ("hours", 3_600_000), ("days", 86_400_000)];

/// A number of milliseconds, or a number and a unit.
pub fn duration(text: &str) -> Option<Duration> {
    let (number, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let (_, millis) = UNITS.iter().find(|(name, _)| unit.is_empty() || unit.trim().eq_ignore_ascii_case(name))?;
    Some(Duration::from_millis(number.parse::<u64>().ok()?.checked_mul(*millis)?))
}

pub fn pairs(text: &str) -> Vec<(String, String)> {
    let pair = |item: &str| {
        let (key, value) = item.split_once('=').unwrap_or((item, ""));
        (key.trim().to_owned(), unquoted(value.trim()).to_owned())
    };
    split_list(text).into_iter().map(pair).collect()
}

fn unquoted(text: &str) -> &str {
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}

/// Commas and blanks separate, unless they stand in quotes.
pub fn arguments(text: &str) -> Vec<String> {
    let (mut all, mut word, mut quote) = (Vec::new(), None::<String>, None);
    for c in text.chars() {
        match quote {
            Some(open) if c == open => quote = None,
            None if c == ',' || c.is_whitespace() => all.extend(word.take()),
            None if c == '"' || c == '\'' => {
                quote = Some(c);
                word.get_or_insert_default();
            }
            _ => word.get_or_insert_default().push(c),
        }
    }
    all.extend(word);
    all
}

//! Reading bytes as text. Nothing here reads a file, or knows what the text means.

use std::borrow::Cow;

/// Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Latin-1.
pub fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => narrow(rest),
        [0xFF, 0xFE, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => wide(rest, u16::from_be_bytes),
        // Configuration starts with an ASCII character, which UTF-16 pairs with a zero.
        [1..=0x7F, 0, ..] if bytes.len().is_multiple_of(2) => wide(bytes, u16::from_le_bytes),
        [0, 1..=0x7F, ..] if bytes.len().is_multiple_of(2) => wide(bytes, u16::from_be_bytes),
        _ => narrow(bytes),
    }
}

fn narrow(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), Cow::Borrowed)
}

fn wide(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

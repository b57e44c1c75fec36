//! Giving `-runbundles` a new value, while every other byte of the file stays.

use std::ops::Range;

pub const KEY: &str = "-runbundles";

/// The file with these entries in the place of the old ones, or else at its end, laid out as bnd does it. No entries
/// remove the key.
pub fn with_runbundles(bytes: &[u8], entries: &[String]) -> Vec<u8> {
    let unit: Option<fn(u16) -> [u8; 2]> = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Some(u16::to_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Some(u16::to_be_bytes),
        _ => None,
    };
    let marks: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
    let mark = marks.into_iter().find(|mark| bytes.starts_with(mark)).unwrap_or_default();
    let body = match unit {
        Some(unit) => {
            let text = replaced(sheaf_instructions::decode_text(bytes).as_bytes(), entries);
            String::from_utf8_lossy(&text).encode_utf16().flat_map(unit).collect()
        }
        None => replaced(&bytes[mark.len()..], entries),
    };
    [mark, &body].concat()
}

fn replaced(text: &[u8], entries: &[String]) -> Vec<u8> {
    let line_end = match text.iter().position(|byte| b"\r\n".contains(byte)).map(|at| &text[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    };
    let indent = if entries.len() > 1 { format!("\\{line_end}\t") } else { String::new() };
    let lines: Vec<_> = entries.iter().map(|entry| format!("{indent}{entry}")).collect();
    let new = format!("{KEY}: {}", lines.join(","));
    if let Some(old) = last_entry(text) {
        // A comment among the old entries moves above the key, where it needs no backslash.
        let lines = text[old.clone()].split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
        let comments = lines.filter(|line| matches!(line.first(), Some(b'#' | b'!')));
        let comments =
            comments.flat_map(|line| [line.strip_suffix(b"\\").unwrap_or(line).trim_ascii_end(), line_end.as_bytes()]);
        let (new, rest) = (new.as_bytes(), &text[old.end..]);
        let (new, rest) = if entries.is_empty() {
            (&[][..], rest.strip_prefix(line_end.as_bytes()).unwrap_or(rest))
        } else {
            (new, rest)
        };
        return [&text[..old.start]].into_iter().chain(comments).chain([new, rest]).collect::<Vec<_>>().concat();
    }
    // A backslash at the very end would join the new line to the last.
    let is_open = !text.is_empty() && !text.ends_with(b"\n") && !text.ends_with(b"\r");
    let breaks = usize::from(is_open) + usize::from(text.trim_ascii_end().ends_with(b"\\"));
    [text, line_end.repeat(breaks).as_bytes(), new.as_bytes()].concat()
}

/// The lines that `-runbundles` takes.
pub fn lines_of_runbundles(text: &str) -> Vec<&str> {
    let entry = last_entry(text.as_bytes()).and_then(|range| text.get(range)).unwrap_or_default();
    entry.split(['\r', '\n']).filter(|line| !line.is_empty()).collect()
}

/// Where the `-runbundles` stands that counts.
fn last_entry(text: &[u8]) -> Option<Range<usize>> {
    let (mut start, mut last) = (0, None);
    while start < text.len() {
        let end = entry_end(text, start);
        let rest = text[start..end].trim_ascii_start().strip_prefix(KEY.as_bytes());
        if rest.is_some_and(|rest| rest.first().is_none_or(|next| b":= \t\\".contains(next))) {
            last = Some(start..end);
        }
        start = end + 1;
    }
    last
}

/// Where the comment or entry ends that starts here, with its continuation lines.
fn entry_end(text: &[u8], start: usize) -> usize {
    let is_comment = matches!(text[start..].iter().find(|byte| !b" \t\x0C".contains(byte)), Some(b'#' | b'!'));
    let mut at = start;
    loop {
        at += match &text[at..] {
            [] | [b'\r' | b'\n', ..] => return at,
            [b'\\', b'\r', b'\n', ..] if !is_comment => 3,
            // As in bnd, a line goes on after two backslashes too.
            [b'\\', b'\r' | b'\n', ..] if !is_comment => 2,
            _ => 1,
        };
    }
}

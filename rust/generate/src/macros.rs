//! Telling macros from the text around them, so that syntax is read first and a macro's value is only ever data.

const BRACKETS: [(char, char); 6] = [('{', '}'), ('[', ']'), ('(', ')'), ('<', '>'), ('«', '»'), ('‹', '›')];
/// Stands on both sides of a hidden macro's number. It is no character, so no text holds it.
const MARK: char = '\u{FFFF}';

/// The macros that [`hide`] took out of a text.
pub struct Hidden<'a>(Vec<&'a str>);

/// The macro that `text` starts with.
pub fn leading(text: &str) -> Option<&str> {
    let first = text.strip_prefix('$')?.chars().next()?;
    let (open, close) = BRACKETS.into_iter().find(|(open, _)| *open == first)?;
    let mut depth = 0_usize;
    let (end, _) = text.char_indices().skip(1).find(|(_, c)| {
        depth = depth + usize::from(*c == open) - usize::from(*c == close);
        depth == 0
    })?;
    Some(&text[..end + close.len_utf8()])
}

/// The text with a plain word in the place of each macro.
pub fn hide(mut text: &str) -> (String, Hidden<'_>) {
    let (mut masked, mut macros) = (String::new(), Vec::new());
    while let Some(c) = text.chars().next() {
        if let Some(found) = leading(text) {
            masked.extend([MARK.to_string(), macros.len().to_string(), MARK.to_string()]);
            macros.push(found);
            text = &text[found.len()..];
        } else {
            masked.push(c);
            text = &text[c.len_utf8()..];
        }
    }
    (masked, Hidden(macros))
}

impl Hidden<'_> {
    /// A part of the masked text, with its macros back in it.
    pub fn restore(&self, masked: &str) -> String {
        let restored = |(index, part): (usize, &str)| {
            let hidden = part.parse::<usize>().ok().filter(|_| index % 2 == 1).and_then(|number| self.0.get(number));
            (*hidden.unwrap_or(&part)).to_owned()
        };
        masked.split(MARK).enumerate().map(restored).collect()
    }
}

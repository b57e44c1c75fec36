//! Which characters of a text stand as they are. The tools whose bytes Sheaf gives each have rules of their own.

use std::fmt::Write;

#[derive(Clone, Copy)]
pub struct Escaping {
    /// The quotation marks that become entities, as `&`, `<` and `>` always do.
    pub quotes: &'static [char],
    /// Whether a character outside printable ASCII becomes a numeric reference.
    pub is_numeric: fn(char) -> bool,
    /// What stands in for a character that XML cannot hold. Without one, the character stays.
    pub substitute: Option<char>,
}

impl Escaping {
    /// Escapes only `&`, `<` and `>`.
    pub const MARKUP: Self = Self { quotes: &[], is_numeric: |_| false, substitute: None };
    /// Escapes `"` too, so that the text fits an attribute.
    pub const QUOTED: Self = Self { quotes: &['"'], ..Self::MARKUP };

    pub fn apply(self, text: &str) -> String {
        let mut escaped = String::with_capacity(text.len());
        self.append(text, &mut escaped);
        escaped
    }

    pub(crate) fn append(self, text: &str, to: &mut String) {
        // Most values are plain words, and an index has tens of thousands.
        let is_plain = |byte: u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'&' | b'<' | b'>' | b'"' | b'\'');
        if text.bytes().all(is_plain) {
            return to.push_str(text);
        }
        for c in text.chars().map(|c| self.substitute.filter(|_| is_illegal(c)).unwrap_or(c)) {
            match c {
                '&' => to.push_str("&amp;"),
                '<' => to.push_str("&lt;"),
                '>' => to.push_str("&gt;"),
                '"' if self.quotes.contains(&'"') => to.push_str("&quot;"),
                '\'' if self.quotes.contains(&'\'') => to.push_str("&apos;"),
                _ if (self.is_numeric)(c) => _ = write!(to, "&#{};", u32::from(c)),
                _ => to.push(c),
            }
        }
    }
}

fn is_illegal(c: char) -> bool {
    (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{fffe}' | '\u{ffff}')
}

#[cfg(test)]
mod tests {
    use super::Escaping;

    #[test]
    fn each_rule_applies_to_its_own_characters() {
        let text = "<&>\"'é\n\u{1}\u{ffff}";
        assert_eq!(Escaping::MARKUP.apply(text), "&lt;&amp;&gt;\"'é\n\u{1}\u{ffff}");
        assert_eq!(Escaping::QUOTED.apply(text), "&lt;&amp;&gt;&quot;'é\n\u{1}\u{ffff}");
        let ascii = Escaping { quotes: &['\''], is_numeric: |c| !matches!(c, ' '..='~'), substitute: Some(' ') };
        assert_eq!(ascii.apply(text), "&lt;&amp;&gt;\"&apos;&#233;&#10;  ");
    }
}

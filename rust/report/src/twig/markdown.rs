//! Text for a Markdown page, in which nothing reads as HTML.

/// Code between backticks on one line stays as it is, since Markdown shows that literally.
pub fn escape(mut rest: &str) -> String {
    let mut escaped = String::new();
    while let Some(start) = rest.find(['<', '>', '&', '\\', '`']) {
        escaped.push_str(&rest[..start]);
        rest = &rest[start..];
        let (length, text) = match &rest[..1] {
            "<" => (1, "&lt;"),
            ">" => (1, "&gt;"),
            "&" => (1, if is_entity(&rest[1..]) { "&amp;" } else { "&" }),
            "`" => code_span(rest).map_or((1, "\\`"), |span| (span.len(), span)),
            _ => (1, "\\\\"),
        };
        escaped.push_str(text);
        rest = &rest[length..];
    }
    escaped + rest
}

fn is_entity(after_ampersand: &str) -> bool {
    let rest = after_ampersand.trim_start_matches(|c: char| c == '#' || c.is_ascii_alphanumeric());
    rest.len() < after_ampersand.len() && rest.starts_with(';')
}

/// From the backtick at the start to the next one, if each stands alone.
fn code_span(text: &str) -> Option<&str> {
    let end = 1 + text[1..].find(['`', '\n', '\r'])?;
    let is_closed = end > 1 && text[end..].starts_with('`') && !text[end + 1..].starts_with('`');
    is_closed.then(|| &text[..=end])
}

//! The name that people see for an id, where the annotation gives none.

/// `maxHTTPRate` as `Max HTTPRate`, and `open_onSundays` as `Open on sundays`.
pub fn label(id: &str) -> String {
    let (mut label, mut follows_capital) = (String::new(), false);
    let mut letters = id.chars().peekable();
    while let Some(c) = letters.next() {
        let starts_word = c.is_uppercase() && !follows_capital;
        if (starts_word || !c.is_alphanumeric()) && !label.is_empty() && !label.ends_with(' ') {
            label.push(' ');
        }
        match c {
            _ if !c.is_alphanumeric() => {}
            _ if label.is_empty() => label.extend(c.to_uppercase()),
            _ if starts_word && !letters.peek().is_some_and(|next| next.is_uppercase()) => {
                label.extend(c.to_lowercase());
            }
            _ => label.push(c),
        }
        follows_capital = c.is_uppercase();
    }
    label
}

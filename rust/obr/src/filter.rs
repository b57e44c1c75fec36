//! A filter as Felix's bundle repository writes it.

/// Keys are in lower case, only values keep their blanks, and `<` and `>` become negations.
pub fn respelt(filter: &str) -> String {
    let (mut text, mut rest) = (String::new(), filter);
    while let Some((before, after)) = rest.split_once('(') {
        text.extend(before.split_whitespace());
        rest = after.trim_start();
        if rest.starts_with(['&', '|', '!']) {
            text.push('(');
            continue;
        }
        let mut is_escaped = false;
        let closes = |c: char| {
            let closes = c == ')' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            closes
        };
        let (item, after) = rest.split_once(closes).unwrap_or((rest, ""));
        text += &comparison(item);
        rest = after;
    }
    text.extend(rest.split_whitespace());
    text
}

fn comparison(item: &str) -> String {
    let (key, test) = item.split_at(item.find(['=', '<', '>', '~', '*']).unwrap_or(item.len()));
    let key = key.trim().to_lowercase();
    if ["<*", "*>", "~="].iter().any(|operator| test.starts_with(operator)) {
        return format!("({key}{})", test.split_whitespace().collect::<String>());
    }
    match test.split_at_checked(1) {
        Some(("<", value)) if !value.starts_with('=') => format!("(!({key}>={value}))"),
        Some((">", value)) if !value.starts_with('=') => format!("(!({key}<={value}))"),
        _ => format!("({key}{test})"),
    }
}

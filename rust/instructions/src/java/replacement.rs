//! The replacement text of `java.util.regex.Matcher`: `$1`, `${name}` and backslash escapes.

use super::Fault;
use crate::limits::{EXPANDED_BYTES, Limit};

/// Appends `template` filled in. `names` has an entry for each group but group 0; `input` is the size of the text.
pub fn append<'t>(
    template: &str,
    names: &[Option<String>],
    group: impl Fn(usize) -> &'t str,
    input: usize,
    to: &mut String,
) -> Result<(), Fault> {
    let mut chars = template.chars();
    while let Some(c) = chars.next() {
        match c {
            '\\' => to.push(chars.next().ok_or("character to be escaped is missing")?),
            '$' => {
                let (index, rest) = reference(chars.as_str(), names)?;
                to.push_str(group(index));
                chars = rest.chars();
            }
            _ => to.push(c),
        }
        if to.len() > input + EXPANDED_BYTES {
            return Err(Limit::Size.into());
        }
    }
    Ok(())
}

/// `template` filled in for a pattern without groups that matches all of `text`.
pub fn with_whole(text: &str, template: &str) -> Option<String> {
    let mut result = String::new();
    append(template, &[], |_| text, text.len(), &mut result).ok().map(|()| result)
}

fn reference<'a>(text: &'a str, names: &[Option<String>]) -> Result<(usize, &'a str), Fault> {
    if let Some(named) = text.strip_prefix('{') {
        let (name, rest) = named.split_once('}').ok_or("named capturing group is missing trailing '}'")?;
        let index = names.iter().position(|known| known.as_deref() == Some(name));
        return Ok((1 + index.ok_or_else(|| format!("No group with name {{{name}}}"))?, rest));
    }
    if text.is_empty() {
        return Err("Illegal group reference: group index is missing".into());
    }
    let (index, rest) = group_number(text, names.len()).ok_or("Illegal group reference")?;
    if index > names.len() { Err(format!("No group {index}").into()) } else { Ok((index, rest)) }
}

/// The first digit always counts; each further one only while such a group exists.
pub fn group_number(text: &str, groups: usize) -> Option<(usize, &str)> {
    let digit = |text: &str| text.bytes().next().filter(u8::is_ascii_digit).map(|b| usize::from(b - b'0'));
    let (mut index, mut rest) = (digit(text)?, &text[1..]);
    while let Some(longer) = digit(rest).map(|next| index * 10 + next).filter(|longer| *longer <= groups) {
        (index, rest) = (longer, &rest[1..]);
    }
    Some((index, rest))
}

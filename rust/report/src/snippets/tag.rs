//! The tag `${snippet title=One, description="Two, three"}` in a comment.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};

pub const START: &str = "${snippet";
const PROPERTIES: [&str; 7] =
    ["title", "description", "id", "groupName", "parentGroup", "includeDeclaration", "includeImports"];

pub struct Tag(Vec<(String, String)>);

pub fn is_in(comment: &str) -> bool {
    start(comment).is_some()
}

fn start(comment: &str) -> Option<usize> {
    let is_whole = |at: &usize| comment[at + START.len()..].starts_with(|c: char| c.is_whitespace() || c == '}');
    comment.match_indices(START).map(|(at, _)| at).find(is_whole)
}

impl Tag {
    /// The tag, and the comment without it. That is empty if the comment says nothing else.
    pub fn read(comment: &str, place: &Place, out: &mut Diagnostics) -> Option<(Self, String)> {
        let (before, body) = comment.split_at(start(comment)?);
        let Some((properties, after)) = properties(&body[START.len()..]) else {
            let error = Diagnostic::error(Code::InvalidSnippet, "A snippet tag is never closed").at(place.clone());
            out.push(error.remedy("Close its quotes, and end it with }."));
            return None;
        };
        for (name, _) in properties.iter().filter(|(name, _)| !PROPERTIES.contains(&name.as_str())) {
            let remedy = format!("Quote a value that holds a comma. The properties are {}.", PROPERTIES.join(", "));
            let message = format!("A snippet tag has the unknown property {name}");
            out.push(Diagnostic::warning(Code::InvalidSnippet, message).at(place.clone()).remedy(remedy));
        }
        let is_decoration = |text: &str| text.chars().all(|c| c.is_whitespace() || c == '*' || c == '/');
        let rest = match (before.rsplit_once('\n'), after.split_once('\n')) {
            _ if is_decoration(before) && is_decoration(after) => String::new(),
            (Some((above, left)), Some((right, below))) if is_decoration(left) && right.trim().is_empty() => {
                format!("{above}\n{below}")
            }
            _ => format!("{}{after}", before.trim_end_matches(' ')),
        };
        Some((Self(properties), rest))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    /// The flags are set unless they say otherwise.
    pub fn includes(&self, name: &str) -> bool {
        self.get(name).is_none_or(|value| !value.eq_ignore_ascii_case("false"))
    }
}

/// The properties up to the closing brace, and the text after it. A line break and its margin count as one blank.
fn properties(text: &str) -> Option<(Vec<(String, String)>, &str)> {
    let (mut properties, mut name, mut word, mut quote) = (Vec::new(), None, String::new(), None);
    let mut chars = text.chars();
    loop {
        match (chars.next()?, quote) {
            ('\n', _) => {
                let line = chars.as_str().trim_start();
                chars = line.strip_prefix('*').unwrap_or(line).trim_start_matches([' ', '\t']).chars();
                word = format!("{} ", word.trim_end());
            }
            ('\\', Some(open)) if chars.as_str().starts_with([open, '\\']) => word.extend(chars.next()),
            (c, Some(open)) if c == open => quote = None,
            (c @ ('"' | '\''), None) if word.trim().is_empty() => quote = Some(c),
            ('=', None) if name.is_none() => name = Some(std::mem::take(&mut word)),
            (c @ (',' | '}'), None) => {
                let last = std::mem::take(&mut word).trim().to_owned();
                match name.take() {
                    Some(name) => properties.push((name.trim().to_owned(), last)),
                    None if last.is_empty() => {}
                    None => properties.push((last, String::new())),
                }
                if c == '}' {
                    return Some((properties, chars.as_str()));
                }
            }
            (c, _) => word.push(c),
        }
    }
}

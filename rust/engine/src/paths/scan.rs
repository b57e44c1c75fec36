//! Finding the absolute paths in a text, by following its names on disk.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::is_there;

/// No file system has a longer name.
const MAX_NAME_CHARS: usize = 255;

/// An absolute path that exists, up to its last name that is not ASCII. Each name is as in the text, and as on disk.
pub struct Found<'a>(Vec<(&'a str, OsString)>);

impl Found<'_> {
    pub fn names(&self) -> impl Iterator<Item = (&str, &OsStr)> {
        self.0.iter().map(|(text, name)| (*text, name.as_os_str()))
    }

    pub fn on_disk(&self) -> OsString {
        self.names().flat_map(|(_, name)| [OsStr::new("/"), name]).collect()
    }
}

/// Has `respell` rewrite each such path in `text`. `on_disk` gives a name's bytes.
pub fn replace<E>(
    text: &str,
    on_disk: impl Fn(&str) -> Option<OsString>,
    respell: impl Fn(&Found<'_>) -> Result<String, E>,
) -> Result<String, E> {
    let Some(last) = text.rfind(|it: char| !it.is_ascii()) else { return Ok(text.to_owned()) };
    let (mut result, mut done) = (String::new(), 0);
    for (start, _) in text[..last].match_indices('/') {
        if start < done || !may_start_after(&text[..start]) {
            continue;
        }
        let found = follow(&text[start..], &on_disk);
        if !found.0.is_empty() {
            result += &text[done..start];
            result += &respell(&found)?;
            done = start + found.names().map(|(name, _)| 1 + name.len()).sum::<usize>();
        }
    }
    Ok(result + &text[done..])
}

/// A slash after a name continues a relative path or a URL, unless that name is an option such as `-I`.
fn may_start_after(before: &str) -> bool {
    let rest = before.trim_end_matches(|it: char| it.is_alphanumeric() || it == '.');
    rest.len() == before.len()
        || rest.strip_suffix('-').is_some_and(|it| it.ends_with([' ', '"', '\'']) || it.is_empty())
}

fn follow(mut text: &str, on_disk: impl Fn(&str) -> Option<OsString>) -> Found<'_> {
    let (mut folder, mut names) = (PathBuf::from("/"), Vec::new());
    while let Some(rest) = text.strip_prefix('/').filter(|rest| !rest.starts_with('/')) {
        let Some((written, name)) = longest_name(&folder, rest, &on_disk) else { break };
        folder.push(&name);
        names.push((written, name));
        text = &rest[written.len()..];
    }
    names.truncate(names.iter().rposition(|(written, _)| !written.is_ascii()).map_or(0, |last| last + 1));
    Found(names)
}

/// The file in `folder` whose name `text` starts with. Within a text, a name may end at any punctuation or blank.
fn longest_name<'a>(
    folder: &Path,
    text: &'a str,
    on_disk: impl Fn(&str) -> Option<OsString>,
) -> Option<(&'a str, OsString)> {
    let whole = text.split('/').next()?;
    let is_end = |it: char| it.is_ascii() && !it.is_ascii_alphanumeric();
    let chars = whole.char_indices().chain([(whole.len(), '/')]).take(MAX_NAME_CHARS + 1).skip(1);
    let ends: Vec<_> = chars.filter(|(_, it)| is_end(*it)).collect();
    let named = |&(end, _): &(usize, char)| Some((&whole[..end], on_disk(&whole[..end])?));
    ends.iter().rev().filter_map(named).find(|(_, name)| is_there(&folder.join(name)))
}

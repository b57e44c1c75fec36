//! The names of entries: their folders, their safety, and distinct ones for files that would share one.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

/// A file that wants an entry.
pub struct Claim<S> {
    /// What tells one file from another. Claims for one file under one name get one entry.
    pub source: S,
    pub name: String,
    /// The names to try in turn if another file has `name`.
    pub alternatives: Vec<String>,
}

/// A name for each claim. The first to want a name gets it, and a later one gets a name that no claim wants: one of its
/// alternatives, or else its own with a number. Case makes no difference, since a framework may unpack the files.
pub fn distinct_names<S: Eq + std::hash::Hash>(claims: &[Claim<S>]) -> Vec<String> {
    let mut taken: HashSet<_> = claims.iter().map(|claim| claim.name.to_lowercase()).collect();
    let (mut claimed, mut given) = (HashSet::new(), HashMap::new());
    let mut choose = |claim: &Claim<S>| {
        if claimed.insert(claim.name.to_lowercase()) {
            return claim.name.clone();
        }
        let dot = claim.name.rfind('.').filter(|dot| !claim.name[*dot..].contains('/'));
        let (stem, extension) = claim.name.split_at(dot.unwrap_or(claim.name.len()));
        let numbered = (2..usize::MAX).map(|number| format!("{stem}-{number}{extension}"));
        let mut candidates = claim.alternatives.iter().cloned().chain(numbered);
        candidates.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
    };
    claims
        .iter()
        .map(|claim| given.entry((&claim.source, &claim.name)).or_insert_with(|| choose(claim)).clone())
        .collect()
}

/// A name from a folder's listing, as Java spells it. macOS may list `é` as `e` and an accent, however it was written, and
/// opens the file by either. A class's own name and a POM have the composed form.
pub fn listed_name(name: &str) -> Cow<'_, str> {
    if cfg!(target_os = "macos") { composed(name) } else { name.into() }
}

fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect::<String>().into() }
}

/// The folder of an entry's name, without a final slash.
pub fn folder_of(name: &str) -> &str {
    &name[..memchr::memrchr(b'/', name.as_bytes()).unwrap_or(0)]
}

/// Whether a name stays inside any folder it is unpacked to, on any platform.
pub fn is_safe_name(name: &str) -> bool {
    let has_drive = matches!(name.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic());
    let climbs = name.contains("..") && name.split(['/', '\\']).any(|part| part == "..");
    !(name.is_empty() || has_drive || climbs || name.contains('\0') || name.starts_with(['/', '\\']))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_macos_composes_a_listed_name() {
        assert_eq!(composed("cafe\u{301}/\u{1112}\u{1161}\u{11ab}.txt"), "café/한.txt");
        assert_eq!(listed_name("e\u{301}") == "é", cfg!(target_os = "macos"));
    }

    #[test]
    fn only_a_name_that_another_file_has_changes() {
        // Each claim is its source, its name and its alternatives.
        for (claims, expected) in [
            ("1 a.jar x.jar, 2 b.jar x.jar", "a.jar b.jar"),
            ("1 a.jar, 2 A.jar x.jar, 3 a.jar X.jar y.jar", "a.jar x.jar y.jar"),
            ("1 a.jar, 2 a.jar b.jar, 3 b.jar, 4 a-2.jar", "a.jar a-3.jar b.jar a-2.jar"),
            ("1 v1.0/a, 2 v1.0/a, 1 v1.0/a, 2 v1.0/a", "v1.0/a v1.0/a-2 v1.0/a v1.0/a-2"),
        ] {
            let claim = |text: &str| {
                let words: Vec<_> = text.split(' ').map(str::to_owned).collect();
                Claim { source: words[0].clone(), name: words[1].clone(), alternatives: words[2..].to_vec() }
            };
            assert_eq!(distinct_names(&claims.split(", ").map(claim).collect::<Vec<_>>()).join(" "), expected);
        }
    }
}

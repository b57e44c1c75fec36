//! File sets such as `model/**.ecore, extra/*.{a,b}`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use sheaf_archive::{ArchiveError, normalize};
use sheaf_diagnostics::Diagnostic;
use sheaf_instructions::Glob;

enum Part {
    Name(String),
    Pattern(Glob),
    /// Any number of folders.
    Folders,
}

/// The files that a set matches. A folder stands for every file below it.
pub fn files(base: &Path, set: &str) -> Result<BTreeSet<PathBuf>, Diagnostic> {
    let (mut found, mut depth) = (BTreeSet::new(), 0);
    let patterns = set.split(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && depth == 0
    });
    for pattern in patterns.map(str::trim).filter(|pattern| !pattern.is_empty()) {
        // The project's own path may hold any character.
        let relative = Path::new(pattern).strip_prefix(base).map_or(pattern.into(), Path::to_string_lossy);
        let parts = parts(&relative)?;
        let start = if relative.starts_with('/') { Path::new("/") } else { base };
        walk(start, &parts, &mut found)?;
    }
    Ok(found)
}

fn parts(pattern: &str) -> Result<Vec<Part>, Diagnostic> {
    let mut parts = Vec::new();
    for mut name in pattern.split(['/', std::path::MAIN_SEPARATOR]).filter(|name| !name.is_empty()) {
        if name.starts_with("**") {
            parts.push(Part::Folders);
            name = &name[1..];
            if name == "*" {
                continue;
            }
        }
        let is_pattern = name.contains(['*', '?', '{', '[']);
        parts.push(if is_pattern { Part::Pattern(Glob::new(name)?) } else { Part::Name(name.to_owned()) });
    }
    if !matches!(parts.last(), Some(Part::Pattern(_) | Part::Folders)) {
        parts.push(Part::Folders);
    }
    Ok(parts)
}

/// The depth is bounded by the length of a path, because `**` follows no link to a folder.
fn walk(path: &Path, parts: &[Part], found: &mut BTreeSet<PathBuf>) -> Result<(), ArchiveError> {
    let Some((part, rest)) = parts.split_first() else {
        found.extend(path.is_file().then(|| normalize(path)));
        return Ok(());
    };
    if let Part::Name(name) = part {
        return walk(&path.join(name), rest, found);
    } else if let Part::Folders = part {
        walk(path, rest, found)?;
    }
    let children = path.is_dir().then(|| fs::read_dir(path)).transpose().map_err(ArchiveError::unreadable(path))?;
    for child in children.into_iter().flatten() {
        let child = child.map_err(ArchiveError::unreadable(path))?;
        match part {
            Part::Pattern(glob) if !glob.matches(&child.file_name().to_string_lossy()) => {}
            Part::Folders if child.file_type().is_ok_and(|kind| kind.is_dir()) => walk(&child.path(), parts, found)?,
            Part::Folders if !rest.is_empty() => {}
            _ => walk(&child.path(), rest, found)?,
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_set_matches_files() {
        let folder = tempfile::Builder::new().prefix("a[1]").tempdir().unwrap();
        fs::create_dir_all(folder.path().join("m/deep")).unwrap();
        for name in ["top.x", "m/a.x", "m/b.y", "m/deep/c.x"] {
            fs::write(folder.path().join(name), "").unwrap();
        }
        let absolute = format!("{}/m/*.y", folder.path().display());
        for (set, expected) in [
            ("m/*.x", "a.x"),
            ("m/**.x", "a.x c.x"),
            ("**/c.x, top.x", "c.x top.x"),
            ("m/**", "a.x b.y c.x"),
            ("m", "a.x b.y c.x"),
            ("*/*.{x,y}", "a.x b.y"),
            ("m/*", "a.x b.y"),
            ("m/absent/*", ""),
            (&absolute, "b.y"),
        ] {
            let found = files(folder.path(), set).unwrap();
            let names: Vec<_> = found.iter().map(|file| file.file_name().unwrap().to_string_lossy()).collect();
            assert_eq!(names.join(" "), expected, "{set}");
        }
    }
}

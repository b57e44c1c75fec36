//! File sets such as `model/**.ecore, extra/*.{a,b}`.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use sheaf_archive::{ArchiveError, Links, Resource, normalize};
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
        walk(start, &parts, &mut Links::default(), &mut found)?;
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

/// The depth is bounded by the length of a path.
fn walk(path: &Path, parts: &[Part], links: &mut Links, found: &mut BTreeSet<PathBuf>) -> Result<(), ArchiveError> {
    let Some((part, rest)) = parts.split_first() else {
        if let Some(file) = Resource::at(path) {
            file.check()?;
            found.insert(normalize(path));
        }
        return Ok(());
    };
    if let Part::Name(name) = part {
        return walk(&path.join(name), rest, links, found);
    } else if let Part::Folders = part {
        walk(path, rest, links, found)?;
    }
    let children = match path.is_dir().then(|| fs::read_dir(path)).transpose() {
        // Another program has just removed it.
        Err(cause) if cause.kind() == ErrorKind::NotFound => None,
        children => children.map_err(ArchiveError::unreadable(path))?,
    };
    for child in children.into_iter().flatten() {
        let child = child.map_err(ArchiveError::unreadable(path))?;
        let (path, kind) = (child.path(), child.file_type().ok());
        let is_linked_folder = kind.is_some_and(|kind| kind.is_symlink()) && path.is_dir();
        match part {
            Part::Pattern(glob) if !glob.matches(&sheaf_archive::listed_name(&child.file_name().to_string_lossy())) => {
            }
            _ if is_linked_folder && !links.follow(&path)? => {}
            Part::Folders if is_linked_folder || kind.is_some_and(|kind| kind.is_dir()) => {
                walk(&path, parts, links, found)?;
            }
            Part::Folders if !rest.is_empty() => {}
            _ => walk(&path, rest, links, found)?,
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(unix)]
    #[test]
    fn links_are_followed_once_around_and_only_a_selected_socket_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        for (name, other) in [("a", "../b"), ("b", "../a")] {
            fs::create_dir(path(name)).unwrap();
            fs::write(path(name).join("file.x"), "").unwrap();
            std::os::unix::fs::symlink(other, path(name).join("link")).unwrap();
        }
        std::os::unix::net::UnixListener::bind(path("a/socket")).unwrap();
        assert_eq!(files(folder.path(), "a/**.x").unwrap(), [path("a/file.x"), path("a/link/file.x")].into());
        assert!(files(folder.path(), "a/*").unwrap_err().message.contains("a/socket: it is a socket"));
    }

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

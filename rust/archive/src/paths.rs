//! Two ways to tell whether paths name one file.

use std::fs;
use std::path::{Component, Path, PathBuf};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The path without `.` and `..`, worked out from its text alone.
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => _ = normal.pop(),
            Component::ParentDir if normal.has_root() => {}
            _ => normal.push(part),
        }
    }
    normal
}

/// The path with every link resolved. It need not exist, nor need what a link names.
pub fn real_path(path: &Path) -> PathBuf {
    let mut path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    for _ in 0..MOST_LINKS {
        let existing =
            path.ancestors().find_map(|above| Some((above.canonicalize().ok()?, path.strip_prefix(above).ok()?)));
        let Some((real, missing)) = existing else { break };
        let mut missing = missing.components();
        let Some(first) = missing.next() else { return real };
        let rest = |start: PathBuf| missing.clone().fold(start, |path, part| path.join(part));
        match fs::read_link(real.join(first)) {
            Ok(link) => path = rest(real.join(link)),
            Err(_) => return normalize(&rest(real.join(first))),
        }
    }
    path
}

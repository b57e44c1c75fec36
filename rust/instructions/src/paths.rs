//! File names as bnd resolves and prints them.

use std::path::{Component, Path, PathBuf};

use crate::Setting;
use crate::java::uri;

/// `name` seen from `folder`, without `.` and `..`. A leading `~/` is the user's home.
pub(crate) fn resolve(setting: &Setting, folder: &Path, name: &str) -> PathBuf {
    let joined = match (name.strip_prefix("~/"), setting.system.get("user.home")) {
        (Some(rest), Some(home)) => Path::new(home).join(rest),
        _ => folder.join(name),
    };
    let mut path = PathBuf::new();
    for component in joined.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if path.file_name().is_some() => drop(path.pop()),
            Component::ParentDir if path.has_root() => {}
            other => path.push(other),
        }
    }
    path
}

/// Like [`resolve`], but `name` may also be a `file:` URL.
pub(crate) fn resolve_url(setting: &Setting, folder: &Path, name: &str) -> PathBuf {
    resolve(setting, folder, uri::to_file(name).as_deref().unwrap_or(name))
}

/// Whether `name` is a URL that needs the network or an archive.
pub(crate) fn is_remote(name: &str) -> bool {
    ["http:", "https:", "ftp:", "jar:"].iter().any(|scheme| name.starts_with(scheme))
}

//! File names as bnd resolves and prints them.

use std::path::{Path, PathBuf};

use sheaf_archive::normalize;

use crate::Setting;
use crate::java::uri;

/// `name` seen from `folder`, without `.` and `..`. A leading `~/` is the user's home.
pub(crate) fn resolve(setting: &Setting, folder: &Path, name: &str) -> PathBuf {
    let joined = match (name.strip_prefix("~/"), setting.system.get("user.home")) {
        (Some(rest), Some(home)) => Path::new(home).join(rest),
        _ => folder.join(name),
    };
    normalize(&joined)
}

/// Like [`resolve`], but `name` may also be a `file:` URL.
pub(crate) fn resolve_url(setting: &Setting, folder: &Path, name: &str) -> PathBuf {
    resolve(setting, folder, &uri::file_or_path(name))
}

/// Whether `name` is a URL that needs the network or an archive.
pub(crate) fn is_remote(name: &str) -> bool {
    ["http:", "https:", "ftp:", "jar:"].iter().any(|scheme| name.starts_with(scheme))
}

//! The user's cache of compiled classes. Whoever can write there can run code in the user's builds, and a damaged class
//! fails each of them, so a folder is checked before every use.

use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::{env, io};

use tempfile::TempDir;

/// The file in which a folder keeps the checksum of all else in it.
const CHECKSUM: &str = "checksum";

pub struct Cache(PathBuf);

impl Cache {
    /// Makes the cache's folder, or closes it to others if it is the user's own.
    pub fn open() -> Result<Self, String> {
        let root = location()?;
        match prepare(&root) {
            Ok(()) => Ok(Self(root)),
            Err(cause) => Err(format!("cannot use {}: {cause}. Set XDG_CACHE_HOME", root.display())),
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    /// An empty folder for [`store`].
    pub fn draft(&self) -> io::Result<TempDir> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(owner_only());
        builder.prefix("part").tempdir_in(&self.0)
    }
}

/// Where the cache is, or will be.
pub fn location() -> Result<PathBuf, String> {
    let base = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|it| it.is_absolute());
    Ok(base.or_else(|| Some(env::home_dir()?.join(".cache"))).ok_or("set XDG_CACHE_HOME to a folder")?.join("sheaf"))
}

/// Whether `folder` is as [`store`] left it.
pub fn is_sound(folder: &Path) -> bool {
    let is_closed = folder.symlink_metadata().is_ok_and(|it| it.is_dir() && is_own(&it) && !is_shared(&it));
    is_closed && checksum(folder).is_ok_and(|sum| fs::read_to_string(folder.join(CHECKSUM)).is_ok_and(|it| it == sum))
}

/// Gives a draft the name `folder`, so that it appears whole. Another process may have been quicker.
pub fn store(draft: &TempDir, folder: &Path) -> io::Result<()> {
    fs::write(draft.path().join(CHECKSUM), checksum(draft.path())?)?;
    if fs::rename(draft.path(), folder).is_ok() || is_sound(folder) {
        return Ok(());
    }
    // Only a rename frees the name at once, and also of a folder that is another user's.
    let unsound = draft.path().with_extension("unused");
    _ = fs::rename(folder, &unsound);
    _ = fs::remove_dir_all(&unsound).or_else(|_| fs::remove_file(&unsound));
    fs::rename(draft.path(), folder).or_else(|cause| if is_sound(folder) { Ok(()) } else { Err(cause) })
}

fn prepare(root: &Path) -> io::Result<()> {
    fs::create_dir_all(root)?;
    let found = root.symlink_metadata()?;
    // A link's target may be shared on purpose, so its mode stays as it is.
    #[cfg(unix)]
    if found.is_dir() && is_own(&found) && is_shared(&found) {
        fs::set_permissions(root, owner_only())?;
    }
    let target = root.metadata()?;
    if is_own(&found) && is_own(&target) && !is_shared(&target) {
        return Ok(());
    }
    Err(io::Error::other("it is not a folder that only this user can write to"))
}

/// Covers the names and contents of all files below `folder`. A link, a pipe or another user's file is an error.
fn checksum(folder: &Path) -> io::Result<String> {
    let mut children = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    children.sort_by_key(fs::DirEntry::file_name);
    let mut sum = crc32fast::Hasher::new();
    for child in children {
        let found = child.metadata()?;
        if !is_own(&found) || !(found.is_dir() || found.is_file()) {
            return Err(io::Error::other(format!("Sheaf did not write {}", child.path().display())));
        }
        if child.file_name() != CHECKSUM {
            sum.update(child.file_name().as_encoded_bytes());
            sum.update(&if found.is_dir() { checksum(&child.path())?.into_bytes() } else { fs::read(child.path())? });
        }
    }
    Ok(format!("{:08x}", sum.finalize()))
}

#[cfg(unix)]
fn owner_only() -> fs::Permissions {
    std::os::unix::fs::PermissionsExt::from_mode(0o700)
}

#[cfg(unix)]
fn is_own(found: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::uid(found) == rustix::process::geteuid().as_raw()
}

/// Whether the group or others can write to it.
#[cfg(unix)]
fn is_shared(found: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::mode(found) & 0o022 != 0
}

#[cfg(not(unix))]
fn is_own(_: &Metadata) -> bool {
    true
}

#[cfg(not(unix))]
fn is_shared(_: &Metadata) -> bool {
    false
}

#[cfg(all(test, unix))]
mod tests {
    use std::process::Command;

    use super::*;

    fn fill(cache: &Cache) {
        let draft = cache.draft().unwrap();
        fs::create_dir(draft.path().join("dev")).unwrap();
        fs::write(draft.path().join("dev/A.class"), "right").unwrap();
        store(&draft, &cache.path("classes")).unwrap();
    }

    fn shell(folder: &Path, command: &str) {
        assert!(Command::new("sh").args(["-c", command]).current_dir(folder).status().unwrap().success());
    }

    #[test]
    fn a_folder_that_changed_is_unsound_and_is_replaced() {
        let mut changes = vec![
            "printf wrong > classes/dev/A.class",
            "rm classes/dev/A.class",
            "touch classes/dev/B.class",
            "rm classes/checksum",
            "rm classes/checksum && mkfifo classes/checksum",
            "mv classes/dev/A.class . && ln -s ../../A.class classes/dev",
            "mv classes moved && ln -s moved classes",
            "rm -r classes && touch classes",
            "chmod 770 classes",
        ];
        if rustix::process::geteuid().is_root() {
            changes.extend(["chown 54321 classes", "chown 54321 classes/dev/A.class"]);
        }
        for change in changes {
            let root = tempfile::tempdir().unwrap();
            let cache = Cache(root.path().to_owned());
            fill(&cache);
            shell(root.path(), change);
            assert!(!is_sound(&cache.path("classes")), "{change}");
            fill(&cache);
            assert!(is_sound(&cache.path("classes")), "{change}");
            assert_eq!(fs::read(cache.path("classes/dev/A.class")).unwrap(), b"right");
        }
    }

    #[test]
    fn the_cache_is_used_only_if_no_other_user_can_write_to_it() {
        let mut cases = vec![
            ("true", true),
            ("mkdir -m 777 sheaf", true),
            ("mkdir -m 755 own && ln -s own sheaf", true),
            ("mkdir -m 777 open && ln -s open sheaf", false),
        ];
        cases.extend(rustix::process::geteuid().is_root().then_some(("mkdir sheaf && chown 54321 sheaf", false)));
        for (setup, is_usable) in cases {
            let base = tempfile::tempdir().unwrap();
            shell(base.path(), setup);
            let root = base.path().join("sheaf");
            assert_eq!(prepare(&root).is_ok(), is_usable, "{setup}");
            assert!(!is_usable || !is_shared(&root.metadata().unwrap()), "{setup}");
        }
    }
}

//! A repository that builds deploy to: a folder, or a server behind a transport.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::Duration;

use sheaf_archive::{ArchiveError, Resource};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::uri;
use sheaf_output::{Lock, replace_bytes};

use crate::{Repository, edit_file};

/// maven-bundle-plugin takes a repository for locked while its lock file holds this word, and writes a blank to free it.
const LOCKED: &str = "LOCKED";
const ATTEMPTS: u32 = 40;
const PAUSE: Duration = Duration::from_millis(500);

/// Moves files to and from a server.
pub trait Transport {
    /// Transfers between `path` below `remote` and the local `file`. Returns whether the server has the path.
    fn transfer(&self, transfer: Transfer, remote: &Remote<'_>, path: &str, file: &Path) -> Result<bool, String>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Transfer {
    Get,
    /// Only asks whether the server has the path.
    Peek,
    Put,
}

impl Transfer {
    pub fn verb(self) -> &'static str {
        match self {
            Self::Get => "get",
            Self::Peek => "peek",
            Self::Put => "put",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Remote<'a> {
    /// The `server` of the settings that has the credentials.
    pub id: &'a str,
    pub url: &'a str,
    /// What a relative `file:` URL starts from.
    pub working_directory: &'a Path,
    pub transport: &'a dyn Transport,
}

impl Remote<'_> {
    /// Changes the OBR `name`. Builds that share `local_repository` take turns by a lock there; the lock file beside the
    /// OBR is for all others.
    pub fn edit(
        &self,
        name: &str,
        ignores_lock: bool,
        local_repository: &Path,
        change: impl FnOnce(&mut Repository, &mut Diagnostics) -> Result<(), Diagnostic>,
        out: &mut Diagnostics,
    ) -> Result<(), Diagnostic> {
        let (address, marker) = (self.address(name), format!("{name}.lock"));
        let mut hasher = DefaultHasher::new();
        address.hash(&mut hasher);
        let turn = self.file(&marker).unwrap_or_else(|| local_repository.join(format!("obr-{:x}", hasher.finish())));
        let _turn = Lock::take(&turn)?;
        out.push(Diagnostic::info(Code::Progress, format!("LOCK {address}")));
        self.mark(&marker, ignores_lock, PAUSE)?;
        let result = match self.file(name) {
            Some(file) => edit_file(&file, |repository| change(repository, out)),
            None => self.get(name).and_then(|bytes| {
                let mut repository = Repository::parse(bytes.unwrap_or_default(), &address)?;
                change(&mut repository, out)?;
                repository.changed_bytes().map_or(Ok(()), |bytes| self.put(name, &bytes))
            }),
        };
        out.push(Diagnostic::info(Code::Progress, format!("UNLOCK {address}")));
        result.and(self.put(&marker, b" "))
    }

    pub fn get(&self, path: &str) -> Result<Option<Vec<u8>>, Diagnostic> {
        let read = |file: &Path| Ok(Resource::from_file(file)?.read()?);
        if let Some(file) = self.file(path) {
            return file.exists().then(|| read(&file)).transpose();
        }
        let folder = scratch()?;
        let file = folder.path().join("download");
        self.transfer(Transfer::Get, path, &file)?.then(|| read(&file)).transpose()
    }

    pub fn has(&self, path: &str) -> Result<bool, Diagnostic> {
        match self.file(path) {
            Some(file) => Ok(file.try_exists().map_err(ArchiveError::unreadable(&file))?),
            None => self.transfer(Transfer::Peek, path, Path::new("")),
        }
    }

    fn put(&self, path: &str, bytes: &[u8]) -> Result<(), Diagnostic> {
        if let Some(file) = self.file(path) {
            replace_bytes(&file, bytes, &[])?;
            return Ok(());
        }
        let folder = scratch()?;
        let file = folder.path().join("upload");
        replace_bytes(&file, bytes, &[])?;
        self.transfer(Transfer::Put, path, &file).map(drop)
    }

    /// A transport cannot test and set at once, so the mark is read back: of two that race, the later one wins.
    fn mark(&self, marker: &str, ignores_lock: bool, pause: Duration) -> Result<(), Diagnostic> {
        let own = format!("{LOCKED} {} {}", std::process::id(), jiff::Timestamp::now());
        let read = || Ok::<_, Diagnostic>(String::from_utf8_lossy(&self.get(marker)?.unwrap_or_default()).into_owned());
        for _ in 0..ATTEMPTS {
            if ignores_lock || !read()?.contains(LOCKED) {
                self.put(marker, own.as_bytes())?;
                let found = read()?;
                if ignores_lock || found == own || !found.contains(LOCKED) {
                    return Ok(());
                }
            }
            std::thread::sleep(pause);
        }
        Err(Diagnostic::error(Code::ObrLocked, format!("Remote OBR is locked: {}", self.address(marker)))
            .remedy("Try again later. If no other build is deploying, add -DignoreLock."))
    }

    /// Whether the server has the path.
    fn transfer(&self, transfer: Transfer, path: &str, file: &Path) -> Result<bool, Diagnostic> {
        self.transport.transfer(transfer, self, path, file).map_err(|cause| {
            Diagnostic::error(Code::ObrTransfer, format!("Cannot {} {}: {cause}", transfer.verb(), self.address(path)))
                .remedy(format!("Check the URL, and the credentials of the server \"{}\" in settings.xml.", self.id))
        })
    }

    fn file(&self, path: &str) -> Option<PathBuf> {
        let url = format!("{}/{path}", self.url.trim_end_matches('/'));
        let plain = url.strip_prefix("file:")?;
        // `file://target/site` is a relative path to Maven, and names no host.
        let url = match plain.strip_prefix("//") {
            Some(rest) => format!("file:{}", rest.strip_prefix("localhost").unwrap_or(rest)),
            None => url.clone(),
        };
        Some(self.working_directory.join(uri::to_file(&url).unwrap_or_else(|| plain.to_owned())))
    }

    /// The URL of `path` for messages, so without a password.
    fn address(&self, path: &str) -> String {
        let url = format!("{}/{path}", self.url.trim_end_matches('/'));
        let Some((scheme, rest)) = url.split_once("://") else { return url };
        let login = rest.split('/').next().and_then(|authority| authority.rfind('@')).map_or(0, |at| at + 1);
        format!("{scheme}://{}", &rest[login..])
    }
}

fn scratch() -> Result<tempfile::TempDir, ArchiveError> {
    tempfile::tempdir().map_err(ArchiveError::unwritable(&std::env::temp_dir()))
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::sync::Mutex;

    use super::*;

    /// A server with one file, to which another build writes before some of the reads.
    struct Server {
        others: fn(usize) -> Option<&'static str>,
        /// The file, and `r` or `w` for each transfer.
        state: Mutex<(Vec<u8>, String)>,
    }

    impl Transport for Server {
        fn transfer(&self, transfer: Transfer, _: &Remote<'_>, _: &str, file: &Path) -> Result<bool, String> {
            let (bytes, transfers) = &mut *self.state.lock().unwrap();
            if transfer == Transfer::Put {
                *bytes = fs::read(file).unwrap();
                transfers.push('w');
            } else {
                if let Some(text) = (self.others)(transfers.len()) {
                    *bytes = text.into();
                }
                fs::write(file, bytes).unwrap();
                transfers.push('r');
            }
            Ok(true)
        }
    }

    fn mark(others: fn(usize) -> Option<&'static str>) -> (Result<(), Diagnostic>, String) {
        let server = Server { others, state: Mutex::default() };
        let url = "https://me:secret@repo.invalid";
        let remote = Remote { id: "", url, working_directory: Path::new(""), transport: &server };
        let result = remote.mark("a.lock", false, Duration::ZERO);
        (result, server.state.into_inner().unwrap().1)
    }

    #[test]
    fn a_build_waits_until_the_holder_lets_go() {
        assert_eq!(mark(|at| [LOCKED, LOCKED, " "].get(at).copied()), (Ok(()), "rrrwr".to_owned()));
    }

    #[test]
    fn a_build_that_loses_the_race_waits_too() {
        let others = |at| [None, None, Some("LOCKED 1"), None, Some(" ")].get(at).copied().flatten();
        assert_eq!(mark(others), (Ok(()), "rwrrrwr".to_owned()));
    }

    // mends = obr-locked
    #[test]
    fn a_lock_that_stays_can_be_ignored() {
        let server = Server { others: |_| Some(LOCKED), state: Mutex::default() };
        let remote =
            Remote { id: "", url: "https://repo.invalid", working_directory: Path::new(""), transport: &server };
        assert_eq!(remote.mark("a.lock", false, Duration::ZERO).unwrap_err().code, Code::ObrLocked);
        assert_eq!(remote.mark("a.lock", true, Duration::ZERO), Ok(()));
    }

    #[test]
    fn a_lock_that_stays_is_reported_and_left_alone() {
        let (result, transfers) = mark(|_| Some(LOCKED));
        assert_eq!(result.unwrap_err().message, "Remote OBR is locked: https://repo.invalid/a.lock");
        assert!(!transfers.contains('w'));
    }
}

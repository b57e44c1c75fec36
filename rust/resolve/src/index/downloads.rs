//! Remote indexes and their bundles, as local files whose checksums are verified.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use sheaf_archive::{Resource, hex_checksum, is_safe_name};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::uri;
use sheaf_output::Staged;
use sheaf_platform::{Platform, Service};

use super::address::origin;

const SHA_256: &str = "SHA-256";
/// The files that may hold an index's checksum, as in a Maven repository.
const CHECKSUM_FILES: [(&str, &str); 2] = [("sha256", SHA_256), ("sha1", "SHA-1")];

/// Keeps what it downloads in a folder: each index under a hash of its URL, and each bundle under its checksum.
pub struct Downloads<'a> {
    folder: PathBuf,
    platform: &'a dyn Platform,
    /// The indexes that this goal has asked for, and so does not ask for again.
    current: Mutex<BTreeSet<String>>,
}

/// An index that a bndrun names. Its name is the id of the server in Maven's settings that has its credentials.
#[derive(Clone, Copy)]
pub struct Server<'a> {
    pub id: &'a str,
    pub url: &'a str,
}

enum Answer {
    Content(Staged),
    Missing,
    Offline,
}

impl<'a> Downloads<'a> {
    pub fn new(folder: PathBuf, platform: &'a dyn Platform) -> Self {
        Self { folder, platform, current: Mutex::default() }
    }

    /// The bytes of an index as the server has it now. Offline, they are those of the last download.
    pub(crate) fn index(
        &self,
        url: &str,
        servers: &[Server<'_>],
        out: &mut Diagnostics,
    ) -> Result<Vec<u8>, Diagnostic> {
        let file = self.folder.join("indexes").join(&hex_checksum(SHA_256, &Resource::from_bytes(url, url))?[..32]);
        let mut current = self.current.lock().unwrap_or_else(PoisonError::into_inner);
        if !current.contains(url) {
            match self.get(url, servers, &file)? {
                Answer::Offline if file.is_file() => {
                    out.push(Diagnostic::info(
                        Code::Progress,
                        format!("Maven is offline, so the last download of {url} counts"),
                    ));
                }
                answer => {
                    let staged = answer.content(url)?;
                    if let Some((algorithm, expected)) = self.published_checksum(url, servers, &file) {
                        verify(url, algorithm, &expected, staged.path(), "the server")?;
                    }
                    staged.commit()?;
                }
            }
            current.insert(url.to_owned());
        }
        Ok(Resource::from_file(&file)?.read()?)
    }

    /// The file of a bundle, under the name that it has in its URL.
    pub(crate) fn bundle(
        &self,
        url: &str,
        checksum: Option<&str>,
        servers: &[Server<'_>],
    ) -> Result<PathBuf, Diagnostic> {
        let is_sha = |text: &&str| text.len() == 64 && text.bytes().all(|it| it.is_ascii_hexdigit());
        let checksum = checksum.map(str::trim).filter(is_sha).ok_or_else(|| {
            Diagnostic::error(Code::WrongChecksum, format!("The index gives no SHA-256 for {url}"))
                .remedy("Write the index anew, with the attribute osgi.content.")
        })?;
        let name =
            uri::unescaped(url.split(['?', '#']).next().and_then(|it| it.rsplit('/').next()).unwrap_or_default());
        let is_plain = name.ends_with(".jar") && is_safe_name(&name) && !name.contains(['/', '\\', ':']);
        let file = self.folder.join(checksum.to_ascii_lowercase()).join(if is_plain { &name } else { "bundle.jar" });
        if !file.is_file() || verify(url, SHA_256, checksum, &file, "").is_err() {
            let staged = self.get(url, servers, &file)?.content(url)?;
            verify(url, SHA_256, checksum, staged.path(), "the index")?;
            staged.commit()?;
        }
        Ok(file)
    }

    /// A server need not have one, and may then answer with any error or page.
    fn published_checksum(&self, url: &str, servers: &[Server<'_>], beside: &Path) -> Option<(&'static str, String)> {
        CHECKSUM_FILES.iter().filter(|_| !url.contains('?')).find_map(|(extension, algorithm)| {
            let staged = self.get(&format!("{url}.{extension}"), servers, beside).ok()?.content(url).ok()?;
            let text = String::from_utf8(Resource::from_file(staged.path()).ok()?.read().ok()?).ok()?;
            let digits = text.split_whitespace().next().filter(|it| it.bytes().all(|it| it.is_ascii_hexdigit()))?;
            Some((*algorithm, digits.to_owned()))
        })
    }

    /// Credentials go only to the host of the index that they are for.
    fn get(&self, url: &str, servers: &[Server<'_>], target: &Path) -> Result<Answer, Diagnostic> {
        let id = servers.iter().find(|it| !it.id.is_empty() && origin(it.url) == origin(url)).map_or("", |it| it.id);
        let (folder, name) = split(url);
        let staged = Staged::new(target, &[])?;
        let request = Service::Transfer.request(&["download", id, &folder, &name, &staged.path().to_string_lossy()]);
        Ok(match self.platform.call(vec![request]).map_err(|cause| failed(url, &cause))?.concat().concat().as_str() {
            "done" => Answer::Content(staged),
            "offline" => Answer::Offline,
            _ => Answer::Missing,
        })
    }
}

impl Answer {
    fn content(self, url: &str) -> Result<Staged, Diagnostic> {
        match self {
            Self::Content(staged) => Ok(staged),
            Self::Missing => Err(failed(url, "the server has no such file")),
            Self::Offline => Err(failed(url, "Maven is offline").remedy("Build once without -o.")),
        }
    }
}

/// The folder of a URL, and the rest. Maven's transports mangle what is not ASCII, and some take a `+` for a blank.
fn split(url: &str) -> (String, String) {
    let (path, query) = url.split_at(url.find('?').unwrap_or(url.len()));
    let escape =
        |byte: u8| if byte.is_ascii() && byte != b'+' { char::from(byte).into() } else { format!("%{byte:02X}") };
    let path: String = path.bytes().map(escape).collect();
    let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
    (folder.to_owned(), name.replace(':', "%3A") + query)
}

fn verify(url: &str, algorithm: &str, expected: &str, file: &Path, source: &str) -> Result<(), Diagnostic> {
    let actual = hex_checksum(algorithm, &Resource::from_file(file)?)?;
    if actual.eq_ignore_ascii_case(expected) {
        return Ok(());
    }
    let message = format!("{url} has the {algorithm} checksum {actual}, where {source} gives {expected}");
    Err(Diagnostic::error(Code::WrongChecksum, message)
        .remedy("The file was changed or damaged. Publish it and its index again."))
}

pub fn failed(url: &str, cause: &str) -> Diagnostic {
    Diagnostic::error(Code::NotDownloaded, format!("Cannot download {url}: {cause}"))
        .remedy("Check the URL. For a login, give the index a name that is the id of a server in settings.xml.")
        .on_command_line("Check the URL, or download the file and name the copy.")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_url_is_split_at_the_last_slash_of_its_path() {
        let (folder, name) = super::split("https://repo.example:8/é/a+b:c.jar?to=x/y+z");
        assert_eq!([folder, name], ["https://repo.example:8/%C3%A9/", "a%2Bb%3Ac.jar?to=x/y+z"]);
    }
}

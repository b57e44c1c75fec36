//! Paths under a JVM that does not name files in UTF-8, as on Linux with a Latin-1 locale. The goals take a path's text
//! for UTF-8, so each path that crosses the bridge is respelled here:
//!
//! | name on disk | the JVM's text | the goal's text |
//! | --- | --- | --- |
//! | `josé` in UTF-8 | `josÃ©` | `josé` |
//! | `josé` in Latin-1 | `josé` | that of a temporary [link](links) |
//!
//! Maven interpolates paths into any text, so a path is known by [being there on disk](scan), and other text is kept.

mod encoding;
mod links;
mod scan;
#[cfg(test)]
mod tests;

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use sheaf_archive::Aliases;
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_platform::{Caller, Platform, Rows, Service};

use self::encoding::Encoding;
use self::links::Links;
use self::scan::Found;
use crate::response::Response;

/// How a request from such a JVM starts.
pub const MARK: &[u8] = br#"{"legacyPaths":true,"#;

/// The members of a request that become part of an artifact's file name.
const NAMES: [&str; 2] = ["finalName", "classifier"];
/// The members that name a folder from which Maven takes what a goal wrote.
const FOLDERS: [&str; 5] = ["buildDirectory", "outputDirectory", "outputDir", "manifestLocation", "scrLocation"];

/// Has `respond` answer the request, with every path on either side in that side's spelling.
pub fn respelled(
    request: &[u8],
    jvm: &dyn Platform,
    respond: impl FnOnce(&[u8], &dyn Platform) -> Response,
) -> Response {
    let aliases = Aliases::default();
    let state = State { links: Links::new(aliases.clone()), names: Vec::new(), renames: Vec::new(), is_writing: false };
    let paths = Paths { jvm, encoding: Encoding::new(jvm), aliases, state: Mutex::new(state) };
    let mut response = match paths.request(&String::from_utf8_lossy(request)) {
        Ok(request) => paths.aliases.in_scope(|| respond(request.as_bytes(), &paths)),
        Err(refusal) => Response::failure(refusal),
    };
    if let Err(failure) = paths.finish(&response) {
        response = Response::failure(failure);
    }
    response.map_cells(|cell| paths.for_jvm(cell))
}

struct Paths<'a> {
    jvm: &'a dyn Platform,
    encoding: Encoding<'a>,
    aliases: Aliases,
    state: Mutex<State>,
}

struct State {
    links: Links,
    /// The values of [`NAMES`] that are not ASCII.
    names: Vec<String>,
    /// Files and folders that do not exist yet: where a goal would create each, and where the JVM looks for it.
    renames: Vec<(PathBuf, PathBuf)>,
    /// Whether Java code has asked for a jar to be written, and waits for the next call.
    is_writing: bool,
}

impl Paths<'_> {
    /// Works on the JSON's text, so that the members keep their order.
    fn request(&self, mut json: &str) -> Result<String, Diagnostic> {
        if json.is_ascii() {
            return Ok(json.to_owned());
        }
        let (mut respelled, mut key) = (String::new(), String::new());
        while let Some(start) = json.find('"') {
            let mut strings = serde_json::Deserializer::from_str(&json[start..]).into_iter::<String>();
            let Some(Ok(text)) = strings.next() else { break };
            if &json[..start] == ":" && !text.is_ascii() {
                self.check_output(&key, &text)?;
            }
            respelled += &json[..start];
            respelled += &serde_json::json!(self.for_goal(&text)?).to_string();
            (json, key) = (&json[start + strings.byte_offset()..], text);
        }
        Ok(respelled + json)
    }

    /// A goal could write a file that the JVM has no name for, but Maven would then never find it.
    fn check_output(&self, key: &str, value: &str) -> Result<(), Diagnostic> {
        if NAMES.contains(&key) {
            self.state().names.push(value.to_owned());
        } else if !FOLDERS.contains(&key) {
            return Ok(());
        }
        if value.split('/').all(|name| self.encoding.encode(name).is_some()) {
            return Ok(());
        }
        let message = format!("Java cannot name the file {value} of {key} in the encoding of this locale");
        Err(Diagnostic::error(Code::UnencodablePath, message)
            .remedy("Build under a UTF-8 locale, as with LC_ALL=C.UTF-8, or choose a name in ASCII."))
    }

    fn for_goal(&self, text: &str) -> Result<String, Diagnostic> {
        if text.is_ascii() {
            return Ok(text.to_owned());
        }
        let on_disk = |name: &str| self.encoding.encode(name);
        let respelled = scan::replace(text, on_disk, |found: &Found<'_>| match found.on_disk().to_str() {
            Some(plain) => Ok(plain.to_owned()),
            None => self.state().links.to(found),
        })?;
        self.note_missing(text, &respelled);
        Ok(respelled)
    }

    /// The names at a path's end that do not exist were not respelled, so the goal would create them in UTF-8.
    fn note_missing(&self, text: &str, respelled: &str) {
        let missing = Path::new(respelled).ancestors().take_while(|path| path.is_absolute() && !is_there(path));
        missing.zip(Path::new(text).iter().rev()).for_each(|(path, name)| self.rename_later(path, name));
    }

    fn rename_later(&self, path: &Path, jvm_name: &OsStr) {
        let name = jvm_name.to_str().filter(|name| !name.is_ascii()).and_then(|name| self.encoding.encode(name));
        self.state().renames.extend(name.map(|name| (path.to_owned(), path.with_file_name(name))));
    }

    fn for_jvm(&self, text: &str) -> String {
        let in_jvm = |found: &Found<'_>| {
            let names = found.names().map(|(text, name)| self.encoding.decode(name).unwrap_or_else(|| text.to_owned()));
            Ok::<_, std::convert::Infallible>(names.flat_map(|name| ["/".to_owned(), name]).collect())
        };
        let Ok(text) = scan::replace(text, |name| Some(OsString::from(name)), in_jvm);
        self.aliases.restore(text)
    }

    fn finish(&self, response: &Response) -> Result<(), Diagnostic> {
        let parts = std::mem::take(&mut self.state().names);
        for (file, name) in response.artifacts().filter_map(|file| Some((file, file.file_name()?))) {
            if parts.iter().any(|part| name.to_string_lossy().contains(part)) {
                self.rename_later(file, name);
            }
        }
        self.state().deliver()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    /// Gives what the goal wrote the names and places at which the JVM expects it.
    fn deliver(&mut self) -> Result<(), Diagnostic> {
        // Inner names go first, while the folders around them still have theirs.
        self.renames.sort_by(|one, other| other.cmp(one));
        for (made, expected) in self.renames.extract_if(.., |(made, _)| is_there(made)) {
            sheaf_output::move_written(&made, &expected)?;
        }
        self.links.move_out()
    }
}

impl Platform for Paths<'_> {
    fn class_file(&self, name: &str) -> Option<Vec<u8>> {
        self.jvm.class_file(name)
    }

    /// What passes through it keeps the JVM's spelling.
    fn caller(&self) -> Option<Caller> {
        self.jvm.caller()
    }

    fn call(&self, request: Rows) -> Result<Rows, String> {
        // XSLT opens no file, and only hands back the URLs that it is given. Topics come back as they went.
        if matches!(Service::of(&request), Some(Service::Xslt | Service::Claim)) {
            return self.jvm.call(request);
        }
        if self.state().is_writing {
            self.state().deliver().map_err(|failure| failure.message)?;
        }
        let request = request.iter().map(|row| row.iter().map(|cell| self.for_jvm(cell)).collect()).collect();
        let answer = self.jvm.call(request)?;
        self.state().is_writing = answer.first().is_some_and(|row| row.iter().take(2).eq(["ask", "write"]));
        let for_goal = |cell: &String| self.for_goal(cell).map_err(|refusal| refusal.message);
        answer.iter().map(|row| row.iter().map(for_goal).collect()).collect()
    }
}

fn is_there(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

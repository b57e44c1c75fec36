//! The encoding in which the JVM names files. Only the JVM knows it, so `dev.sheaf.FileNames` is asked for each name.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::sync::{Mutex, PoisonError};

use sheaf_platform::{Platform, Service};

pub struct Encoding<'a> {
    jvm: &'a dyn Platform,
    answers: Mutex<HashMap<Vec<String>, Option<String>>>,
}

impl<'a> Encoding<'a> {
    pub fn new(jvm: &'a dyn Platform) -> Self {
        Self { jvm, answers: Mutex::default() }
    }

    /// The name on disk of the file that the JVM calls `name`. `None` if the encoding lacks one of its characters.
    pub fn encode(&self, name: &str) -> Option<OsString> {
        if name.is_ascii() {
            return Some(name.into());
        }
        Some(OsString::from_vec(unescaped(&self.ask("encode", name)?)?))
    }

    /// What the JVM calls the file of that name on disk. `None` if it cannot name it.
    pub fn decode(&self, name: &OsStr) -> Option<String> {
        if name.is_ascii() {
            return name.to_str().map(str::to_owned);
        }
        self.ask("decode", &escaped(name.as_bytes()))
    }

    fn ask(&self, verb: &str, name: &str) -> Option<String> {
        let mut answers = self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        let answer = |question: &Vec<String>| self.jvm.call(vec![question.clone()]).ok()?.pop()?.pop();
        answers.entry(Service::FileName.request(&[verb, name])).or_insert_with_key(answer).clone()
    }
}

/// Bytes cross the bridge as they do in a URI.
pub fn escaped(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("%{byte:02X}")).collect::<Vec<_>>().concat()
}

pub fn unescaped(text: &str) -> Option<Vec<u8>> {
    let mut parts = text.split('%');
    let mut bytes = parts.next()?.as_bytes().to_vec();
    for part in parts {
        let (digits, plain) = part.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(plain.bytes());
    }
    Some(bytes)
}

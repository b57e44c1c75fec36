//! `-digests`: a manifest section with the digests of each entry.

use std::io::{self, Write};
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sha2::digest::DynDigest;
use sheaf_archive::{ArchiveError, Resource};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::Reader;
use sheaf_osgi::Manifest;
use sheaf_workers::spread;

use crate::Files;

struct Hashing(Box<dyn DynDigest>);

pub fn algorithms(reader: &Reader<'_>, out: &mut Diagnostics) -> Vec<String> {
    let mut names: Vec<String> = reader.clauses("-digests", out).into_iter().map(|clause| clause.name).collect();
    for unknown in names.extract_if(.., |name| hasher(name).is_none()) {
        let remedy = "Use MD5, SHA-1, SHA-224, SHA-256, SHA-384 or SHA-512.";
        let message = format!("{unknown} MessageDigest not available");
        out.push(Diagnostic::error("unknown-digest", message).at(reader.place("-digests")).remedy(remedy));
    }
    names
}

pub fn add(algorithms: &[String], files: &Files, manifest: &mut Manifest) -> Result<(), ArchiveError> {
    for algorithm in algorithms {
        let digests = spread(&files.values().collect::<Vec<_>>(), 8, |resource| digest(algorithm, resource));
        for (name, digest) in files.keys().zip(digests) {
            manifest
                .sections
                .entry(name.clone())
                .or_default()
                .set(&format!("{algorithm}-Digest"), STANDARD.encode(digest?));
        }
    }
    Ok(())
}

/// The digest of a resource, or nothing for an unknown algorithm.
pub fn digest(algorithm: &str, resource: &Resource) -> Result<Vec<u8>, ArchiveError> {
    let Some(mut hashing) = hasher(algorithm).map(Hashing) else { return Ok(Vec::new()) };
    resource.copy_to(&mut hashing, Path::new(algorithm))?;
    Ok(hashing.0.finalize().into_vec())
}

fn hasher(algorithm: &str) -> Option<Box<dyn DynDigest>> {
    Some(match algorithm.to_ascii_uppercase().replace('-', "").as_str() {
        "MD5" => Box::new(md5::Md5::default()),
        "SHA" | "SHA1" => Box::new(sha1::Sha1::default()),
        "SHA224" => Box::new(sha2::Sha224::default()),
        "SHA256" => Box::new(sha2::Sha256::default()),
        "SHA384" => Box::new(sha2::Sha384::default()),
        "SHA512" => Box::new(sha2::Sha512::default()),
        _ => return None,
    })
}

impl Write for Hashing {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

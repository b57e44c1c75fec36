//! `-digests`: a manifest section with the digests of each entry.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sheaf_archive::{ArchiveError, checksum, is_algorithm, is_signature};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Reader;
use sheaf_osgi::Manifest;
use sheaf_workers::spread;

use crate::Files;

pub fn algorithms(reader: &Reader<'_>, out: &mut Diagnostics) -> Vec<String> {
    let mut names: Vec<String> = reader.clauses("-digests", out).into_iter().map(|clause| clause.name).collect();
    for unknown in names.extract_if(.., |name| !is_algorithm(name)) {
        let remedy = "Use MD5, SHA-1, SHA-224, SHA-256, SHA-384 or SHA-512.";
        let message = format!("{unknown} MessageDigest not available");
        out.push(Diagnostic::error(Code::UnknownDigest, message).at(reader.place("-digests")).remedy(remedy));
    }
    names
}

pub fn add(algorithms: &[String], files: &Files, manifest: &mut Manifest) -> Result<(), ArchiveError> {
    for algorithm in algorithms {
        let files: Vec<_> = files.iter().filter(|(name, _)| !is_signature(name)).collect();
        let digests = spread(&files, 8, |(_, resource)| checksum(algorithm, resource));
        for ((name, _), digest) in files.into_iter().zip(digests) {
            manifest
                .sections
                .entry(name.clone())
                .or_default()
                .set(&format!("{algorithm}-Digest"), STANDARD.encode(digest?));
        }
    }
    Ok(())
}

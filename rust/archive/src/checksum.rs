//! Message digests of entries, by Java's names for the algorithms.

use std::io::{self, Write};
use std::path::Path;

use sha2::digest::DynDigest;

use crate::{ArchiveError, Resource};

struct Hashing(Box<dyn DynDigest>);

pub fn is_algorithm(name: &str) -> bool {
    hasher(name).is_some()
}

/// The digest of a resource, or nothing for an unknown algorithm.
pub fn checksum(algorithm: &str, resource: &Resource) -> Result<Vec<u8>, ArchiveError> {
    let Some(mut hashing) = hasher(algorithm).map(Hashing) else { return Ok(Vec::new()) };
    resource.copy_to(&mut hashing, Path::new(algorithm))?;
    Ok(hashing.0.finalize().into_vec())
}

/// Like [`checksum`], in upper-case hexadecimal digits.
pub fn hex_checksum(algorithm: &str, resource: &Resource) -> Result<String, ArchiveError> {
    Ok(checksum(algorithm, resource)?.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().concat())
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

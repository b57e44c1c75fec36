//! `mavenCoordinate` and `checksum`: what identifies the jar as a file.

use std::fmt::Write;

use sha2::Digest;
use sheaf_archive::Resource;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Properties;

use super::{Jar, Request};
use crate::data::Data;

/// A jar that inlines others has several `pom.properties`. The one that fits its file's name or symbolic name counts.
pub fn coordinate(jar: &Jar, _: &Request<'_>, out: &mut Diagnostics) -> Data {
    let names = jar.archive.files().map(|(name, _)| name);
    let poms = names.filter(|name| name.starts_with("META-INF/maven/") && name.ends_with("/pom.properties"));
    let poms: Vec<_> = poms.map(|name| jar.properties(name, out)).collect();
    let file = jar.archive.path().file_name().unwrap_or_default().to_string_lossy();
    let symbolic_name = jar.clauses("Bundle-SymbolicName").into_iter().next().unwrap_or_default().name;
    let id = |pom: &Properties, key| pom.get(key).unwrap_or_default().to_owned();
    let own = poms.iter().find(|pom| file.starts_with(&format!("{}-{}", id(pom, "artifactId"), id(pom, "version"))));
    let own = own.or_else(|| poms.iter().find(|pom| symbolic_name.ends_with(&id(pom, "artifactId").replace('-', "."))));
    let Some(pom) = own.or(poms.first()) else { return Data::Null };
    Data::map(["groupId", "artifactId", "version", "type", "classifier"].map(|key| (key, pom.get(key))))
}

pub fn checksum(jar: &Jar, _: &Request<'_>, out: &mut Diagnostics) -> Data {
    let Some(bytes) = out.ok(Resource::from_file(jar.archive.path()).and_then(|file| file.read())) else {
        return Data::Null;
    };
    record! {
        md5: hex(&md5::Md5::digest(&bytes)),
        sha1: hex(&sha1::Sha1::digest(&bytes)),
        sha256: hex(&sha2::Sha256::digest(&bytes)),
        sha512: hex(&sha2::Sha512::digest(&bytes)),
    }
}

fn hex(digest: &[u8]) -> String {
    digest.iter().fold(String::new(), |mut text, byte| {
        _ = write!(text, "{byte:02X}");
        text
    })
}

//! The entries of a jar as elements, each with its checksum.

use std::fmt::Write;

use sha1::{Digest, Sha1};
use sheaf_archive::{Archive, ArchiveError, MANIFEST, Resource, folder_of, is_signature};
use sheaf_workers::spread;

use super::Ignored;
use super::classes::Classes;
use crate::element::{Element, Kind, Shared, Weight};

pub fn element(jar: &Archive, classes: &Classes, ignored: &Ignored) -> Result<Shared, ArchiveError> {
    let is_compared =
        |name: &str| name != MANIFEST && !is_signature(name) && !ignored.has(name) && !has_source(jar, classes, name);
    let files: Vec<_> = jar.files().filter(|(name, _)| is_compared(name)).collect();
    let children = spread(&files, 8, |(name, file)| {
        let sum = Element::leaf(Kind::Sha, checksum(file)?, Weight::OFFER);
        Ok(Element::branch(Kind::Resource, *name, Weight::DETAIL, vec![sum]))
    });
    Ok(Element::branch(Kind::Resources, "<resources>", Weight::DETAIL, children.into_iter().collect::<Result<_, _>>()?))
}

/// The source stands for a class, since compilers make different bytes of it.
fn has_source(jar: &Archive, classes: &Classes, name: &str) -> bool {
    classes.source_of(name).is_some_and(|file| jar.get(&format!("OSGI-OPT/src/{}/{file}", folder_of(name))).is_some())
}

fn checksum(file: &Resource) -> Result<String, ArchiveError> {
    Ok(Sha1::digest(file.read()?).iter().fold(String::new(), |mut text, byte| {
        _ = write!(text, "{byte:02X}");
        text
    }))
}

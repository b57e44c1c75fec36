//! The last stage: the bundle as a jar.

mod digests;
mod rewrite;
mod signing;

use std::borrow::Cow;
use std::io::{Cursor, Seek, Write};
use std::iter;
use std::ops::Bound;
use std::path::{Path, PathBuf};

use sheaf_archive::{Archive, ArchiveError, JarOptions, MANIFEST, Resource, rewrite_jar, write_jar};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_instructions::Instructions;
use sheaf_osgi::Manifest;
use sheaf_output::{Staged, make_folder, replace_file};

use self::signing::Signer;
use crate::Files;
use crate::jar_options::{compression, fixed_time};
use crate::manifest_file::manifest_bytes;

/// The instructions that say how a bundle is written.
pub struct Packing {
    pub dialect: Dialect,
    /// The jar that the bundle's files come from, if it is to keep its layout.
    pub original: Option<Archive>,
    options: JarOptions,
    /// `None` under `-nomanifest`.
    manifest_name: Option<String>,
    digests: Vec<String>,
    signers: Vec<Signer>,
    save_manifest: Option<PathBuf>,
    expand: Option<PathBuf>,
}

/// What `-savemanifest` and `-expand` ask to have written beside the bundle.
#[derive(Default)]
pub struct Copies {
    pub manifest: Option<(PathBuf, Resource)>,
    pub entries: Vec<(PathBuf, Resource)>,
    pub empty_folders: Vec<PathBuf>,
}

/// Writes the jar into `staged`, and signs it. Returns the copies that are still to be written.
pub fn write(files: &Files, manifest: &Manifest, packing: &Packing, staged: &mut Staged) -> Result<Copies, Diagnostic> {
    let _span = tracing::debug_span!("pack").entered();
    let added = manifest_entry(files, manifest, packing)?;
    staged.write(|file, target| packing.write(entries(files, added.as_ref()), file, target))?;
    for signer in &packing.signers {
        signer.sign(staged.path())?;
    }
    Ok(packing.copies(entries(files, added.as_ref()), manifest))
}

impl Copies {
    /// Writes the copies where no ledger keeps track of them. None replaces its own source, or one of `inputs`.
    pub fn write(&self, inputs: &[PathBuf]) -> Result<(), Diagnostic> {
        self.empty_folders.iter().try_for_each(|folder| make_folder(folder))?;
        self.manifest.iter().chain(&self.entries).try_for_each(|(path, content)| {
            replace_file(path, content, &[inputs, &[content.origin().into()]].concat()).map(drop)
        })
    }
}

pub fn jar_bytes(files: &Files, manifest: &Manifest, packing: &Packing) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Cursor::new(Vec::new());
    let added = manifest_entry(files, manifest, packing)?;
    packing.write(entries(files, added.as_ref()), &mut bytes, Path::new("a nested bundle"))?;
    Ok(bytes.into_inner())
}

impl Packing {
    pub fn read(instructions: &Instructions, dialect: Dialect, out: &mut Diagnostics) -> Self {
        let reader = instructions.reader();
        let mut text = |key: &str| reader.get(key, out).map(|value| value.trim().to_owned());
        let mut path =
            |key: &str| text(key).filter(|it| !it.is_empty()).map(|name| instructions.setting().base.join(name));
        let (save_manifest, expand) = (path("-savemanifest"), path("-expand"));
        let manifest_name = text("-manifest-name").unwrap_or_else(|| MANIFEST.to_owned());
        Self {
            dialect,
            original: None,
            options: JarOptions {
                compression: compression(&reader, out),
                fixed_time: fixed_time(&reader, out),
                omits_manifest_folder: !dialect.lists_manifest_folder,
            },
            manifest_name: Some(manifest_name).filter(|_| !reader.flag("-nomanifest", out)),
            digests: digests::algorithms(&reader, out),
            signers: Signer::read(instructions, out),
            save_manifest,
            expand,
        }
    }

    pub fn signs(&self) -> bool {
        !self.signers.is_empty()
    }

    fn write<'a>(
        &self,
        entries: impl Iterator<Item = (&'a String, &'a Resource)>,
        out: impl Write + Seek + Send,
        target: &Path,
    ) -> Result<(), ArchiveError> {
        match &self.original {
            Some(jar) => rewrite_jar(jar.path(), &rewrite::changes(jar, entries, &self.dialect), out, target),
            None => write_jar(entries, self.options, out, target),
        }
    }

    /// Under `-nomanifest` an empty manifest stands in for the bundle's.
    pub fn shown<'a>(&self, manifest: &'a Manifest) -> Cow<'a, Manifest> {
        if self.manifest_name.is_some() { Cow::Borrowed(manifest) } else { Cow::default() }
    }

    pub fn copies<'a>(&self, files: impl Iterator<Item = (&'a String, &'a Resource)>, manifest: &Manifest) -> Copies {
        let file = |path: &PathBuf| if path.is_dir() { path.join("MANIFEST.MF") } else { path.clone() };
        let saved = |path| (file(path), Resource::from_bytes(manifest_bytes(manifest, &self.dialect), "-savemanifest"));
        let mut copies = Copies { manifest: self.save_manifest.as_ref().map(saved), ..Copies::default() };
        let Some(folder) = &self.expand else { return copies };
        for (name, content) in files {
            match name.strip_suffix('/') {
                Some(name) => copies.empty_folders.push(folder.join(name)),
                None => copies.entries.push((folder.join(name), content.clone())),
            }
        }
        copies
    }
}

/// The manifest as an entry of the jar, unless that is to have none.
fn manifest_entry(
    files: &Files,
    manifest: &Manifest,
    packing: &Packing,
) -> Result<Option<(String, Resource)>, ArchiveError> {
    let Some(name) = &packing.manifest_name else { return Ok(None) };
    let mut manifest = manifest.clone();
    digests::add(&packing.digests, files, &mut manifest)?;
    Ok(Some((name.clone(), Resource::from_bytes(manifest_bytes(&manifest, &packing.dialect), MANIFEST))))
}

/// In the order of their names. The manifest takes the place of a file of its name.
fn entries<'a>(
    files: &'a Files,
    manifest: Option<&'a (String, Resource)>,
) -> impl Iterator<Item = (&'a String, &'a Resource)> {
    let before = files.iter().take_while(move |(name, _)| manifest.is_none_or(|(own, _)| *name < own));
    let after = |name: &'a String| files.range::<String, _>((Bound::Excluded(name), Bound::Unbounded));
    before.chain(manifest.into_iter().flat_map(move |(name, content)| iter::once((name, content)).chain(after(name))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manifest_stands_where_its_name_sorts_and_replaces_a_file() {
        let entry = |name: &str, origin: &str| (name.to_owned(), Resource::from_bytes([], origin));
        let files: Files = [entry("b", "1"), entry("d", "2")].into();
        for (name, expected) in [
            (None, "b=1 d=2"),
            (Some("a"), "a=M b=1 d=2"),
            (Some("b"), "b=M d=2"),
            (Some("c"), "b=1 c=M d=2"),
            (Some("e"), "b=1 d=2 e=M"),
        ] {
            let manifest = name.map(|name| entry(name, "M"));
            let found = entries(&files, manifest.as_ref()).map(|(name, it)| format!("{name}={}", it.origin()));
            assert_eq!(found.collect::<Vec<_>>().join(" "), expected);
        }
    }
}

//! The last stage: the bundle as a jar.

mod digests;
mod signing;

use std::borrow::Cow;
use std::io::Cursor;
use std::iter;
use std::ops::Bound;
use std::path::{Path, PathBuf};

use sheaf_archive::{ArchiveError, Compression, JarOptions, MANIFEST, Resource, write_jar};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::{Instructions, Reader, is_true};
use sheaf_osgi::{Layout, Manifest, parse_header, print_header};
use sheaf_output::{Staged, replace_file};

pub use self::digests::digest;
use self::signing::Signer;
use crate::{Bundle, Files};

/// In these headers the order of parameters means nothing, and a jar has them sorted.
const SORTED: [&str; 24] = [
    "Bundle-ActivationPolicy",
    "Bundle-Activator",
    "Bundle-Blueprint",
    "Bundle-ClassPath",
    "Bundle-Developers",
    "Bundle-Icon",
    "Bundle-License",
    "Bundle-SCM",
    "Bundle-SymbolicName",
    "Bundle-UpdateLocation",
    "DynamicImport-Package",
    "Export-Package",
    "Export-Service",
    "Fragment-Host",
    "Import-Package",
    "Import-Service",
    "Launcher-Plugin",
    "Provide-Capability",
    "Require-Bundle",
    "Require-Capability",
    "Service-Component",
    "Private-Package",
    "Ignore-Package",
    "Test-Cases",
];
/// 1 February 1980, the time that `-reproducible: true` stands for.
const DEFAULT_TIME: i64 = 318_211_200;

/// The instructions that say how a bundle is written.
pub struct Packing {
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
    /// The path of an empty folder ends in a slash.
    pub entries: Vec<(PathBuf, Resource)>,
}

/// Writes the jar into `staged`, and signs it. Returns the copies that are still to be written.
pub fn pack(bundle: &Bundle, staged: &mut Staged) -> Result<Copies, Diagnostic> {
    pack_parts(&bundle.files, &bundle.manifest, &bundle.packing, staged)
}

pub fn pack_parts(
    files: &Files,
    manifest: &Manifest,
    packing: &Packing,
    staged: &mut Staged,
) -> Result<Copies, Diagnostic> {
    let _span = tracing::debug_span!("pack").entered();
    let added = manifest_entry(files, manifest, packing)?;
    staged.write(|file, target| write_jar(entries(files, added.as_ref()), packing.options, file, target))?;
    for signer in &packing.signers {
        signer.sign(staged.path())?;
    }
    Ok(packing.copies(entries(files, added.as_ref()), manifest))
}

/// The manifest of a bundle that another tool packs.
pub fn loose_manifest(bundle: &Bundle) -> Resource {
    Resource::from_bytes(manifest_bytes(&shown_manifest(bundle)), MANIFEST)
}

/// The copies of a bundle that another tool packs.
pub fn copies(bundle: &Bundle) -> Copies {
    bundle.packing.copies(bundle.files.iter(), &shown_manifest(bundle))
}

fn shown_manifest(bundle: &Bundle) -> Cow<'_, Manifest> {
    if bundle.packing.manifest_name.is_some() { Cow::Borrowed(&bundle.manifest) } else { Cow::default() }
}

impl Copies {
    /// Writes the copies where no ledger keeps track of them. None replaces its own source, or one of `inputs`.
    pub fn write(&self, inputs: &[PathBuf]) -> Result<(), Diagnostic> {
        self.manifest.iter().chain(&self.entries).try_for_each(|(path, content)| {
            replace_file(path, content, &[inputs, &[content.origin().into()]].concat()).map(drop)
        })
    }
}

pub fn to_bytes(bundle: &Bundle) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Cursor::new(Vec::new());
    let added = manifest_entry(&bundle.files, &bundle.manifest, &bundle.packing)?;
    write_jar(
        entries(&bundle.files, added.as_ref()),
        bundle.packing.options,
        &mut bytes,
        Path::new("a nested bundle"),
    )?;
    Ok(bytes.into_inner())
}

/// A manifest as a jar holds it.
pub fn manifest_bytes(manifest: &Manifest) -> Vec<u8> {
    let mut sorted = manifest.clone();
    for (name, value) in manifest.main.iter().filter(|(name, _)| SORTED.contains(name)) {
        let mut clauses = parse_header(value).0;
        for clause in &mut clauses {
            clause.params.sort();
        }
        sorted.main.set(name, print_header(&clauses));
    }
    sorted.to_bytes(Layout::Compact)
}

/// The time of every entry under `-reproducible`, in seconds since 1970.
pub fn fixed_time(reader: &Reader<'_>, out: &mut Diagnostics) -> Option<i64> {
    let value = reader.get("-reproducible", out).filter(|value| is_true(value))?;
    let value = value.trim();
    let time = value.parse().ok().or_else(|| value.parse::<jiff::Timestamp>().ok().map(jiff::Timestamp::as_second));
    if time.is_none() && value.starts_with(|c: char| c.is_ascii_digit()) {
        let remedy = "Write true, seconds since 1970, or a time such as 2024-01-31T12:00:00Z.";
        let message = format!("Invalid output timestamp: {value}");
        out.push(Diagnostic::error("invalid-timestamp", message).at(reader.place("-reproducible")).remedy(remedy));
    }
    Some(time.unwrap_or(DEFAULT_TIME))
}

pub fn compression(reader: &Reader<'_>, out: &mut Diagnostics) -> Compression {
    let is_stored = reader.get("-compression", out).is_some_and(|value| value.trim().eq_ignore_ascii_case("STORE"));
    if is_stored { Compression::Store } else { Compression::Deflate }
}

impl Packing {
    pub fn read(instructions: &Instructions, out: &mut Diagnostics) -> Self {
        let reader = instructions.reader();
        let mut text = |key: &str| reader.get(key, out).map(|value| value.trim().to_owned());
        let mut path =
            |key: &str| text(key).filter(|it| !it.is_empty()).map(|name| instructions.setting().base.join(name));
        let (save_manifest, expand) = (path("-savemanifest"), path("-expand"));
        let manifest_name = text("-manifest-name").unwrap_or_else(|| MANIFEST.to_owned());
        Self {
            options: JarOptions { compression: compression(&reader, out), fixed_time: fixed_time(&reader, out) },
            manifest_name: Some(manifest_name).filter(|_| !reader.flag("-nomanifest", out)),
            digests: digests::algorithms(&reader, out),
            signers: Signer::read(instructions, out),
            save_manifest,
            expand,
        }
    }

    fn copies<'a>(&self, files: impl Iterator<Item = (&'a String, &'a Resource)>, manifest: &Manifest) -> Copies {
        let file = |path: &PathBuf| if path.is_dir() { path.join("MANIFEST.MF") } else { path.clone() };
        let saved = |path| (file(path), Resource::from_bytes(manifest_bytes(manifest), "-savemanifest"));
        let entries =
            self.expand.as_ref().map(|folder| files.map(|(name, it)| (folder.join(name), it.clone())).collect());
        Copies { manifest: self.save_manifest.as_ref().map(saved), entries: entries.unwrap_or_default() }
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
    Ok(Some((name.clone(), Resource::from_bytes(manifest_bytes(&manifest), MANIFEST))))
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

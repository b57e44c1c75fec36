//! Writing a jar. Entries are compressed in parallel, those from other jars are copied as they are, and large ones
//! are streamed.

use std::collections::{BTreeMap, HashSet};
use std::io::{self, BufWriter, Seek, Write};
use std::path::Path;

use rawzip::path::EntryPath;
use rawzip::time::UtcDateTime;
use rawzip::{CompressionMethod, DataDescriptorOutput, ZipArchiveWriter};
use sheaf_workers::spread_with;

use crate::deflate::{Deflated, Stream};
use crate::{Archive, ArchiveError, Buffer, Loader, MANIFEST, Resource, folder_of};

/// An entry above this size is never held in memory.
const STREAMED_BYTES: u64 = 8 << 20;
/// How much content is compressed before it is written.
const BATCH_BYTES: u64 = 4 << 20;
/// About how much content a thread takes at a time.
const SHARE_BYTES: u64 = 64 << 10;
/// The first time that a zip's own field can hold in any zone, in seconds since 1970: 1 February 1980.
pub const EARLIEST_TIME: i64 = 318_211_200;
/// The last such time, in 2106.
const LATEST_TIME: i64 = 4_294_800_000;

#[derive(Clone, Copy, Debug, Default)]
pub struct JarOptions {
    pub compression: Compression,
    /// The time of every entry, in seconds since 1970. Without it each keeps its own, or else takes the newest.
    pub fixed_time: Option<i64>,
    /// Whether `META-INF/` gets its entry only for a file other than the manifest.
    pub omits_manifest_folder: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Compression {
    #[default]
    Deflate,
    Store,
}

/// A file, or without a resource a folder.
struct Item<'a> {
    name: &'a str,
    resource: Option<&'a Resource>,
    time: UtcDateTime,
}

/// Writes `files` to `out`, which errors call `target`: the manifest first, then the others in their order, each after
/// its folders. A name that ends in a slash stands for an empty folder.
pub fn write_jar<'a>(
    files: impl IntoIterator<Item = (&'a String, &'a Resource)>,
    options: JarOptions,
    out: impl Write + Seek + Send,
    target: &Path,
) -> Result<(), ArchiveError> {
    let items = items(files.into_iter().collect(), options);
    let mut out = BufWriter::with_capacity(1 << 16, out);
    // `rawzip` always adds an extended timestamp, which Java reads as signed: one after January 2038 as about 1902.
    let is_late = items.iter().any(|item| item.time.to_unix() > i32::MAX.into());
    match options.compression {
        Compression::Deflate if !is_late => write_deflated(&items, &mut out, target)?,
        Compression::Deflate => write_in_turn(&items, zip::CompressionMethod::Deflated, &mut out, target)?,
        // `JarInputStream` refuses a stored entry whose sizes follow its data, which is the only way `rawzip` writes.
        Compression::Store => write_in_turn(&items, zip::CompressionMethod::Stored, &mut out, target)?,
    }
    out.flush().map_err(ArchiveError::unwritable(target))
}

/// An archive as one file: a jar as it is, a folder packed in memory.
pub fn as_jar(archive: &Archive) -> Result<Resource, ArchiveError> {
    if !archive.is_folder() {
        return Resource::from_file(archive.path());
    }
    let files: BTreeMap<_, _> = archive.files().map(|(name, resource)| (name.to_owned(), resource)).collect();
    let options = JarOptions { fixed_time: Some(EARLIEST_TIME), ..JarOptions::default() };
    Buffer::collect(&archive.path().display().to_string(), |out| write_jar(&files, options, out, archive.path()))
}

fn items<'a>(mut files: Vec<(&'a String, &'a Resource)>, options: JarOptions) -> Vec<Item<'a>> {
    let newest = files.iter().map(|(_, resource)| resource.modified_millis()).max().unwrap_or(0);
    let time = |millis: i64| {
        let own = (if millis == 0 { newest } else { millis } / 1000).max(EARLIEST_TIME);
        UtcDateTime::from_unix(options.fixed_time.unwrap_or(own).clamp(0, LATEST_TIME))
    };
    // `JarInputStream` looks for signatures right after the manifest.
    files.sort_by_cached_key(|(name, _)| (*name != MANIFEST, !is_signature(name)));
    let (mut items, mut folders) = (Vec::with_capacity(files.len()), HashSet::new());
    let mut last_folder = None;
    for (name, resource) in files {
        let folder = Some(folder_of(name));
        if folder != last_folder && !(options.omits_manifest_folder && name == MANIFEST) {
            last_folder = folder;
            let above = name.match_indices('/').map(|(end, _)| &name[..=end]).filter(|folder| folders.insert(*folder));
            items.extend(above.map(|name| Item { name, resource: None, time: time(0) }));
        }
        if !name.ends_with('/') {
            items.push(Item { name, resource: Some(resource), time: time(resource.modified_millis()) });
        }
    }
    items
}

/// Whether the JVM takes an entry for part of the jar's signature.
pub fn is_signature(name: &str) -> bool {
    folder_of(name).eq_ignore_ascii_case("META-INF") && {
        let name = name.to_ascii_uppercase();
        name.starts_with("META-INF/SIG-") || [".SF", ".DSA", ".RSA", ".EC"].iter().any(|end| name.ends_with(end))
    }
}

fn write_deflated(items: &[Item<'_>], out: impl Write + Send, target: &Path) -> Result<(), ArchiveError> {
    let mut jar = ZipArchiveWriter::builder().with_capacity(items.len()).build(out);
    let mut size = 0;
    let batches = items.split_inclusive(|item| {
        size = size % BATCH_BYTES + item.resource.map_or(0, Resource::size);
        size >= BATCH_BYTES
    });
    for batch in batches {
        let bytes = batch.iter().filter_map(|item| item.resource).map(Resource::size).fold(0, u64::saturating_add);
        let shares = usize::try_from(bytes.div_ceil(SHARE_BYTES)).unwrap_or(usize::MAX);
        let share = batch.len().div_ceil(shares.max(1));
        let deflated = spread_with(batch, share, Loader::default, |loader, item| deflate(item, loader));
        batch.iter().zip(deflated).try_for_each(|(item, deflated)| write_item(&mut jar, item, deflated?, target))?;
    }
    jar.finish().map(|_| ()).map_err(unwritable(target))
}

fn deflate(item: &Item<'_>, loader: &mut Loader) -> Result<Option<Deflated>, ArchiveError> {
    let raw_size = |resource: &Resource| resource.packed().map_or(0, |(_, packed)| packed.raw_size());
    let Some(resource) = item.resource.filter(|it| it.size().max(raw_size(it)) <= STREAMED_BYTES) else {
        return Ok(None);
    };
    if let Some((jar, packed)) = resource.deflated() {
        let raw = packed.read_raw(jar).map_err(|cause| resource.fault(cause))?;
        // Damage must fail this build, not someone's deployment.
        if !resource.has_checked(&raw) {
            packed.inflate(&raw).map_err(|cause| resource.fault(cause))?;
        }
        return Ok(Some(Deflated { bytes: raw.into(), crc: packed.crc, size: resource.size() }));
    }
    if let Some(known) = resource.digest().and_then(Deflated::known) {
        return Ok(Some(known));
    }
    let (content, digest) = loader.load(resource)?;
    Deflated::of(content, digest).map(Some).map_err(|cause| resource.fault(cause))
}

fn write_item(
    jar: &mut ZipArchiveWriter<impl Write>,
    item: &Item<'_>,
    deflated: Option<Deflated>,
    target: &Path,
) -> Result<(), ArchiveError> {
    // rawzip takes all before a colon for a drive and drops it, and turns a backslash into a slash.
    let is_kept = item.name.contains([':', '\\']);
    let name = if is_kept { EntryPath::verbatim(item.name.as_bytes()) } else { EntryPath::conformant(item.name) };
    let Some(resource) = item.resource else {
        return jar.new_dir(name).last_modified(item.time).create().map(|_| ()).map_err(unwritable(target));
    };
    let entry = jar.new_file(name).compression_method(CompressionMethod::DEFLATE).last_modified(item.time);
    let (mut entry, _) = entry.start().map_err(unwritable(target))?;
    let (crc, size) = if let Some(deflated) = deflated {
        entry.write_all(&deflated.bytes).map_err(ArchiveError::unwritable(target))?;
        (deflated.crc, deflated.size)
    } else if let Some((source, packed)) = resource.deflated() {
        let copied = packed.copy_raw(source, &mut entry).map_err(|cause| resource.fault(cause))?;
        copied.map_err(ArchiveError::unwritable(target))?;
        (packed.crc, packed.size())
    } else {
        let mut encoder = Stream::new(&mut entry);
        let written = resource.copy_to(&mut encoder, target)?;
        encoder.finish().map_err(ArchiveError::unwritable(target))?;
        written
    };
    entry.finish(DataDescriptorOutput::new(crc, size)).map(|_| ()).map_err(unwritable(target))
}

/// Writes with `zip`, one entry after the other.
fn write_in_turn(
    items: &[Item<'_>],
    method: zip::CompressionMethod,
    out: impl Write + Seek,
    target: &Path,
) -> Result<(), ArchiveError> {
    let mut jar = zip::ZipWriter::new(out);
    for Item { name, resource, time } in items {
        let time = zip::DateTime::from_date_and_time(
            time.year(),
            time.month(),
            time.day(),
            time.hour(),
            time.minute(),
            time.second(),
        );
        let options = zip::write::SimpleFileOptions::DEFAULT
            .compression_method(method)
            .last_modified_time(time.unwrap_or_default())
            .large_file(resource.is_some_and(|resource| resource.size() >= u32::MAX.into()));
        if let Some(resource) = resource {
            jar.start_file(name, options).map_err(unwritable(target))?;
            resource.copy_to(&mut jar, target)?;
        } else {
            jar.add_directory(*name, options).map_err(unwritable(target))?;
        }
    }
    jar.finish().map(|_| ()).map_err(unwritable(target))
}

pub(crate) fn unwritable<E: std::error::Error + Send + Sync + 'static>(
    target: &Path,
) -> impl FnOnce(E) -> ArchiveError {
    move |cause| ArchiveError::unwritable(target)(io::Error::other(cause))
}

//! Copying a jar with a few entries changed. The others keep their place, time and compressed bytes.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};
use std::path::Path;

use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipArchive, ZipWriter};

use crate::write::unwritable;
use crate::{ArchiveError, MANIFEST, Resource};

/// The new content of entries, by name. An entry without any is left out.
pub type Changes = BTreeMap<String, Option<Resource>>;

/// Writes the jar `original` to `out`, which errors call `target`. New entries come last, and every changed one has the
/// time of the jar's first. The manifest moves to the front unless it stands where `JarInputStream` looks for it.
pub fn rewrite_jar(
    original: &Path,
    changes: &Changes,
    out: impl Write + Seek,
    target: &Path,
) -> Result<(), ArchiveError> {
    let damaged = |cause| ArchiveError::damaged(original.display(), cause);
    let open = || File::open(original).map_err(ArchiveError::unreadable(original));
    let mut source = ZipArchive::new(BufReader::new(open()?)).map_err(damaged)?;
    let (mut entries, mut start, mut time) = (Vec::new(), None::<u64>, None);
    for index in 0..source.len() {
        let entry = source.by_index_raw(index).map_err(damaged)?;
        entries.push((String::from_utf8_lossy(entry.name_raw()).into_owned(), Some(index)));
        start = Some(start.unwrap_or(u64::MAX).min(entry.header_start()));
        time = time.or(entry.last_modified().filter(DateTime::is_valid));
    }
    let mut out = BufWriter::with_capacity(1 << 16, out);
    // What stands before the entries is a script that launches the jar.
    io::copy(&mut open()?.take(start.unwrap_or(0)), &mut out).map_err(ArchiveError::unwritable(target))?;
    let mut jar = ZipWriter::new(out);
    jar.set_raw_comment(source.comment().into()).map_err(unwritable(target))?;
    let options = SimpleFileOptions::DEFAULT
        .compression_method(zip::CompressionMethod::Deflated)
        .system(zip::System::Unix)
        .last_modified_time(time.unwrap_or_default());
    for (name, index) in in_order(entries, changes) {
        match (changes.get(&name), index) {
            (Some(Some(content)), _) => {
                jar.start_file(name, options).map_err(unwritable(target))?;
                content.copy_to(&mut jar, target)?;
            }
            (None, Some(index)) => {
                jar.raw_copy_file(source.by_index_raw(index).map_err(damaged)?).map_err(unwritable(target))?;
            }
            _ => {}
        }
    }
    jar.finish().map_err(unwritable(target))?.flush().map_err(ArchiveError::unwritable(target))
}

/// The names to write, each with its index in the original if it has one.
fn in_order(mut entries: Vec<(String, Option<usize>)>, changes: &Changes) -> Vec<(String, Option<usize>)> {
    let added: Vec<_> = changes.keys().filter(|name| entries.iter().all(|(known, _)| known != *name)).collect();
    entries.extend(added.into_iter().map(|name| (name.clone(), None)));
    let front = usize::from(entries.first().is_some_and(|(name, _)| name == "META-INF/"));
    if let Some(position) = entries.iter().position(|(name, _)| name == MANIFEST).filter(|it| *it > front) {
        entries[front..=position].rotate_right(1);
    }
    entries
}

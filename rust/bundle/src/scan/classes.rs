//! Reading the classes of one entry of Bundle-ClassPath on every core, within the build's memory limit.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use sheaf_archive::{Loader, Reservation, Resource};
use sheaf_classfile::Options;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_workers::spread_with;

use crate::class::ScannedClass;
use crate::package;

/// How much the workers read ahead of the count against the limit. They leave the rest to the build's own thread.
const AHEAD_BYTES: usize = 256 << 20;

/// Classes that an earlier scan of this build read, by their origin.
pub type Known = rustc_hash::FxHashMap<String, Arc<ScannedClass>>;

pub struct Found {
    /// Whether it lies in its package's folder.
    pub is_placed: bool,
    /// The class's name if it does, and else the entry's.
    pub name: String,
    pub class: Arc<ScannedClass>,
}

pub fn read_all(
    entries: &[(&String, &Resource)],
    options: Options,
    known: &Known,
    loader: impl Fn() -> Loader + Sync,
    reservation: &mut Reservation,
    out: &mut Diagnostics,
) -> Vec<Found> {
    let (ahead, mut own_loader) = (AtomicUsize::new(0), loader());
    let read_small = |loader: &mut Loader, entry: &str, resource: &Resource| -> Result<_, Diagnostic> {
        if let Some(earlier) =
            Some(known).filter(|known| !known.is_empty()).and_then(|known| known.get(&resource.origin()))
            && earlier.resource.is_same(resource)
        {
            return Ok(Some(earlier.clone()));
        } else if ahead.load(Relaxed) > AHEAD_BYTES {
            return Ok(None);
        }
        let class = loader
            .load_small(resource)?
            .map(|content| ScannedClass::parse(content, Some(entry), resource, options))
            .transpose()?;
        Ok(class.inspect(|class| _ = ahead.fetch_add(class.weight, Relaxed)))
    };
    let attempt = |loader: &mut Loader, (entry, resource): &(&String, &Resource)| -> Result<_, Diagnostic> {
        Ok(read_small(loader, entry, resource)?.map(|class| Found::new(entry, class)))
    };
    let mut all = Vec::with_capacity(entries.len());
    for ((entry, resource), attempt) in entries.iter().zip(spread_with(entries, 16, loader, attempt)) {
        let read_here = || {
            ScannedClass::read(Some(entry), resource, options, &mut own_loader).map(|class| Found::new(entry, class))
        };
        let found = attempt.transpose().unwrap_or_else(read_here);
        let Some(found) = out.ok(found) else { continue };
        if out.ok(reservation.grow(found.class.weight as u64, || found.class.resource.origin())).is_none() {
            break;
        }
        all.push(found);
    }
    all
}

impl Found {
    fn new(entry: &str, class: Arc<ScannedClass>) -> Self {
        let is_placed = package::is_class_file(&class.name, entry);
        Self { is_placed, name: if is_placed { class.name.clone() } else { entry.to_owned() }, class }
    }
}

//! One item of `sheaf.against`: a path or coordinates, and after `#` the names of parts.

use std::path::Path;

use sheaf_archive::normalize;
use sheaf_artifact::Coordinates;
use sheaf_diagnostics::Diagnostic;

use crate::faults::invalid_at;
use crate::sources::{Location, Reference};

pub struct Item {
    pub reference: Reference,
    pub names: Vec<String>,
}

impl Item {
    /// A file that exists wins over every other reading of its name.
    pub fn parse(text: &str, base: &Path) -> Result<Self, Diagnostic> {
        let (written, names) = text.rsplit_once('#').filter(|_| !base.join(text).exists()).unwrap_or((text, ""));
        let (written, file) = (written.trim(), normalize(&base.join(written.trim())));
        let is_url = ["mvn:", "file:"].iter().any(|scheme| written.starts_with(scheme));
        // One letter is a drive.
        let has_prefix = written.split_once(':').is_some_and(|(it, _)| it.len() > 1 && !it.contains(['/', '\\']));
        let location = match Coordinates::parse(written) {
            _ if written.is_empty() => None,
            _ if file.exists() => Some(Location::File(file)),
            _ if is_url => Location::of_url(written, base),
            Some(coordinates) => Some(Location::Maven(coordinates)),
            None => (!has_prefix).then_some(Location::File(file)),
        };
        let location = location.ok_or_else(|| {
            invalid_at(None, &format!("{text} is neither a path nor Maven coordinates")).remedy(
                "Write a path, group:artifact[:extension[:classifier]]:version or \
                 mvn:group/artifact/version[/type[/classifier]]. Download a remote file first.",
            )
        })?;
        let names = names.split('+').map(str::trim).filter(|it| !it.is_empty()).map(str::to_owned).collect();
        Ok(Self { reference: Reference { location, place: None }, names })
    }
}

/// The pieces of a list that was cut at each comma, with the two halves of a range such as `[1,2)` together again.
pub fn rejoined<'a>(pieces: impl Iterator<Item = &'a str>) -> Vec<String> {
    let ends_in_range = |item: &str| {
        let low = item.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || "._-".contains(c));
        low.strip_suffix(['[', '(']).is_some_and(|before| before.ends_with([':', '/']))
    };
    let mut items: Vec<String> = Vec::new();
    for piece in pieces.map(str::trim).filter(|it| !it.is_empty()) {
        match items.last_mut() {
            Some(last) if ends_in_range(last) && piece.contains([']', ')']) => last.extend([",", piece]),
            _ => items.push(piece.to_owned()),
        }
    }
    items
}

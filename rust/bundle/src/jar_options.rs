//! `-reproducible` and `-compression`, which the scan and the manifest heed as well as the jar's writer.

use sheaf_archive::{Compression, EARLIEST_TIME};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::{Reader, is_true, parse_timestamp};

/// The time of every entry under `-reproducible`, in seconds since 1970.
pub fn fixed_time(reader: &Reader<'_>, out: &mut Diagnostics) -> Option<i64> {
    let value = reader.get("-reproducible", out).filter(|value| is_true(value))?;
    let value = value.trim();
    let time = parse_timestamp(value);
    if time.is_none() && value.starts_with(|c: char| c.is_ascii_digit()) {
        let remedy = "Write true, seconds since 1970, or a time such as 2024-01-31T12:00:00Z.";
        let message = format!("Invalid output timestamp: {value}. The entries are dated 1 February 1980");
        out.push(Diagnostic::warning(Code::InvalidTimestamp, message).at(reader.place("-reproducible")).remedy(remedy));
    }
    Some(time.unwrap_or(EARLIEST_TIME))
}

pub fn compression(reader: &Reader<'_>, out: &mut Diagnostics) -> Compression {
    let is_stored = reader.get("-compression", out).is_some_and(|value| value.trim().eq_ignore_ascii_case("STORE"));
    if is_stored { Compression::Store } else { Compression::Deflate }
}

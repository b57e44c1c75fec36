//! `-reproducible` and `-compression`, which the scan and the manifest heed as well as the jar's writer.

use sheaf_archive::Compression;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::{Reader, is_true};

/// 1 February 1980, the time that `-reproducible: true` stands for.
const DEFAULT_TIME: i64 = 318_211_200;

/// The time of every entry under `-reproducible`, in seconds since 1970.
pub fn fixed_time(reader: &Reader<'_>, out: &mut Diagnostics) -> Option<i64> {
    let value = reader.get("-reproducible", out).filter(|value| is_true(value))?;
    let value = value.trim();
    let instant = |text: &str| text.parse().ok().map(jiff::Timestamp::as_second);
    let seconds = value.parse().ok().filter(|seconds| *seconds >= 0);
    // A time without an offset is in UTC.
    let time = seconds.or_else(|| instant(value)).or_else(|| instant(&format!("{value}Z")));
    if time.is_none() && value.starts_with(|c: char| c.is_ascii_digit()) {
        let remedy = "Write true, seconds since 1970, or a time such as 2024-01-31T12:00:00Z.";
        let message = format!("Invalid output timestamp: {value}. The entries are dated 1 February 1980");
        out.push(Diagnostic::warning(Code::InvalidTimestamp, message).at(reader.place("-reproducible")).remedy(remedy));
    }
    Some(time.unwrap_or(DEFAULT_TIME))
}

pub fn compression(reader: &Reader<'_>, out: &mut Diagnostics) -> Compression {
    let is_stored = reader.get("-compression", out).is_some_and(|value| value.trim().eq_ignore_ascii_case("STORE"));
    if is_stored { Compression::Store } else { Compression::Deflate }
}

//! The `%t` conversions of `java.util.Formatter`, and the ways in which `${format}` accepts a moment.

use jiff::civil::DateTime;

use super::date::{DATE_TO_STRING, format_date};
use super::zone::{Moment, parse_offset};

/// `None` if Java has no such conversion.
pub fn format_time(conversion: char, moment: &Moment) -> Option<String> {
    let pattern = match conversion {
        'p' => return format_date("a", moment).ok().map(|half| half.to_lowercase()),
        's' => return Some(moment.millis.div_euclid(1000).to_string()),
        'Q' => return Some(moment.millis.to_string()),
        'C' => return Some(format!("{:02}", moment.local.year() / 100)),
        'N' => return Some(format!("{:09}", moment.local.subsec_nanosecond())),
        'H' => "HH",
        'I' => "hh",
        'k' => "H",
        'l' => "h",
        'M' => "mm",
        'S' => "ss",
        'L' => "SSS",
        'z' => "Z",
        'Z' => "z",
        // bnd formats in the root locale, whose full names are the short ones.
        'B' | 'b' | 'h' => "MMM",
        'A' | 'a' => "EEE",
        'Y' => "yyyy",
        'y' => "yy",
        'j' => "DDD",
        'm' => "MM",
        'd' => "dd",
        'e' => "d",
        'R' => "HH:mm",
        'T' => "HH:mm:ss",
        'r' => "hh:mm:ss a",
        'D' => "MM/dd/yy",
        'F' => "yyyy-MM-dd",
        'c' => DATE_TO_STRING,
        _ => return None,
    };
    format_date(pattern, moment).ok()
}

/// `yyyyMMdd[HHmm[ss[.SSS]]]` or an ISO date, either with an offset or in UTC; or else milliseconds since 1970.
pub fn parse_moment(text: &str) -> Option<Moment> {
    calendar_moment(text).or_else(|| Moment::new(text.parse().ok()?, "UTC").ok())
}

fn calendar_moment(text: &str) -> Option<Moment> {
    let date_length = if text.as_bytes().get(4) == Some(&b'-') { 10 } else { 8 };
    let (date, rest) = text.split_at_checked(date_length)?;
    let (time, zone) = rest.split_at(rest.find(['+', '-', 'Z']).unwrap_or(rest.len()));
    let is_compact_time = matches!(time.split('.').next()?.len(), 4 | 6) && date_length == 8;
    let local: DateTime = match time {
        _ if time.is_empty() || time.starts_with('T') => format!("{date}{time}").parse().ok()?,
        _ if is_compact_time => format!("{date}T{time}").parse().ok()?,
        _ => return None,
    };
    match zone {
        "" => Moment::at(local, 0, "UTC"),
        "Z" => Moment::at(local, 0, zone),
        _ => Moment::at(local, parse_offset(zone)?, zone),
    }
}

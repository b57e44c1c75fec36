//! The `%t` conversions of `java.util.Formatter`.

use super::date::{DATE_TO_STRING, format_date};
use super::zone::Moment;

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

//! The ways in which `${format}` accepts a moment. One without a zone is in UTC.

use jiff::civil::{Date, DateTime, ISOWeekDate, Time, Weekday};
use jiff::fmt::strtime;

use super::zone::{Moment, parse_offset};

/// The local part of RFC 1123's form, whose weekday and seconds may be missing.
const MAIL_PATTERNS: [&str; 4] = ["%a, %d %b %Y %T", "%a, %d %b %Y %R", "%d %b %Y %T", "%d %b %Y %R"];

/// A form of ISO 8601, of RFC 1123 or of `Date.toString`; or else milliseconds since 1970.
pub fn parse_moment(text: &str) -> Option<Moment> {
    iso(text).or_else(|| mail(text)).or_else(|| printed(text)).or_else(|| Moment::new(text.parse().ok()?, "UTC").ok())
}

/// A date, and then any of a time, an offset and a region in brackets.
fn iso(text: &str) -> Option<Moment> {
    let (text, region) = match text.strip_suffix(']').and_then(|it| it.split_once('[')) {
        Some((text, region)) => (text, Some(region)),
        None => (text, None),
    };
    let (date, rest) = [10, 8].into_iter().find_map(|length| {
        let (written, rest) = text.split_at_checked(length)?;
        Some((date(written)?, rest))
    })?;
    let (clock, zone) = rest.split_at(rest.find(['+', '-', 'Z', 'z']).unwrap_or(rest.len()));
    let local = date.to_datetime(time(clock)?);
    match (region, zone) {
        (Some(region), _) => Moment::in_region(local, region),
        (None, "") => Moment::at(local, 0, "UTC"),
        (None, "Z" | "z") => Moment::at_offset(local, 0),
        (None, _) => Moment::at_offset(local, parse_offset(zone)?),
    }
}

/// `2024-03-05`, `2024/03/05`, `20240305`, `2024-W10-2` or `2024-065`.
fn date(text: &str) -> Option<Date> {
    let shape: String = text.chars().map(|c| if c.is_ascii_digit() { '0' } else { c }).collect();
    let number = |start: usize| text.get(start..start + 2)?.parse::<i8>().ok();
    let year = text.get(..4)?.parse().ok()?;
    let (month, day) = match shape.as_str() {
        "0000-00-00" | "0000/00/00" => (number(5)?, number(8)?),
        "00000000" => (number(4)?, number(6)?),
        "0000-W00-0" => {
            let weekday = Weekday::from_monday_one_offset(text[9..].parse().ok()?).ok()?;
            return ISOWeekDate::new(year, number(6)?, weekday).ok().map(ISOWeekDate::date);
        }
        "0000-000" => return Date::strptime("%Y-%j", text).ok(),
        _ => return None,
    };
    // Java takes a day that the month lacks, up to the 31st, for its last.
    let last = Date::new(year, month, 1).ok()?.days_in_month();
    Date::new(year, month, day.min(last)).ok().filter(|_| day <= 31)
}

/// Nothing, a time after `T` or a blank, or `HHmm[ss[.SSS]]`.
fn time(text: &str) -> Option<Time> {
    match text.strip_prefix(['T', 't', ' ']) {
        _ if text.is_empty() => Some(Time::midnight()),
        None if !matches!(text.split('.').next()?.len(), 4 | 6) => None,
        clock => format!("T{}", clock.unwrap_or(text)).parse().ok(),
    }
}

/// `Tue, 5 Mar 2024 12:20:30 GMT`.
fn mail(text: &str) -> Option<Moment> {
    let (local, zone) = text.rsplit_once(' ')?;
    let local = MAIL_PATTERNS.iter().find_map(|pattern| DateTime::strptime(pattern, local).ok())?;
    Moment::at_offset(local, if zone == "GMT" { 0 } else { parse_offset(zone)? })
}

/// `Tue Mar 05 12:20:30 CET 2024`, which `${now}` and `${long2date}` give.
fn printed(text: &str) -> Option<Moment> {
    let (rest, year) = text.rsplit_once(' ')?;
    let (rest, zone) = rest.rsplit_once(' ')?;
    let local = strtime::parse("%a %b %d %T %Y", format!("{rest} {year}")).ok()?.to_datetime().ok()?;
    Moment::at_abbreviation(local, zone)
}

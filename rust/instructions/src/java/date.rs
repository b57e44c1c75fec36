//! `java.text.SimpleDateFormat` in the US locale: English names, and weeks that start on Sunday.

use jiff::civil::Date;

use super::zone::{Moment, offset_text};

/// The pattern of `Date.toString`.
pub const DATE_TO_STRING: &str = "EEE MMM dd HH:mm:ss zzz yyyy";

const MONTHS: &str = "January February March April May June July August September October November December";
const DAYS: &str = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";

pub fn format_date(pattern: &str, moment: &Moment) -> Result<String, String> {
    let mut text = String::new();
    let mut quoted = false;
    let mut chars = pattern.chars().peekable();
    while let Some(c) = chars.next() {
        if c == '\'' && chars.next_if_eq(&'\'').is_none() {
            quoted = !quoted;
        } else if quoted || !c.is_ascii_alphabetic() {
            text.push(c);
        } else {
            let count = 1 + std::iter::from_fn(|| chars.next_if_eq(&c)).count();
            text.push_str(&field(c, count, moment)?);
        }
    }
    if quoted { Err("Unterminated quote".to_owned()) } else { Ok(text) }
}

fn field(letter: char, count: usize, moment: &Moment) -> Result<String, String> {
    let (date, time) = (moment.local.date(), moment.local.time());
    let name = |names: &str, index: i32| {
        let name = names.split(' ').zip(0..).find(|(_, each)| *each == index).map_or("", |(name, _)| name);
        name.chars().take(if count < 4 { 3 } else { name.len() }).collect()
    };
    let (day, hour, weekday) = (i32::from(date.day()), i32::from(time.hour()), weekday(date));
    let number = match letter {
        'G' => return Ok(if date.year() > 0 { "AD" } else { "BC" }.to_owned()),
        'M' | 'L' if count >= 3 => return Ok(name(MONTHS, i32::from(date.month()) - 1)),
        'E' => return Ok(name(DAYS, weekday)),
        'a' => return Ok(if hour < 12 { "AM" } else { "PM" }.to_owned()),
        'z' if count < 4 => return Ok(moment.zone_name.clone()),
        'z' => return Ok(moment.long_zone_name()),
        'Z' => return Ok(offset_text(moment.offset_seconds, "")),
        'X' => return iso_offset(count, moment.offset_seconds),
        'y' => year(i32::from(date.year()), count),
        'Y' => year(i32::from(date.year()) + i32::from(is_in_next_years_week(date)), count),
        'M' | 'L' => date.month().into(),
        'w' if is_in_next_years_week(date) => 1,
        'w' => week(date.day_of_year().into(), weekday),
        'W' => week(day, weekday),
        'D' => date.day_of_year().into(),
        'd' => day,
        'F' => (day - 1) / 7 + 1,
        'u' => date.weekday().to_monday_one_offset().into(),
        'H' => hour,
        'k' => (hour + 23) % 24 + 1,
        'K' => hour % 12,
        'h' => (hour + 11) % 12 + 1,
        'm' => time.minute().into(),
        's' => time.second().into(),
        'S' => time.millisecond().into(),
        _ => return Err(format!("Illegal pattern character '{letter}'")),
    };
    let digits = number.to_string();
    Ok("0".repeat(count.saturating_sub(digits.len())) + &digits)
}

fn year(year: i32, count: usize) -> i32 {
    let of_era = if year > 0 { year } else { 1 - year };
    if count == 2 { of_era % 100 } else { of_era }
}

fn weekday(date: Date) -> i32 {
    date.weekday().to_sunday_zero_offset().into()
}

/// The first week of a month or year is the one that holds its first day.
fn week(day: i32, weekday: i32) -> i32 {
    (day - weekday + 12) / 7
}

fn is_in_next_years_week(date: Date) -> bool {
    i32::from(date.day_of_year()) + 6 - weekday(date) > i32::from(date.days_in_year())
}

fn iso_offset(count: usize, seconds: i32) -> Result<String, String> {
    match count {
        4.. => Err(format!("invalid ISO 8601 format: length={count}")),
        _ if seconds == 0 => Ok("Z".to_owned()),
        1 => Ok(offset_text(seconds, "").chars().take(3).collect()),
        2 => Ok(offset_text(seconds, "")),
        _ => Ok(offset_text(seconds, ":")),
    }
}

//! `java.util.TimeZone`. Named zones come from the system's tz database. Windows has none, so there Sheaf carries one.

use jiff::civil::DateTime;
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Timestamp};

/// The ids that Java knows and the tz database does not.
const SHORT_IDS: &str = "ACT=Australia/Darwin AET=Australia/Sydney AGT=America/Argentina/Buenos_Aires \
    ART=Africa/Cairo AST=America/Anchorage BET=America/Sao_Paulo BST=Asia/Dhaka CAT=Africa/Harare \
    CNT=America/St_Johns CST=America/Chicago CTT=Asia/Shanghai EAT=Africa/Addis_Ababa ECT=Europe/Paris \
    IET=America/Indiana/Indianapolis IST=Asia/Kolkata JST=Asia/Tokyo MIT=Pacific/Apia NET=Asia/Yerevan \
    NST=Pacific/Auckland PLT=Asia/Karachi PNT=America/Phoenix PRT=America/Puerto_Rico PST=America/Los_Angeles \
    SST=Pacific/Guadalcanal VST=Asia/Ho_Chi_Minh";

/// Abbreviation, offset in minutes and English name. Java has more; the others are written as an offset.
const LONG_NAMES: &[(&str, i32, &str)] = &[
    ("UTC", 0, "Coordinated Universal Time"),
    ("GMT", 0, "Greenwich Mean Time"),
    ("BST", 60, "British Summer Time"),
    ("WET", 0, "Western European Standard Time"),
    ("WEST", 60, "Western European Summer Time"),
    ("CET", 60, "Central European Standard Time"),
    ("CEST", 120, "Central European Summer Time"),
    ("EET", 120, "Eastern European Standard Time"),
    ("EEST", 180, "Eastern European Summer Time"),
    ("IST", 330, "India Standard Time"),
    ("CST", 480, "China Standard Time"),
    ("JST", 540, "Japan Standard Time"),
    ("AEST", 600, "Australian Eastern Standard Time"),
    ("AEDT", 660, "Australian Eastern Daylight Time"),
    ("EST", -300, "Eastern Standard Time"),
    ("EDT", -240, "Eastern Daylight Time"),
    ("CST", -360, "Central Standard Time"),
    ("CDT", -300, "Central Daylight Time"),
    ("MST", -420, "Mountain Standard Time"),
    ("MDT", -360, "Mountain Daylight Time"),
    ("PST", -480, "Pacific Standard Time"),
    ("PDT", -420, "Pacific Daylight Time"),
];

/// An instant as the clocks of one zone show it.
pub struct Moment {
    pub millis: i64,
    pub local: DateTime,
    pub offset_seconds: i32,
    pub zone_name: String,
}

impl Moment {
    /// As in Java, an unknown zone is GMT.
    pub fn new(millis: i64, zone: &str) -> Result<Self, String> {
        let instant = Timestamp::from_millisecond(millis).map_err(|_| format!("{millis} is beyond the year 9999"))?;
        let (offset, zone_name) = if matches!(zone, "UTC" | "Etc/UTC") {
            (Offset::UTC, "UTC".to_owned())
        } else if let Some(offset) = custom_offset(zone) {
            (offset, offset_name(offset))
        } else if let Some(rules) = named(zone)? {
            let info = rules.to_offset_info(instant);
            let is_word = info.abbreviation().starts_with(|c: char| c.is_ascii_alphabetic());
            (info.offset(), if is_word { info.abbreviation().to_owned() } else { offset_name(info.offset()) })
        } else {
            (Offset::UTC, "GMT".to_owned())
        };
        Ok(Self { millis, local: offset.to_datetime(instant), offset_seconds: offset.seconds(), zone_name })
    }

    /// The moment at which clocks with this offset show `local`.
    pub fn at(local: DateTime, offset_seconds: i32, zone_name: &str) -> Option<Self> {
        let utc = local.checked_sub(SignedDuration::from_secs(offset_seconds.into())).ok()?;
        let millis = Offset::UTC.to_timestamp(utc).ok()?.as_millisecond();
        Some(Self { millis, local, offset_seconds, zone_name: zone_name.to_owned() })
    }

    /// Like [`at`](Self::at), in a zone that is named as Java's `ZoneOffset` is.
    pub fn at_offset(local: DateTime, seconds: i32) -> Option<Self> {
        Self::at(local, seconds, &if seconds == 0 { "Z".to_owned() } else { offset_text(seconds, ":") })
    }

    /// The moment at which the clocks of a zone such as `Europe/Paris` show `local`.
    pub fn in_region(local: DateTime, zone: &str) -> Option<Self> {
        let rules = named(zone).ok()?.or_else(|| (zone == "GMT").then_some(TimeZone::UTC))?;
        Self::new(rules.to_timestamp(local).ok()?.as_millisecond(), zone).ok()
    }

    /// The same for a name such as `CEST` or `GMT+02:00`. Of two zones with one name, the western one counts.
    pub fn at_abbreviation(local: DateTime, name: &str) -> Option<Self> {
        let known = LONG_NAMES.iter().rfind(|(short, ..)| *short == name).map(|(_, minutes, _)| minutes * 60);
        Self::at(local, known.or_else(|| custom_offset(name).map(Offset::seconds))?, name)
    }

    pub fn long_zone_name(&self) -> String {
        let minutes = self.offset_seconds / 60;
        let known = LONG_NAMES.iter().find(|(short, offset, _)| *short == self.zone_name && *offset == minutes);
        known.map_or_else(|| format!("GMT{}", offset_text(self.offset_seconds, ":")), |(.., name)| (*name).to_owned())
    }
}

/// The seconds by which a zone is ahead of UTC without daylight saving time, for an id or an offset such as `UTC+2`.
pub fn standard_offset(zone: &str) -> Option<i32> {
    /// The first of January and of July 2025. With fixed days, the result does not depend on the clock.
    const SEASONS: [Timestamp; 2] = [Timestamp::constant(1_735_689_600, 0), Timestamp::constant(1_751_328_000, 0)];
    match ["GMT", "UTC"].iter().find_map(|name| zone.strip_prefix(name)) {
        Some("") => Some(0),
        offset => parse_offset(offset.unwrap_or(zone).trim()).or_else(|| {
            let rules = named(zone).ok()??;
            SEASONS.iter().map(|day| rules.to_offset(*day).seconds()).min()
        }),
    }
}

/// `+0530`, with `separator` between hours and minutes.
pub fn offset_text(seconds: i32, separator: &str) -> String {
    let minutes = seconds.abs() / 60;
    format!("{}{:02}{separator}{:02}", if seconds < 0 { '-' } else { '+' }, minutes / 60, minutes % 60)
}

/// The seconds of `+5`, `+0530` or `-05:30`.
pub fn parse_offset(text: &str) -> Option<i32> {
    let digits = text.strip_prefix(['+', '-'])?;
    let (hours, minutes) = match digits.split_once(':') {
        Some(parts) => parts,
        None if digits.len() <= 2 => (digits, "00"),
        None => digits.split_at_checked(digits.len() - 2)?,
    };
    let number = |text: &str| text.parse::<u8>().ok().filter(|_| !text.starts_with('+')).map(i32::from);
    let (hours, minutes) = (number(hours)?, number(minutes).filter(|_| minutes.len() == 2)?);
    (hours < 24 && minutes < 60).then(|| (hours * 60 + minutes) * if text.starts_with('-') { -60 } else { 60 })
}

fn custom_offset(zone: &str) -> Option<Offset> {
    Offset::from_seconds(parse_offset(zone.strip_prefix("GMT")?)?).ok()
}

fn offset_name(offset: Offset) -> String {
    format!("GMT{}", offset_text(offset.seconds(), ":"))
}

fn named(zone: &str) -> Result<Option<TimeZone>, String> {
    let alias = SHORT_IDS.split(' ').find_map(|pair| pair.strip_prefix(zone)?.strip_prefix('='));
    let zone = alias.unwrap_or(zone);
    if !zone.starts_with(|c: char| c.is_ascii_uppercase()) || zone == "GMT" {
        return Ok(None);
    }
    // The first use lists the database, so a build that names no zone pays nothing.
    let database = jiff::tz::db();
    if database.is_definitively_empty() {
        return Err(format!(
            "The time zone {zone} needs a tz database: set TZDIR, or name an offset such as GMT+01:00"
        ));
    }
    // Java's ids are case-sensitive, and jiff's are not.
    Ok(database.get(zone).ok().filter(|rules| rules.iana_name() == Some(zone)))
}

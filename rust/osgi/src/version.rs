//! Versions and version ranges.

use std::fmt;

/// `major.minor.micro.qualifier`, ordered as OSGi orders it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version {
    pub major: u32,
    pub minor: u32,
    pub micro: u32,
    pub qualifier: String,
}

/// `[1.2,2)`, or a bare version, which has no upper end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VersionRange {
    pub low: Version,
    pub includes_low: bool,
    pub high: Option<Version>,
    pub includes_high: bool,
}

impl Version {
    pub fn new(major: u32, minor: u32, micro: u32) -> Self {
        Self { major, minor, micro, qualifier: String::new() }
    }

    /// Reads a version that follows OSGi's grammar; missing numbers are zero.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parts = text.trim().splitn(4, '.');
        let mut next = || parts.next().map_or(Some(0), number);
        let (major, minor, micro) = (next()?, next()?, next()?);
        let qualifier = match parts.next() {
            Some(text) if text.is_empty() || !text.chars().all(is_qualifier_char) => return None,
            text => text.unwrap_or_default().to_owned(),
        };
        Some(Self { major, minor, micro, qualifier })
    }

    pub fn without_qualifier(&self) -> Self {
        Self::new(self.major, self.minor, self.micro)
    }
}

impl VersionRange {
    pub fn parse(text: &str) -> Option<Self> {
        match interval(text.trim()) {
            Some((open, low, high, close)) => Some(Self {
                low: Version::parse(low)?,
                includes_low: open == "[",
                high: Some(Version::parse(high)?),
                includes_high: close == "]",
            }),
            None => Some(Self { low: Version::parse(text)?, includes_low: true, high: None, includes_high: false }),
        }
    }

    pub fn contains(&self, version: &Version) -> bool {
        let above = *version > self.low || (self.includes_low && *version == self.low);
        above && self.high.as_ref().is_none_or(|high| version < high || (self.includes_high && version == high))
    }

    /// The range as an LDAP filter on `attribute`.
    pub fn to_filter(&self, attribute: &str) -> String {
        let low = &self.low;
        let low = if self.includes_low { format!("({attribute}>={low})") } else { format!("(!({attribute}<={low}))") };
        match &self.high {
            None => low,
            Some(high) if self.includes_high => format!("(&{low}({attribute}<={high}))"),
            Some(high) => format!("(&{low}(!({attribute}>={high})))"),
        }
    }
}

/// Mends a version or range such as `1.2-beta` into OSGi's grammar. Valid text, and text beyond repair, is unchanged.
pub fn clean_version(text: &str) -> String {
    let text = text.trim();

    match interval(text) {
        Some((open, low, high, close)) => format!("{open}{},{}{close}", clean_single(low), clean_single(high)),
        None => clean_single(text),
    }
}

fn clean_single(text: &str) -> String {
    let text = text.trim();
    let Some((mut numbers, mut qualifier)) = split_loose_version(text).filter(|_| Version::parse(text).is_none())
    else {
        return text.to_owned();
    };
    // A date in the place of a minor or micro number becomes the qualifier.
    let joined;
    if let Some(index) = (1..3).find(|index| number(numbers[*index]).is_none()) {
        joined = [&numbers[index..].iter().filter(|n| **n != "0").copied().collect::<String>(), qualifier].concat();
        qualifier = &joined;
        numbers[index..].fill("0");
    }
    for number in &mut numbers {
        *number = Some(number.trim_start_matches('0')).filter(|digits| !digits.is_empty()).unwrap_or("0");
    }
    // bnd drops further numbers in front of the qualifier.
    while let Some((_, rest)) = qualifier.split_once(['.', '-']).filter(|(first, _)| is_digits(first)) {
        qualifier = rest;
    }
    let qualifier: String = qualifier.chars().filter(|c| is_qualifier_char(*c)).collect();
    if qualifier.is_empty() { numbers.join(".") } else { format!("{}.{qualifier}", numbers.join(".")) }
}

/// Any text as a version, by Felix's rule: `1.2-SNAPSHOT` as `1.2.0.SNAPSHOT`.
/// Text that does not start with a number becomes the qualifier of 0.0.0.
pub fn osgi_version(version: &str) -> String {
    let (numbers, rest) = split_loose_version(version).unwrap_or((["0"; 3], version));
    let qualifier: String = rest.chars().map(|c| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' }).collect();
    if qualifier.is_empty() { numbers.join(".") } else { format!("{}.{qualifier}", numbers.join(".")) }
}

/// Cuts a version such as `1.2-beta` into three numbers, as written or `0`, and the rest after its separator.
pub fn split_loose_version(text: &str) -> Option<([&str; 3], &str)> {
    let (mut numbers, mut count, mut rest) = (["0"; 3], 0, text);
    // A number counts only if a separator or the end follows it; otherwise it opens the qualifier.
    while let Some(part) = if count == 0 { Some(rest) } else { rest.strip_prefix('.').filter(|_| count < 3) } {
        let (digits, after) = part.split_at(part.find(|c: char| !c.is_ascii_digit()).unwrap_or(part.len()));
        if digits.is_empty() || after.starts_with(|c: char| c.is_ascii_alphanumeric()) {
            break;
        }
        (numbers[count], rest) = (digits, after);
        count += 1;
    }
    (count > 0).then(|| (numbers, &rest[rest.ceil_char_boundary(1)..]))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

fn interval(text: &str) -> Option<(&str, &str, &str, &str)> {
    let (low, high) = text.strip_prefix(['[', '('])?.strip_suffix([']', ')'])?.split_once(',')?;
    Some((&text[..1], low, high, &text[text.len() - 1..]))
}

/// Java's frameworks hold a version's numbers in an `int`.
fn number(text: &str) -> Option<u32> {
    is_digits(text).then(|| text.parse::<i32>().ok())?.map(i32::unsigned_abs)
}

fn is_qualifier_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '-'
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}.{}", self.major, self.minor, self.micro)?;
        if self.qualifier.is_empty() { Ok(()) } else { write!(f, ".{}", self.qualifier) }
    }
}

impl fmt::Display for VersionRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (open, close) = (if self.includes_low { '[' } else { '(' }, if self.includes_high { ']' } else { ')' });
        match &self.high {
            Some(high) => write!(f, "{open}{},{high}{close}", self.low),
            None => self.low.fmt(f),
        }
    }
}

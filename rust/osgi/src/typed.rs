//! Typed attributes, as a framework reads them when it installs a bundle. The rules are those that Felix 7 shows.

use crate::{Param, Version, escaped_items};

/// Why a framework refuses a typed attribute.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TypeError {
    #[error("{0} is no attribute type")]
    UnknownType(String),
    #[error("'{value}' is no {scalar:?}")]
    InvalidValue { scalar: Scalar, value: String },
}

/// The type of an attribute, or of the items of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    String,
    Version,
    Long,
    Double,
}

impl Param {
    /// Checks the value of a typed attribute against its type.
    pub fn check_type(&self) -> Result<(), TypeError> {
        let Some(kind) = &self.kind else { return Ok(()) };
        let unknown = || TypeError::UnknownType(kind.clone());
        let Some(rest) = kind.strip_prefix("List") else {
            return Scalar::named(kind).ok_or_else(unknown)?.check(&self.value);
        };
        let scalar = match (rest.find('<'), rest.find('>')) {
            (None, None) => Some(Scalar::String),
            (Some(open), Some(close)) if open < close => Scalar::named(rest[open + 1..close].trim()),
            _ => None,
        };
        let (scalar, mut items) = (scalar.ok_or_else(unknown)?, escaped_items(&self.value));
        // A list may be empty, or end in a comma.
        items.pop_if(|last| last.is_empty());
        items.iter().try_for_each(|item| scalar.check(item))
    }
}

impl Scalar {
    fn named(name: &str) -> Option<Self> {
        match name {
            "String" => Some(Self::String),
            "Version" => Some(Self::Version),
            "Long" => Some(Self::Long),
            "Double" => Some(Self::Double),
            _ => None,
        }
    }

    fn check(self, value: &str) -> Result<(), TypeError> {
        let text = value.trim_matches(|c| c <= ' ');
        let is_valid = match self {
            Self::String => true,
            Self::Version => is_version(text),
            Self::Long => integer(text).is_some(),
            Self::Double => is_double(text),
        };
        if is_valid { Ok(()) } else { Err(TypeError::InvalidValue { scalar: self, value: value.to_owned() }) }
    }
}

/// A framework reads the numbers as Java does, which allows more than OSGi's grammar.
fn is_version(text: &str) -> bool {
    let mut parts = text.splitn(4, '.');
    let is_number = |part| integer(part).is_some_and(|number| (0..=i32::MAX.into()).contains(&number));
    parts.by_ref().take(3).all(is_number)
        && parts.all(|qualifier| Version::parse(&format!("0.0.0.{qualifier}")).is_some())
}

/// Java takes a sign, and the digits of any script. Those outside ASCII count as zeros here.
fn integer(text: &str) -> Option<i64> {
    text.replace(|c: char| !c.is_ascii() && c.is_numeric(), "0").parse().ok()
}

/// Java's floating-point literals, without underscores.
fn is_double(text: &str) -> bool {
    fn unsigned(text: &str) -> &str {
        text.strip_prefix(['+', '-']).unwrap_or(text)
    }
    let text = unsigned(text);
    let number = text.strip_suffix(['d', 'D', 'f', 'F']).unwrap_or(text).to_ascii_lowercase();
    let (parts, radix) = match number.strip_prefix("0x") {
        Some(hexadecimal) => (hexadecimal.split_once('p'), 16),
        None => (number.split_once('e').or(Some((&number, "0"))), 10),
    };
    let is_digits = |text: &str, radix| !text.is_empty() && text.chars().all(|c| c.is_digit(radix));
    matches!(text, "NaN" | "Infinity")
        || parts.is_some_and(|(digits, power)| {
            is_digits(&digits.replacen('.', "", 1), radix) && is_digits(unsigned(power), 10)
        })
}

#[cfg(test)]
mod tests {
    use crate::parse_header;

    /// A type, the values with which Felix 7.0.5 installs a bundle, and those with which it does not.
    const VERDICTS: [(&str, &str, &str); 7] = [
        (
            "Version",
            " 1.2 |+1|-0|1.+2|01|2147483647|١|1.2.3.a-b",
            "abc|| |1.|1.2.3.|1.2.3.a.b|1.2.3.é|-1|1. 2|2147483648|[1,2)|1.2-S",
        ),
        ("Long", " 1 |+1|-1|9223372036854775807|١٢", "|1L|0x1|1.0|9223372036854775808|1_0|\\1|-|\u{a0}1"),
        (
            "Double",
            "1|1.|.5|1e3f|1d|-NaN|+Infinity|0x1p3|0x.8P-1d| 1 |1e999",
            "|.|1e|nan|inf|Infinityd|0x1|0x.p1|1,5|١|1dd",
        ),
        ("List<Version>", "1,2|1, 2||1,", " |,1|1,,2|,|1,x|1\\,2|1, "),
        ("List<Long>", " 1 , 2 ||\\1", "1,,|\\\\1"),
        ("List< Long >", "1", "x"),
        ("List<Double>", "1,2e1|", "x"),
    ];

    fn is_valid(kind: &str, value: &str) -> bool {
        parse_header(&format!("x;a:{kind}=\"{value}\"")).0[0].params.iter().all(|it| it.check_type().is_ok())
    }

    #[test]
    fn a_value_fits_its_type_if_felix_takes_it() {
        for (kind, taken, refused) in VERDICTS {
            taken.split('|').for_each(|value| assert!(is_valid(kind, value), "{kind}={value}"));
            refused.split('|').for_each(|value| assert!(!is_valid(kind, value), "{kind}={value}"));
        }
    }

    #[test]
    fn a_type_is_known_if_felix_takes_it() {
        for kind in ["String", " Long ", "List", "List<String>", "List <Long>", "Listing", "List<String>>"] {
            assert!(is_valid(kind, "1"), "{kind}");
        }
        for kind in "version Integer list List<version> List<> List<List> List<Long List>Long< Set<String>".split(' ') {
            assert!(!is_valid(kind, "1"), "{kind}");
        }
    }
}

//! The version of a plugin or of bndlib.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub u32, pub u32, pub u32);

impl Version {
    /// One to three numbers. A qualifier such as `-SNAPSHOT` does not count.
    pub fn parse(text: &str) -> Option<Self> {
        let end = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
        let mut numbers = text[..end].trim_end_matches('.').split('.').map(|number| number.parse().ok());
        Some(Self(numbers.next()??, numbers.next().unwrap_or(Some(0))?, numbers.next().unwrap_or(Some(0))?))
    }

    /// A patch release is known if its minor version is.
    pub fn first_of_minor(self) -> Self {
        Self(self.0, self.1, 0)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}.{}", self.0, self.1, self.2)
    }
}

#[cfg(test)]
mod tests {
    use super::Version;

    #[test]
    fn reads_what_a_pom_may_pin() {
        for (text, expected) in [
            ("5.1.9", Some(Version(5, 1, 9))),
            ("7", Some(Version(7, 0, 0))),
            ("7.1.0-SNAPSHOT", Some(Version(7, 1, 0))),
            ("3.5.0.redhat-1", Some(Version(3, 5, 0))),
            ("5..1", None),
            ("RELEASE", None),
            ("", None),
        ] {
            assert_eq!(Version::parse(text), expected, "{text}");
        }
    }
}

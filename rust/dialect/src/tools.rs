//! The versions whose output a build gives, and their names as `compatibility` takes them.

use std::fmt;
use std::ops::RangeInclusive;

use sheaf_diagnostics::{Code, Diagnostic};

use crate::Version;

/// Each release of maven-bundle-plugin that moves to another bndlib, with that bndlib.
const FELIX_BNDLIBS: [(Version, Version); 14] = [
    (Version(3, 0, 0), Version(3, 0, 0)),
    (Version(3, 2, 0), Version(3, 2, 0)),
    (Version(3, 3, 0), Version(3, 3, 0)),
    (Version(3, 4, 0), Version(3, 4, 0)),
    (Version(3, 5, 0), Version(3, 5, 0)),
    (Version(4, 0, 0), Version(4, 0, 0)),
    (Version(4, 1, 0), Version(4, 1, 0)),
    (Version(4, 2, 0), Version(4, 2, 0)),
    (Version(5, 1, 1), Version(5, 1, 1)),
    (Version(5, 1, 5), Version(6, 2, 0)),
    (Version(5, 1, 7), Version(6, 3, 1)),
    (Version(6, 0, 0), Version(7, 0, 0)),
    (Version(6, 1, 0), Version(7, 3, 0)),
    (Version(6, 2, 0), Version(7, 4, 0)),
];

/// One of the two plugins that build bundles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Felix,
    Bnd,
}

/// A plugin and its bndlib. The other plugin has the version that goes with that bndlib, so that one name serves a
/// reactor that uses both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tools {
    pub family: Family,
    pub(crate) felix: Version,
    pub(crate) bnd_plugin: Version,
    pub(crate) bndlib: Version,
}

pub fn known_bndlibs() -> RangeInclusive<Version> {
    FELIX_BNDLIBS[0].1..=*Family::Bnd.known().end()
}

impl Family {
    /// The versions that Sheaf was compared with.
    pub fn known(self) -> RangeInclusive<Version> {
        match self {
            Self::Felix => Version(3, 0, 0)..=Version(6, 2, 0),
            Self::Bnd => Version(5, 0, 0)..=Version(7, 5, 0),
        }
    }

    pub fn artifact_id(self) -> &'static str {
        match self {
            Self::Felix => "maven-bundle-plugin",
            Self::Bnd => "bnd-maven-plugin",
        }
    }
}

impl Tools {
    /// A plugin with its own bndlib. A version that Sheaf does not know stands for the nearest one that it does.
    pub fn of(family: Family, version: Version) -> Self {
        let version = version.clamp(*family.known().start(), *family.known().end());
        let latest_row = |has_begun: &dyn Fn(&(Version, Version)) -> bool| {
            FELIX_BNDLIBS.into_iter().rfind(has_begun).unwrap_or(FELIX_BNDLIBS[0])
        };
        let (felix, bndlib) = match family {
            Family::Felix => (version, latest_row(&|(felix, _)| *felix <= version).1),
            Family::Bnd => (latest_row(&|(_, bndlib)| *bndlib <= version).0, version),
        };
        Self { family, felix, bnd_plugin: bndlib, bndlib }
    }

    /// What builds give where nothing chooses. It stays the same from release to release, whatever `latest` becomes.
    pub fn usual(family: Family) -> Self {
        Self::of(family, if family == Family::Felix { Version(6, 2, 0) } else { Version(7, 4, 0) })
    }

    pub fn latest(family: Family) -> Self {
        Self::of(family, *family.known().end())
    }

    /// The same plugin, with a bndlib among its dependencies.
    pub fn with_bndlib(self, bndlib: Version) -> Self {
        Self { bndlib: bndlib.clamp(*known_bndlibs().start(), *known_bndlibs().end()), ..self }
    }

    /// A value of `compatibility`. `latest` is the newest version of `family`.
    pub fn parse(name: &str, family: Family) -> Result<Self, Diagnostic> {
        let version = |text: &str, prefix, known: RangeInclusive<Version>| {
            text.strip_prefix(prefix).and_then(Version::parse).filter(|it| known.contains(&it.first_of_minor()))
        };
        let plugin = |text: &str| {
            let mut prefixes = [(Family::Felix, "felix-"), (Family::Bnd, "bnd-")].into_iter();
            prefixes.find_map(|(family, prefix)| Some(Self::of(family, version(text, prefix, family.known())?)))
        };
        let tools = match name.trim().split_once('+') {
            None if name.trim() == "latest" => Some(Self::latest(family)),
            None => plugin(name.trim()),
            Some((first, bndlib)) => plugin(first)
                .zip(version(bndlib, "bnd-", known_bndlibs()))
                .map(|(tools, bndlib)| tools.with_bndlib(bndlib)),
        };
        tools.ok_or_else(|| {
            let (felix, bnd) = (Family::Felix.known(), Family::Bnd.known());
            Diagnostic::error(Code::UnknownCompatibility, format!("Sheaf does not know the compatibility \"{name}\""))
                .remedy(format!(
                    "Give latest, felix-{} to felix-{}, or bnd-{} to bnd-{}.",
                    felix.start(),
                    felix.end(),
                    bnd.start(),
                    bnd.end()
                ))
        })
    }

    /// The first maven-bundle-plugin that has this bndlib or a later one.
    pub fn first_felix_with(bndlib: Version) -> Option<Version> {
        FELIX_BNDLIBS.into_iter().find(|(_, own)| *own >= bndlib).map(|(felix, _)| felix)
    }

    pub fn bndlib(self) -> Version {
        self.bndlib
    }

    /// The version of the plugin of `family`.
    pub fn plugin(self) -> Version {
        match self.family {
            Family::Felix => self.felix,
            Family::Bnd => self.bnd_plugin,
        }
    }
}

impl fmt::Display for Tools {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", if self.family == Family::Felix { "felix" } else { "bnd" }, self.plugin())?;
        if self.bndlib != Self::of(self.family, self.plugin()).bndlib {
            write!(f, "+bnd-{}", self.bndlib)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gives_the_plugins_and_their_bndlib() {
        for (name, felix, bndlib) in [
            ("felix-3.5.1", "3.5.1", "3.5.0"),
            ("felix-5.1.4", "5.1.4", "5.1.1"),
            ("felix-5.1.9", "5.1.9", "6.3.1"),
            ("felix-5.1.9+bnd-7.0.0", "5.1.9", "7.0.0"),
            ("bnd-6.4.0", "5.1.7", "6.4.0"),
            ("bnd-7.4.0", "6.2.0", "7.4.0"),
        ] {
            let tools = Tools::parse(name, Family::Bnd).unwrap();
            assert_eq!([tools.to_string(), tools.felix.to_string(), tools.bndlib.to_string()], [name, felix, bndlib]);
        }
    }

    #[test]
    fn latest_is_the_newest_version_of_the_plugin_at_hand() {
        assert_eq!(Tools::parse("latest", Family::Felix).unwrap().to_string(), "felix-6.2.0");
        assert_eq!(Tools::parse(" latest ", Family::Bnd).unwrap().to_string(), "bnd-7.5.0");
    }

    #[test]
    fn an_unknown_pinned_version_stands_for_the_nearest() {
        assert_eq!(Tools::of(Family::Felix, Version(9, 0, 0)), Tools::latest(Family::Felix));
        assert_eq!(Tools::parse("felix-6.2.1", Family::Felix), Ok(Tools::latest(Family::Felix)));
        assert_eq!(Tools::of(Family::Bnd, Version(4, 3, 1)).to_string(), "bnd-5.0.0");
    }

    #[test]
    fn any_other_name_is_an_error_that_lists_the_known_ones() {
        for name in ["5.1.9", "felix", "felix-2.5.4", "bnd-9.0.0", "felix-5.1.9+6.4.1", "newest"] {
            let remedy = Tools::parse(name, Family::Felix).unwrap_err().remedy.unwrap();
            assert_eq!(remedy, "Give latest, felix-3.0.0 to felix-6.2.0, or bnd-5.0.0 to bnd-7.5.0.", "{name}");
        }
    }
}

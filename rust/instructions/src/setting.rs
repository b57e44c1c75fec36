//! The world outside the properties.

use std::collections::BTreeMap;
use std::fmt::{self, Debug};
use std::path::PathBuf;
use std::sync::Arc;

use sheaf_dialect::{Family, Tools, Version};

/// What macros may know of the world outside the properties.
#[derive(Clone, Debug, Default)]
pub struct Setting {
    /// The project's folder.
    pub base: PathBuf,
    /// The `.bnd` file that the properties come from; `None` for a POM.
    pub file: Option<PathBuf>,
    /// The JVM's system properties.
    pub system: BTreeMap<String, String>,
    pub now_millis: i64,
    /// The version of bndlib to pose as, unless it is the one whose language this is.
    pub bndlib: Option<Version>,
    pub front_end: Option<Arc<dyn FrontEnd>>,
}

/// The values that a front end works out only when a macro asks for them.
pub trait FrontEnd: Send + Sync {
    /// A property that the instructions do not set.
    fn property(&self, _key: &str) -> Option<String> {
        None
    }

    /// Runs a macro, as [`Commands::run`](crate::Commands::run) does.
    fn command(&self, _name: &str, _args: &[&str]) -> Option<Result<String, String>> {
        None
    }
}

impl Debug for dyn FrontEnd {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("FrontEnd")
    }
}

impl Setting {
    pub fn now(base: PathBuf, file: Option<PathBuf>, system: BTreeMap<String, String>) -> Self {
        let now = std::time::SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        Self { base, file, system, now_millis: i64::try_from(now.as_millis()).unwrap_or_default(), ..Self::default() }
    }

    /// The value of `${bndversion}`.
    pub fn bnd_version(&self) -> Version {
        self.bndlib.unwrap_or_else(|| Tools::usual(Family::Bnd).bndlib())
    }
}

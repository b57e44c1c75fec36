//! A container, whatever file described it.

use std::path::{Path, PathBuf};

use sheaf_artifact::Coordinates;
use sheaf_diagnostics::Diagnostics;
use sheaf_resolve::Resource;
use sheaf_workers::spread;

#[derive(Debug, Default)]
pub struct Target {
    /// In the order of their installation. A framework among them is the system bundle.
    pub members: Vec<Member>,
    /// What the system bundle offers beside the JDK and the framework, such as the jars of `-runpath`.
    pub system: Vec<Member>,
    /// Whether `system` has the packages of the JDK and the framework too, as a distro jar does.
    pub is_whole_system: bool,
    /// The Java release, if the target names one.
    pub java: Option<u32>,
    /// The patterns of `org.osgi.framework.bootdelegation`.
    pub boot_delegation: Vec<String>,
    pub hidden: Vec<Hidden>,
}

/// A bundle, or a plain jar.
#[derive(Clone, Debug, Default)]
pub struct Member {
    /// `None` for a jar that is no bundle.
    pub resource: Option<Resource>,
    /// The jar or folder with its classes. Without one, such as for a remote resource of an index, it is only resolved.
    pub file: Option<PathBuf>,
    pub coordinates: Option<Coordinates>,
}

/// An export that the container's own bundles may import, and the checked bundle may not.
#[derive(Clone, Debug)]
pub struct Hidden {
    /// The exporter's position in [`Target::members`].
    pub member: usize,
    pub package: String,
    /// Such as `it is only in the API region platform`.
    pub reason: String,
}

impl Member {
    /// Reads the manifest. A jar that no framework would install gives a warning, and no member.
    pub fn read(file: &Path, coordinates: Option<Coordinates>) -> Result<Self, sheaf_diagnostics::Diagnostic> {
        Ok(Self { resource: sheaf_resolve::bundle(file)?, file: Some(file.to_owned()), coordinates })
    }
}

impl Target {
    /// The target that consists of these jars or folders of classes.
    pub fn of(files: &[(PathBuf, Option<Coordinates>)], out: &mut Diagnostics) -> Self {
        let read = spread(files, 4, |(file, coordinates)| Member::read(file, coordinates.clone()));
        Self { members: read.into_iter().filter_map(|member| out.ok(member)).collect(), ..Self::default() }
    }
}

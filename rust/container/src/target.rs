//! A container, whatever file described it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use sheaf_artifact::Coordinates;
use sheaf_diagnostics::Diagnostics;
use sheaf_resolve::{Capability, Resource};
use sheaf_workers::spread;

use crate::sources::Found;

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

    /// The names of the packages that it exports.
    pub(crate) fn exports(&self) -> impl Iterator<Item = &str> {
        let capabilities = self.resource.iter().flat_map(|it| &it.capabilities);
        capabilities.filter(|it| it.namespace == "osgi.wiring.package").filter_map(Capability::name)
    }

    /// A part of the system that a configuration declares.
    pub(crate) fn offering(capabilities: Vec<Capability>) -> Self {
        Self { resource: Some(Resource { capabilities, ..Resource::default() }), ..Self::default() }
    }
}

impl Target {
    /// The target that consists of these jars or folders of classes.
    pub fn of(files: &[(PathBuf, Option<Coordinates>)], out: &mut Diagnostics) -> Self {
        let read = spread(files, 4, |(file, coordinates)| Member::read(file, coordinates.clone()));
        Self { members: read.into_iter().filter_map(|member| out.ok(member)).collect(), ..Self::default() }
    }

    pub(crate) fn add_files(&mut self, files: impl IntoIterator<Item = Found>, out: &mut Diagnostics) {
        let files: Vec<_> = files.into_iter().map(|it| (it.file, it.coordinates)).collect();
        self.members.extend(Self::of(&files, out).members);
    }

    pub(crate) fn add_to_system(&mut self, capabilities: Vec<Capability>) {
        self.system.extend((!capabilities.is_empty()).then(|| Member::offering(capabilities)));
    }

    /// A framework installs a name and version once. The first stays, unless only a later one has a file.
    pub(crate) fn without_repeats(mut self) -> Self {
        let (mut positions, mut moved) = (BTreeMap::new(), Vec::new());
        for member in std::mem::take(&mut self.members) {
            let identity = member.resource.as_ref().map(|it| (it.name.clone(), it.version.clone()));
            let at = *positions.entry(identity.ok_or_else(|| member.file.clone())).or_insert(self.members.len());
            match self.members.get_mut(at) {
                None => self.members.push(member),
                Some(first) if first.file.is_none() => *first = member,
                Some(_) => {}
            }
            moved.push(at);
        }
        for hidden in &mut self.hidden {
            hidden.member = moved[hidden.member];
        }
        self
    }
}

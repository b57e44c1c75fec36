//! An OSGi repository index, and the files of its resources.

use std::path::{Path, PathBuf};

use sheaf_artifact::Coordinates;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, counted};
use sheaf_resolve::Resource;

use crate::faults::place;
use crate::sources::{Found, Location, Sources};
use crate::target::{Member, Target};

pub fn read(file: &Path, sources: &Sources<'_>, target: &mut Target, out: &mut Diagnostics) {
    let mut resources = out.ok(sheaf_resolve::read_index(file)).unwrap_or_default();
    resources.retain(|it| it.is_bundle);
    target.members.extend(members(resources, file, sources, out));
}

/// Gives each resource the file at its location. One that is remote or missing keeps what the index says of it.
pub fn members(resources: Vec<Resource>, origin: &Path, sources: &Sources<'_>, out: &mut Diagnostics) -> Vec<Member> {
    let location = |Resource { location, .. }: &Resource| {
        Coordinates::from_url(location).map_or_else(|| Location::File(PathBuf::from(location)), Location::Maven)
    };
    let found = sources.find(resources.iter().map(location).collect::<Vec<_>>().iter());
    let absent: Vec<_> = resources.iter().zip(&found).filter(|(_, it)| it.is_err()).map(|(it, _)| it).collect();
    if let Some(first) = absent.first() {
        let count = counted(absent.len(), "bundle");
        let message =
            format!("For lack of a local file, no class is checked in {count} of the target, such as {first}");
        out.push(Diagnostic::info(Code::IgnoredInTarget, message).at(place(origin, None)));
    }
    let member = |(resource, found): (Resource, Result<Found, _>)| {
        let (file, coordinates) = found.map(|it| (Some(it.file), it.coordinates)).unwrap_or_default();
        Member { resource: Some(resource).filter(|it| it.is_bundle), file, coordinates }
    };
    resources.into_iter().zip(found).map(member).collect()
}

//! A jar, a distro jar, and a folder.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use sheaf_archive::{Archive, MANIFEST};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_resolve::Resource;

use crate::faults::place;
use crate::sources::Found;
use crate::target::{Member, Target};

/// A jar that is named by itself must be usable.
pub fn add_jar(found: &Found, jar: &Archive, target: &mut Target) -> Result<(), Diagnostic> {
    let member = Member::read(&found.file, found.coordinates.clone());
    let member = member.map_err(|unusable| Diagnostic { severity: Severity::Error, ..unusable })?;
    match member.resource {
        Some(resource) if is_distro(&resource, jar) => add_distro(resource, target),
        _ => target.members.push(member),
    }
    Ok(())
}

/// A distro has the capabilities of a running container, and none of its classes. One that bnd made has the JDK's too.
pub fn add_distro(distro: Resource, target: &mut Target) {
    target.is_whole_system |= distro.capabilities.iter().any(|it| it.namespace == "osgi.ee");
    target.system.push(Member { resource: Some(distro), ..Member::default() });
}

/// bnd keeps a distro from being installed by a requirement in the namespace `osgi.unresolvable`.
fn is_distro(resource: &Resource, jar: &Archive) -> bool {
    let is_marked = resource.capabilities.iter().any(|it| it.namespace == "osgi.ee")
        || resource.requirements.iter().any(|it| it.namespace == "osgi.unresolvable");
    is_marked && !jar.files().any(|(name, _)| name.ends_with(".class") || name.ends_with(".jar"))
}

pub fn add_folder(found: &Found, target: &mut Target, out: &mut Diagnostics) {
    // Maven gives a module that is not packaged yet as its folder of classes.
    if found.coordinates.is_some() || found.file.join(MANIFEST).is_file() {
        return target.add_files([found.clone()], out);
    }
    let files = bundles_in(&found.file, out);
    if files.is_empty() {
        let warning = Diagnostic::warning(Code::MissingInTarget, "The target's folder holds no jar");
        out.push(warning.at(place(&found.file, None)).remedy("Fill it before the check, or name another."));
    }
    target.add_files(files.into_iter().map(|file| Found { file, coordinates: None }), out);
}

/// The jars and the exploded bundles at any depth, by name. What lies in an exploded bundle is its own.
pub fn bundles_in(folder: &Path, out: &mut Diagnostics) -> Vec<PathBuf> {
    let exploded = RefCell::new(Vec::new());
    let enters = |name: &str| {
        let is_bundle = folder.join(name).join(MANIFEST).is_file();
        exploded.borrow_mut().extend(is_bundle.then(|| folder.join(name)));
        !is_bundle
    };
    let listing = folder.is_dir().then(|| out.ok(Archive::of_folder(folder, &enters))).flatten();
    let jars = listing.iter().flat_map(Archive::files).filter(|(name, _)| name.to_lowercase().ends_with(".jar"));
    let mut files = exploded.take();
    files.extend(jars.filter_map(|(name, jar)| out.ok(jar.check()).map(|()| folder.join(name))));
    files.sort();
    files
}

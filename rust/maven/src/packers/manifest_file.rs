//! Finds a manifest that nothing packs. maven-jar-plugin and maven-war-plugin write their own over the one among the
//! classes, unless `manifestFile` names it.

use std::path::Path;

use sheaf_archive::{Resource, normalize};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use crate::lifecycle::Declared;
use crate::plugin::Plugin;
use crate::{Project, Xml};

/// `later` are the executions that follow the one that writes `manifest`.
pub fn check(manifest: &Path, project: &Project, later: &[&Declared]) -> Option<Diagnostic> {
    let (plugin, goal) = match project.packaging.as_str() {
        "jar" => (Plugin::Jar, "jar"),
        "war" => (Plugin::War, "war"),
        _ => return None,
    };
    let packers = || later.iter().filter(|it| it.plugin == plugin && it.goal == goal);
    let main = packers().rfind(|it| it.classifier.is_none())?;
    let mut configurations = packers().filter_map(|it| it.configuration.as_ref());
    if configurations.any(|it| may_pack_a_bundle(it, manifest, project)) || later.iter().any(|it| it.packs_bundle()) {
        return None;
    }
    let shown = manifest.strip_prefix(&project.basedir).unwrap_or(manifest).display();
    let message = format!("The {goal} will be no bundle: no manifestFile of maven-{goal}-plugin names {shown}");
    let remedy = format!("Give maven-{goal}-plugin <archive><manifestFile>{shown}</manifestFile></archive>.");
    let place = main.configuration.as_ref().and_then(Xml::place).or_else(|| project.place());
    Some(Diagnostic::warning(Code::ManifestNotPacked, message).culprit(&main.id).at(place).remedy(remedy))
}

/// Another file counts too if it is a bundle's, or is yet to be made, perhaps from this manifest.
fn may_pack_a_bundle(configuration: &Xml, manifest: &Path, project: &Project) -> bool {
    let Some(name) = configuration.child("archive").and_then(|archive| archive.text("manifestFile")) else {
        return configuration.flag("useDefaultManifestFile", false);
    };
    let path = normalize(&project.basedir.join(name));
    let read = || sheaf_bundle::read_manifest(&Resource::if_file(&path)?, &mut Diagnostics::new());
    path == normalize(manifest) || read().is_none_or(|other| other.main.symbolic_name().is_some())
}

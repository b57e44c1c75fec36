//! A bndrun: what its launcher would install, and the system that it describes.

use std::path::{Path, PathBuf};

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::{Properties, Setting, without_macros};
use sheaf_resolve::{Bndrun, Downloads, Repository, environment_name};

use crate::faults::{self, invalid_at};
use crate::framework::FrameworkProperties;
use crate::sources::{Found, Sources};
use crate::target::Target;
use crate::{index, jars};

pub fn read(found: &Found, sources: &Sources<'_>, target: &mut Target, out: &mut Diagnostics) {
    let (file, project) = (&found.file, sources.project);
    if found.coordinates.is_some() && out.ok(refuse_macros(file)).is_none() {
        return;
    }
    let mut properties = Properties::default();
    for (key, value) in &project.properties {
        properties.set(key, value, None);
    }
    // The resolver gives up at any error that it sees, and those of other items are not its business.
    let mut messages = Diagnostics::new();
    let run = Bndrun::read(file, properties, Setting::now(PathBuf::new(), None, project.system.clone()), &mut messages);
    let runtime = run.map(|mut run| {
        run.infer("-runee", &environment_name(&project.java().to_string()).unwrap_or_default());
        // A bndrun from a repository must not choose where the credentials of a server go.
        let folder = project.downloads.clone().filter(|_| found.coordinates.is_none());
        let downloads = folder.map(|folder| Downloads::new(folder, sources.platform));
        sheaf_resolve::runtime(
            &run,
            &Repository::of(&project.bundles, &mut messages).with_downloads(downloads),
            &mut messages,
        )
    });
    out.extend(messages);
    let Some(runtime) = runtime else { return };
    let bundles = runtime.framework.into_iter().chain(runtime.bundles).collect();
    target.members.extend(index::members(bundles, file, sources, out));
    target.system.extend(index::members(runtime.path, file, sources, out));
    for distro in runtime.distro {
        jars::add_distro(distro, target);
    }
    target.java = runtime.java.or(target.java);
    target.add_to_system(runtime.capabilities);
    FrameworkProperties::new(runtime.properties, project, target.java).configure(&[], target);
}

/// A macro may run a command, which no text from a repository may do.
fn refuse_macros(file: &Path) -> Result<(), Diagnostic> {
    let own = Properties::parse(&faults::bytes(file)?, &file.display().to_string(), &mut Diagnostics::new());
    let is_active = |(key, value): &(&str, &str)| {
        key.starts_with("-include") || [key, value].into_iter().any(|text| without_macros(text) != *text)
    };
    own.iter().find(is_active).map_or(Ok(()), |(key, _)| {
        let reason = format!("a bndrun from a repository may have neither macros nor -include, as in {key}");
        Err(invalid_at(own.place(key).cloned(), &reason).remedy("Copy it into the project, and name the copy."))
    })
}

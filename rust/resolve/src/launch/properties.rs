//! The properties of a launch. Those that start with `launch.` are for the launcher, and have the names that bnd's
//! launcher reads, so that a user's `-D` keeps its meaning.

use std::path::PathBuf;
use std::time::Duration;

use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::{Clause, Headers, print_header, split_list};

use super::{Site, pairs};
use crate::bndrun::Bndrun;

pub const EXTRA_PACKAGES: &str = "org.osgi.framework.system.packages.extra";
const EXTRA_CAPABILITIES: &str = "org.osgi.framework.system.capabilities.extra";
const STORAGE: &str = "org.osgi.framework.storage";

/// `path` has the manifests of `-runpath`.
pub fn of(
    run: &Bndrun,
    site: Site<'_>,
    path: &[Headers],
    default_level: u32,
    timeout: Option<Duration>,
    out: &mut Diagnostics,
) -> Vec<(String, String)> {
    let mut own = pairs(&run.reader().merged_text("-runproperties", out));
    let mut all = storage(run, site, own.iter().any(|(key, _)| key == STORAGE), out);
    let last_level = if default_level > 1 { default_level + 1 } else { 1 };
    all.push(("org.osgi.framework.startlevel.beginning", last_level.to_string()));
    for (key, instruction, header) in [
        (EXTRA_PACKAGES, "-runsystempackages", "Export-Package"),
        (EXTRA_CAPABILITIES, "-runsystemcapabilities", "Provide-Capability"),
    ] {
        let mut clauses = run.merged(instruction, out);
        clauses.extend(path.iter().flat_map(|headers| headers.clauses(header).to_vec()));
        let written = own.extract_if(.., |(name, _)| name == key).map(|(_, value)| value);
        let parts: Vec<_> = [print_header(&clauses)].into_iter().chain(written).filter(|it| !it.is_empty()).collect();
        all.push((key, parts.join(",")));
    }
    let activators: Vec<_> = path.iter().filter_map(|it| it.get("Embedded-Activator")).flat_map(split_list).collect();
    let is_eager = split_list(&run.reader().merged_text("-runoptions", out)).contains(&"eager");
    all.extend([
        ("launch.services", "true".to_owned()),
        ("launch.startlevel.default", default_level.to_string()),
        ("launch.activators", activators.join(",")),
        ("launch.activation.eager", is_eager.to_string()),
        ("launch.timeout", timeout.map(|it| it.as_millis().to_string()).unwrap_or_default()),
    ]);
    let all = all.into_iter().filter(|(_, value)| !value.is_empty());
    all.map(|(key, value)| (key.to_owned(), value)).chain(own).collect()
}

/// As in bnd, a storage that `-runproperties` names is never emptied.
fn storage(run: &Bndrun, site: Site<'_>, is_named: bool, out: &mut Diagnostics) -> Vec<(&'static str, String)> {
    let written = run.reader().get("-runstorage", out).filter(|it| !it.trim().is_empty());
    let (folder, keeps) = (written.as_ref().map(|it| own_storage(run, it, out)), run.reader().flag("-runkeep", out));
    match site {
        Site::Here { storage } => vec![
            (STORAGE, folder.as_deref().unwrap_or(storage).display().to_string()),
            ("org.osgi.framework.storage.clean", if keeps || is_named { "none" } else { "onFirstInit" }.to_owned()),
        ],
        Site::Anywhere => vec![
            ("launch.storage.dir", written.unwrap_or_default()),
            ("launch.keep", keeps.to_string()),
            ("launch.name", run.file.file_name().unwrap_or_default().to_string_lossy().into_owned()),
        ],
    }
}

/// The framework empties its storage, so that must not be where the project is.
fn own_storage(run: &Bndrun, written: &str, out: &mut Diagnostics) -> PathBuf {
    let storage = run.folder().join(written);
    if storage.canonicalize().is_ok_and(|storage| run.file.canonicalize().is_ok_and(|it| it.starts_with(storage))) {
        let fault = "the framework would empty that folder, and the bndrun lies in it";
        out.push(run.invalid("-runstorage", &Clause::bare(written), fault).remedy("Name a folder of its own."));
    }
    storage
}

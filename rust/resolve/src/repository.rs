//! What is on offer: jars, the indexes that the bndrun names, and `-augment`.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use sheaf_archive::{Archive, ArchiveError};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Selector;
use sheaf_osgi::{Clause, Headers, Manifest, VersionRange, parse_header};
use sheaf_workers::spread;

use crate::bndrun::Bndrun;
use crate::resource::{Capability, Requirement, Resource, words};
use crate::{environment, index, manifest};

const INDEX_PLUGINS: [&str; 2] =
    ["aQute.bnd.repository.osgi.OSGiRepository", "aQute.bnd.deployer.repository.FixedIndexedRepo"];

/// Bundles that several bndruns may choose from.
#[derive(Default)]
pub struct Repository(Vec<Resource>);

impl Repository {
    /// Reads the manifests of jars, or of folders of classes. What is no bundle is passed over.
    pub fn of(files: &[PathBuf], out: &mut Diagnostics) -> Self {
        let read = spread(files, 4, |file| bundle(file));
        Self(read.into_iter().filter_map(|result| out.ok(result)?).collect())
    }

    /// The symbolic name of the bundle in that file.
    pub fn name_of(&self, file: &Path) -> Option<&str> {
        self.0.iter().find(|bundle| Path::new(&bundle.location) == file).map(|bundle| bundle.name.as_str())
    }

    /// The repository's bundles and those of the bndrun's indexes.
    /// Of several with one name and version, the first counts.
    pub(crate) fn for_run(&self, run: &Bndrun, out: &mut Diagnostics) -> Vec<Resource> {
        let java = run.reader().get("-runee", out).and_then(|name| environment::release(&name)).unwrap_or(0);
        let mut all: Vec<_> = self.0.iter().map(|bundle| bundle.clone().for_release(java)).collect();
        for file in indexes(run, out) {
            all.extend(out.ok(index::read(&file)).into_iter().flatten());
        }
        let mut seen = FxHashSet::default();
        all.retain(|it| seen.insert((it.name.clone(), it.version.clone())));
        for clause in run.merged("-augment", out) {
            if !clause.params.has("capability:") && !clause.params.has("requirement:") {
                out.push(run.ignored("-augment", &clause.to_string(), "Give it capability:= or requirement:=."));
            }
            out.ok(augment(&mut all, &clause).map_err(|fault| run.invalid("-augment", &clause, &fault)));
        }
        all
    }
}

pub fn headers(file: &Path) -> Result<Headers, Diagnostic> {
    parsed(Archive::open(file)?.manifest(), file)
}

/// `None` for a jar that is no bundle. An error, of the level warning, says why no framework would install it.
pub fn bundle(file: &Path) -> Result<Option<Resource>, Diagnostic> {
    let jar = Archive::open(file).map_err(|fault| match fault {
        ArchiveError::Damaged { .. } => unusable(file, "it is damaged, or no jar"),
        fault => fault.into(),
    })?;
    let main = parsed(jar.manifest(), file)?;
    let read =
        |headers: &Headers| manifest::resource(headers, file.display().to_string()).map_err(|it| unusable(file, &it));
    let Some(mut bundle) = read(&main)? else { return Ok(None) };
    let is_multi_release = main.get("Multi-Release").is_some_and(|it| it.trim().eq_ignore_ascii_case("true"));
    let release = |folder: &str| folder.strip_prefix("META-INF/versions/")?.strip_suffix("/OSGI-INF")?.parse().ok();
    for (release, folder) in jar.folders().filter(|_| is_multi_release).filter_map(|it| Some((release(it)?, it))) {
        let (own, mut merged) = (parsed(jar.get(&format!("{folder}/MANIFEST.MF")), file)?, main.clone());
        for (name, value) in
            ["Import-Package", "Require-Capability"].into_iter().filter_map(|it| Some((it, own.get(it)?)))
        {
            merged.set(name, value);
        }
        bundle.releases.extend(read(&merged)?.map(|it| (release, it.requirements)));
    }
    bundle.releases.sort_by_key(|(release, _)| *release);
    Ok(Some(bundle))
}

fn parsed(manifest: Option<sheaf_archive::Resource>, file: &Path) -> Result<Headers, Diagnostic> {
    let Some(manifest) = manifest else { return Ok(Headers::default()) };
    Manifest::parse_main(&manifest.read()?).map_err(|fault| unusable(file, &format!("in its manifest, {fault}")))
}

fn unusable(file: &Path, fault: &str) -> Diagnostic {
    Diagnostic::warning(Code::UnusableBundle, format!("{} is not on offer: {fault}", file.display()))
        .remedy("No framework would install it. Use another version, or leave it out.")
}

fn indexes(run: &Bndrun, out: &mut Diagnostics) -> Vec<PathBuf> {
    let standalone = run.merged("-standalone", out).into_iter().filter(|it| !["true", "false"].contains(&&*it.name));
    let mut named: Vec<_> = standalone.map(|it| ("-standalone", it.name.clone(), it)).collect();
    for plugin in run.merged("-plugin", out) {
        if INDEX_PLUGINS.contains(&plugin.name.as_str()) {
            let locations = words(plugin.params.get("locations").unwrap_or_default());
            named.extend(locations.map(|url| ("-plugin", url.to_owned(), plugin.clone())));
        } else if plugin.name.starts_with("aQute.") {
            let warning = run.ignored("-plugin", &plugin.name, "Make its bundles dependencies, or name a local index.");
            out.push(warning.on_command_line("Name its bundles with --bundles, or name a local index."));
        }
    }
    let chosen = run.merged("-runrepos", out);
    named.retain(|(_, url, clause)| {
        chosen.is_empty() || chosen.iter().any(|it| it.name == clause.params.get("name").unwrap_or(url))
    });
    let local = |(key, url, clause): (&str, String, Clause)| {
        let remote =
            || run.invalid(key, &clause, "Sheaf reads only local indexes").remedy("Download it, and name the file.");
        out.ok(index::local(run.folder(), &url).ok_or_else(remote))
    };
    named.into_iter().filter_map(local).collect()
}

fn augment(resources: &mut [Resource], clause: &Clause) -> Result<(), String> {
    let names = Selector::new(&clause.name).map_err(|fault| fault.message)?;
    let range = clause.params.get("version").unwrap_or("0");
    let range = VersionRange::parse(range).ok_or_else(|| format!("{range} is no version range"))?;
    let clauses = |key| parse_header(clause.params.get(key).unwrap_or_default()).0;
    let capabilities = clauses("capability:");
    let requirements: Vec<_> = clauses("requirement:").iter().map(Requirement::new).collect::<Result<_, _>>()?;
    for resource in resources.iter_mut().filter(|it| names.matches(&it.name) && range.contains(&it.version)) {
        resource.capabilities.extend(capabilities.iter().map(|it| Capability::new(&it.name, &it.params)));
        resource.requirements.extend(requirements.iter().cloned());
    }
    Ok(())
}

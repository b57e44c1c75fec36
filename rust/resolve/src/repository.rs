//! What is on offer: jars, the indexes that the bndrun names, and `-augment`.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::Selector;
use sheaf_osgi::{Clause, VersionRange, parse_header};
use sheaf_workers::spread;

use crate::bndrun::Bndrun;
use crate::index::{self, Address, Downloads, Server};
use crate::resource::{Capability, Requirement, Resource, words};
use crate::{environment, jar};

const INDEX_PLUGINS: [&str; 2] =
    ["aQute.bnd.repository.osgi.OSGiRepository", "aQute.bnd.deployer.repository.FixedIndexedRepo"];

/// Bundles that several bndruns may choose from.
#[derive(Default)]
pub struct Repository<'a> {
    bundles: Vec<Resource>,
    downloads: Option<Downloads<'a>>,
}

/// An index that a bndrun names.
struct Named {
    key: &'static str,
    url: String,
    clause: Clause,
}

impl<'a> Repository<'a> {
    /// Reads the manifests of jars, or of folders of classes. What is no bundle is passed over.
    pub fn of(files: &[PathBuf], out: &mut Diagnostics) -> Self {
        let read = spread(files, 4, |file| jar::bundle(file));
        Self { bundles: read.into_iter().filter_map(|result| out.ok(result)?).collect(), downloads: None }
    }

    /// Lets a bndrun name remote indexes, and bundles that are remote be launched.
    pub fn with_downloads(self, downloads: Option<Downloads<'a>>) -> Self {
        Self { downloads, ..self }
    }

    /// The files of the bundles.
    pub fn files(&self) -> Vec<PathBuf> {
        self.bundles.iter().map(|bundle| PathBuf::from(&bundle.location)).collect()
    }

    /// The symbolic name of the bundle in that file.
    pub fn name_of(&self, file: &Path) -> Option<&str> {
        self.bundles.iter().find(|bundle| Path::new(&bundle.location) == file).map(|bundle| bundle.name.as_str())
    }

    /// The repository's bundles and those of the bndrun's indexes.
    /// Of several with one name and version, the first counts.
    pub(crate) fn for_run(&self, run: &Bndrun, out: &mut Diagnostics) -> Vec<Resource> {
        let java = run.reader().get("-runee", out).and_then(|name| environment::release(&name)).unwrap_or(0);
        let mut all: Vec<_> = self.bundles.iter().map(|bundle| bundle.clone().for_release(java)).collect();
        let named = indexes(run, out);
        for Named { key, url, clause } in &named {
            let unknown = || run.invalid(key, clause, "it is no file and no http: or https: URL").remedy("Name one.");
            let Some(address) = out.ok(Address::of(run.folder(), url).ok_or_else(unknown)) else { continue };
            let read = index::read(address, |url| {
                let bytes = self.downloads(url).and_then(|it| it.index(url, &servers(&named), out));
                bytes.map_err(|error| error.at(run.place(key)))
            });
            all.extend(out.ok(read).into_iter().flatten());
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

    /// The resource with a local file as its location. A remote one is downloaded.
    pub fn fetch(&self, run: &Bndrun, resource: Resource) -> Result<Resource, Diagnostic> {
        let Some(Address::Remote(url)) = Address::remote(&resource.location) else { return Ok(resource) };
        let named = indexes(run, &mut Diagnostics::new());
        let file = self.downloads(&url)?.bundle(&url, resource.checksum.as_deref(), &servers(&named))?;
        Ok(Resource { location: file.display().to_string(), ..resource })
    }

    fn downloads(&self, url: &str) -> Result<&Downloads<'a>, Diagnostic> {
        let refused = || index::not_downloaded(url, "only a project's own bndrun may name a remote index");
        self.downloads.as_ref().ok_or_else(|| refused().remedy("Copy the bndrun into the project, and name the copy."))
    }
}

fn servers(named: &[Named]) -> Vec<Server<'_>> {
    named.iter().map(|it| Server { id: it.clause.params.get("name").unwrap_or_default(), url: &it.url }).collect()
}

fn indexes(run: &Bndrun, out: &mut Diagnostics) -> Vec<Named> {
    let standalone = run.merged("-standalone", out).into_iter().filter(|it| !["true", "false"].contains(&&*it.name));
    let mut named: Vec<_> =
        standalone.map(|clause| Named { key: "-standalone", url: clause.name.clone(), clause }).collect();
    for plugin in run.merged("-plugin", out) {
        if INDEX_PLUGINS.contains(&plugin.name.as_str()) {
            let locations = words(plugin.params.get("locations").unwrap_or_default());
            named.extend(locations.map(|url| Named { key: "-plugin", url: url.to_owned(), clause: plugin.clone() }));
        } else if plugin.name.starts_with("aQute.") {
            let warning = run.ignored("-plugin", &plugin.name, "Make its bundles dependencies, or name an index.");
            out.push(warning.on_command_line("Name its bundles with --bundles, or name an index."));
        }
    }
    let chosen = run.merged("-runrepos", out);
    named.retain(|Named { url, clause, .. }| {
        chosen.is_empty() || chosen.iter().any(|it| it.name == clause.params.get("name").unwrap_or(url))
    });
    named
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

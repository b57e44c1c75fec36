//! One jar that starts an application with `java -jar`.
//!
//! It holds the framework, `-runpath` and the bundles under `jar/`, each as it is. Beside them are only the plan, the
//! launcher as a jar, and the main class, which gives the launcher a class loader with the framework in it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use sheaf_archive::{Archive, Buffer, Compression, EARLIEST_TIME, JarOptions, MANIFEST, Resource, write_jar};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, counted};
use sheaf_instructions::Selector;
use sheaf_osgi::{Headers, Layout, Manifest};
use sheaf_output::Staged;
use sheaf_resolve::{Bndrun, Choice, Launch, Repository, Site};

use crate::{jars, plan};

const LAUNCHER_FOLDER: &str = "dev/sheaf/launcher";
const MAIN_CLASS: &str = "dev.sheaf.launcher.ExecutableMain";
const LAUNCHER: &str = "META-INF/sheaf/launcher.jar";
const PLAN: &str = "META-INF/sheaf/launch.properties";

/// What bnd's exporter honours and Sheaf's does not, each with a remedy.
const IGNORED: [(&str, &str); 4] = [
    ("-executable", "Remove it. Sheaf copies each jar as it is."),
    ("-includeresource", "Put the resources into a bundle."),
    ("Include-Resource", "Put the resources into a bundle."),
    ("-jpms-module-info", "Start the jar with java -jar."),
];

pub struct Executable {
    launch: Launch,
    manifest: Headers,
    /// The bndrun and the files that it includes.
    sources: Vec<PathBuf>,
}

impl Executable {
    /// Finds all that goes into the jar, and writes nothing.
    pub fn plan(run: &Bndrun, repository: &Repository<'_>, choice: Choice<'_>, out: &mut Diagnostics) -> Option<Self> {
        let given = IGNORED.iter().filter(|(key, _)| !run.lacks(key));
        out.extend(given.map(|(key, remedy)| run.ignored(key, key, remedy)));
        let mut launch = sheaf_resolve::launch(run, repository, choice, Site::Anywhere, out)?;
        launch.tolerate_failures(None);
        if launch.bundles.is_empty() {
            let warning =
                Diagnostic::warning(Code::NoRunbundles, "The application has no bundles").at(run.place("-runbundles"));
            out.push(
                warning
                    .remedy("Run the goal resolve first, or set the parameter resolve.")
                    .on_command_line("Add --resolve."),
            );
        }
        Some(Self { launch, manifest: manifest(run, out), sources: run.instructions().files() })
    }

    /// The framework's jar, against which the launcher can be compiled.
    pub fn framework(&self) -> &Path {
        Path::new(&self.launch.framework.location)
    }

    /// `launcher` is a jar or folder that has the launcher's classes. `time` is that of every entry, in seconds since
    /// 1970; without one they get a fixed time too.
    pub fn write(
        &self,
        file: &Path,
        launcher: &Path,
        time: Option<i64>,
        out: &mut Diagnostics,
    ) -> Result<(), Diagnostic> {
        let Launch { framework, bundles, path, properties, .. } = &self.launch;
        let options = JarOptions {
            compression: Compression::Store,
            fixed_time: time.or(Some(EARLIEST_TIME)),
            ..JarOptions::default()
        };
        let all = || path.iter().chain([framework]).chain(bundles.iter().map(|(bundle, _)| bundle));
        let nested: Vec<_> = jars::named(all())?.into_iter().map(|(name, jar)| (format!("jar/{name}"), jar)).collect();
        let mut class_path: Vec<_> = nested.iter().map(|(name, _)| name.clone()).collect();
        let sources = class_path.split_off(path.len() + 1);
        class_path.push(LAUNCHER.to_owned());

        let (mut entries, others) = launcher_classes(launcher)?;
        entries.insert(LAUNCHER.to_owned(), Buffer::collect(LAUNCHER, |jar| write_jar(&others, options, jar, file))?);
        entries.extend(nested);
        let levels = sources.iter().zip(bundles).map(|(source, (_, level))| (source.as_str(), *level));
        let manifest = Manifest { main: self.manifest.clone(), ..Manifest::default() }.to_bytes(Layout::Compact);
        entries.insert(PLAN.to_owned(), Resource::from_bytes(plan::text(&class_path, levels, properties), PLAN));
        entries.insert(MANIFEST.to_owned(), Resource::from_bytes(manifest, MANIFEST));

        let inputs: Vec<_> = all().map(|jar| PathBuf::from(&jar.location)).chain(self.sources.clone()).collect();
        let mut staged = Staged::new(file, &inputs)?;
        staged.write(|jar, file| write_jar(&entries, options, jar, file))?;
        staged.commit()?;
        let message = format!("Executable jar with {}: {}", counted(bundles.len(), "bundle"), file.display());
        out.push(Diagnostic::info(Code::Progress, message));
        Ok(())
    }
}

type Entries = BTreeMap<String, Resource>;

/// Those of the main class, and the others.
fn launcher_classes(launcher: &Path) -> Result<(Entries, Entries), Diagnostic> {
    let (archive, main) = (Archive::open(launcher)?, MAIN_CLASS.replace('.', "/"));
    let classes = archive.files_in(LAUNCHER_FOLDER).filter(|(name, _)| name.ends_with(".class"));
    Ok(classes.map(|(name, class)| (name.to_owned(), class)).partition(|(name, _)| name.starts_with(&main)))
}

/// As in bnd, each key that starts with a capital letter is a header, such as `Add-Opens`.
fn manifest(run: &Bndrun, out: &mut Diagnostics) -> Headers {
    let (reader, mut headers) = (run.reader(), Headers::default());
    headers.set("Manifest-Version", "1.0");
    let removed = reader.merged("-removeheaders", out);
    let removed: Vec<_> = removed.iter().filter_map(|it| out.ok(Selector::new(&it.name))).collect();
    for (key, _) in run.instructions().properties().iter() {
        let is_header = key.starts_with(|c: char| c.is_ascii_uppercase()) && Headers::is_valid_name(key);
        let is_removed = removed.iter().find(|it| it.matches(key)).is_some_and(|it| !it.is_negated());
        if is_header
            && !is_removed
            && let Some(value) = reader.get(key, out).filter(|it| !it.trim().is_empty())
        {
            headers.set(key, value.trim().replace(['\r', '\n'], " "));
        }
    }
    headers.set("Main-Class", MAIN_CLASS);
    headers
}

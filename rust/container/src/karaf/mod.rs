//! Apache Karaf. All its items make up one installation, since a feature of one may need a feature of another.

mod bundles;
mod distribution;
mod features;
mod selection;
mod url;
mod wrap;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_xml::Document;

pub use self::distribution::Distribution;
use self::features::{Content, Feature, Repository, Wanted};
use self::selection::Selection;
use self::url::Url;
use crate::faults::{self, invalid, place};
use crate::sources::Sources;
use crate::target::Target;

pub struct Karaf<'a> {
    sources: Sources<'a>,
    features: Vec<Feature>,
    files: BTreeSet<PathBuf>,
    /// The repositories that are named and not read yet.
    pending: Vec<Url>,
    /// What the items ask for.
    root: Content,
    has_distribution: bool,
}

impl<'a> Karaf<'a> {
    pub fn new(sources: Sources<'a>) -> Self {
        let (features, files, pending, root) = Default::default();
        Self { sources, features, files, pending, root, has_distribution: false }
    }

    /// Without names, every feature of the file is installed.
    pub fn add_features(&mut self, file: &Path, document: &Document, names: &[String], out: &mut Diagnostics) {
        let Some(repository) = out.ok(self.parse(file, document)) else { return };
        self.ask_for(names, file, out);
        if names.is_empty() {
            self.root.features.extend(repository.features.iter().map(Feature::exactly));
        }
        self.add(file, repository, out);
    }

    /// Its boot features are installed, and those with these names.
    pub fn add_distribution(
        &mut self,
        it: &Distribution,
        names: &[String],
        target: &mut Target,
        out: &mut Diagnostics,
    ) {
        let boot = it.boot(self.sources.project, target, out);
        self.sources.repositories.extend(boot.system);
        self.pending.extend(boot.repositories);
        self.root.bundles.extend(boot.bundles);
        self.root.features.extend(boot.features);
        self.ask_for(names, it.path(), out);
        self.has_distribution = true;
    }

    pub fn install(mut self, target: &mut Target, out: &mut Diagnostics) {
        // Where a repository is missing, so are its features.
        if self.read_repositories(out) {
            let mut selection = Selection::new(&self.features);
            let mut contents = selection.with_features(vec![&self.root], out);
            while !contents.is_empty() {
                bundles::install(&contents, &self.sources, target, out);
                // Karaf copies libraries when a distribution is assembled, and never later.
                if !self.has_distribution {
                    bundles::add_libraries(&contents, &self.sources, target, out);
                }
                target.add_to_system(contents.iter().flat_map(|it| it.capabilities.clone()).collect());
                let conditionals = selection.newly_met(target);
                contents = selection.with_features(conditionals, out);
            }
        }
    }

    fn ask_for(&mut self, names: &[String], file: &Path, out: &mut Diagnostics) {
        self.root.features.extend(names.iter().filter_map(|name| out.ok(Wanted::parse(name, place(file, None)))));
    }

    /// Each round is one call to Maven. Returns whether all could be read.
    fn read_repositories(&mut self, out: &mut Diagnostics) -> bool {
        let mut messages = Diagnostics::new();
        while !self.pending.is_empty() {
            let urls = std::mem::take(&mut self.pending);
            let references: Vec<_> =
                urls.iter().filter_map(|it| messages.ok(it.reference(self.sources.base))).collect();
            for file in self.sources.require(references.iter(), &mut messages).into_iter().flatten().map(|it| it.file) {
                if !self.files.contains(&file) {
                    let read = faults::bytes(&file).and_then(|bytes| self.parse(&file, &faults::xml(&file, &bytes)?));
                    if let Some(repository) = messages.ok(read) {
                        self.add(&file, repository, &mut messages);
                    }
                }
            }
        }
        let is_complete = !messages.has_errors();
        out.extend(messages);
        is_complete
    }

    fn parse(&self, file: &Path, document: &Document) -> Result<Repository, Diagnostic> {
        if document.root().name() != "features" {
            let fault = invalid(file, Some(document.root().line()), "its root is not <features>");
            return Err(fault.remedy("Name a features file, as in mvn:group/artifact/version/xml/features."));
        }
        Repository::read(file, document.root(), &|name| self.sources.property(name))
    }

    fn add(&mut self, file: &Path, repository: Repository, out: &mut Diagnostics) {
        if self.files.insert(file.to_owned()) {
            self.features.extend(repository.features);
            self.pending.extend(repository.repositories);
            out.extend(repository.warnings);
        }
    }
}

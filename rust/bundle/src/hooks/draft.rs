//! A stage's value as a Java plugin sees and edits it.

use std::borrow::Cow;
use std::path::Path;

use indexmap::IndexMap;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::Instructions;
use sheaf_osgi::{Clause, Manifest};

use crate::class_space::ClassSpace;
use crate::contribution::Contribution;
use crate::edits::Edits;
use crate::files::Content;
use crate::inputs::Sources;
use crate::macros::BundleMacros;
use crate::pack::{self, Packing};
use crate::stages::{Collected, Composed, Scanned, Wired};
use crate::types::Types;
use crate::usage::Usage;
use crate::{Fact, Origin, Wiring};

/// A plugin may ask anything at any stage. What a later stage finds is empty to it.
pub struct Draft<'a> {
    pub sources: Sources<'a>,
    pub instructions: &'a mut Instructions,
    pub content: &'a mut Content,
    pub manifest: Option<&'a mut Manifest>,
    edits: &'a mut Edits,
    space: Option<&'a mut ClassSpace>,
    wired: Option<(&'a Contribution, &'a Wiring)>,
}

/// The tables of packages that bnd's `Analyzer` has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Table {
    Contained,
    Referred,
    Imports,
    Exports,
    ClassPathExports,
}

/// A stage's value that a plugin may edit.
pub trait Editable {
    fn draft(&mut self) -> Draft<'_>;
}

impl Editable for Collected<'_> {
    fn draft(&mut self) -> Draft<'_> {
        let Self { sources, instructions, content, edits } = self;
        Draft { sources: *sources, instructions, content, edits, space: None, wired: None, manifest: None }
    }
}

impl Editable for Scanned<'_> {
    fn draft(&mut self) -> Draft<'_> {
        let Self { sources, instructions, content, edits, space } = self;
        Draft { sources: *sources, instructions, content, edits, space: Some(space), wired: None, manifest: None }
    }
}

impl Editable for Wired<'_> {
    fn draft(&mut self) -> Draft<'_> {
        let Self { sources, instructions, content, edits, space, contribution, wiring } = self;
        let (space, wired) = (Some(space), Some((&*contribution, &*wiring)));
        Draft { sources: *sources, instructions, content, edits, space, wired, manifest: None }
    }
}

impl Editable for Composed<'_> {
    fn draft(&mut self) -> Draft<'_> {
        let Self { sources, instructions, content, edits, space, contribution, wiring, manifest } = self;
        let (space, wired) = (Some(space), Some((&*contribution, &*wiring)));
        Draft { sources: *sources, instructions, content, edits, space, wired, manifest: Some(manifest) }
    }
}

impl Draft<'_> {
    /// Before the scan, the class space holds only the packages that plugins put there.
    pub fn space(&self) -> Cow<'_, ClassSpace> {
        self.space.as_deref().map_or_else(|| Cow::Owned(self.edits.applied_to(ClassSpace::default())), Cow::Borrowed)
    }

    /// The value of an instruction, with its macros expanded.
    pub fn property(&self, key: &str, out: &mut Diagnostics) -> Option<String> {
        let (inputs, space, wiring) = (self.sources.inputs(self.instructions), self.space(), self.wiring());
        let types = Types::new(inputs, &space);
        BundleMacros::new(inputs).with_classes(self.content, &types).with_wiring(&wiring).reader().get(key, out)
    }

    pub fn packages(&self, table: Table) -> Vec<Clause> {
        let (space, wiring) = (self.space(), self.wiring());
        match table {
            Table::Contained => space.packages.iter().map(|(name, it)| Clause::new(name, it.params.clone())).collect(),
            Table::Referred => {
                let contribution = self.contribution();
                let names = Usage::new(&space, &contribution).referred.into_keys();
                names.map(|name| Clause::new(name, self.edits.params(name))).collect()
            }
            Table::Imports => wiring.imports.iter().map(|import| import.clause.clone()).collect(),
            Table::Exports => wiring.exports.iter().map(|export| export.clause.clone()).collect(),
            Table::ClassPathExports => {
                // The first export of a package counts, and a later clause takes an earlier one's place.
                let libraries = self.sources.class_path.libraries().iter().rev();
                libraries.flat_map(|library| library.clauses("Export-Package").into_iter().rev()).collect()
            }
        }
    }

    /// Takes a whole table, and notes how it differs from the one that the plugin saw.
    pub fn set_packages(&mut self, table: Table, packages: Vec<Clause>, origin: &Origin) {
        let mut shown: IndexMap<_, _> = self.packages(table).into_iter().map(|it| (it.name, it.params)).collect();
        let changes = if table == Table::Contained { &mut self.edits.contained } else { &mut self.edits.referred };
        for Clause { name, params } in packages {
            if shown.swap_remove(&name).as_ref() != Some(&params) {
                changes.insert(name, Fact::new(Some(params), origin.clone()));
            }
        }
        changes.extend(shown.into_keys().map(|name| (name, Fact::new(None, origin.clone()))));
        if let Some(space) = &mut self.space {
            self.edits.apply(space);
        }
    }

    /// Each package of the bundle, with the packages that it, or only its public API, refers to.
    pub fn uses(&self, is_api: bool) -> Vec<(String, Vec<String>)> {
        let (space, contribution) = (self.space(), self.contribution());
        let usage = Usage::new(&space, &contribution);
        let of = |name: &String| {
            let mut used: Vec<&str> = if is_api {
                usage.api.get(name.as_str())?.keys().copied().collect()
            } else {
                usage.uses.get(name.as_str())?.iter().copied().collect()
            };
            used.sort_unstable();
            Some((name.clone(), used.into_iter().map(str::to_owned).collect()))
        };
        space.packages.keys().filter_map(of).collect()
    }

    /// Writes the files as a jar with that manifest, and the copies that the instructions ask for.
    pub fn write(&self, manifest: &Manifest, jar: &Path, out: &mut Diagnostics) -> Result<(), Diagnostic> {
        let (packing, inputs) =
            (Packing::read(self.instructions, *self.sources.dialect, out), self.instructions.files());
        let mut staged = sheaf_output::Staged::new(jar, &inputs)?;
        let copies = pack::write(&self.content.files, manifest, &packing, &mut staged)?;
        staged.commit().and_then(|_| copies.write(&inputs))
    }

    fn wiring(&self) -> Cow<'_, Wiring> {
        self.wired.map(|(_, wiring)| Cow::Borrowed(wiring)).unwrap_or_default()
    }

    fn contribution(&self) -> Contribution {
        let mut all = self.edits.described.clone().unwrap_or_default();
        all.extend(self.wired.map(|(contribution, _)| contribution.clone()).unwrap_or_default());
        all.extend(self.edits.contribution());
        all
    }
}

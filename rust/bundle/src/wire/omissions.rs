//! What keeps a package that the bundle refers to from being imported.

use sheaf_diagnostics::Diagnostics;
use sheaf_dialect::Dialect;
use sheaf_instructions::is_true;
use sheaf_osgi::ByName;

use super::required::Covered;
use crate::class_space::ClassSpace;
use crate::contributors::Context;
use crate::usage::Usage;
use crate::wiring::{Export, Obstacle};
use crate::{Origin, package};

/// The obstacles that stand before Import-Package is asked.
pub struct Obstacles<'a> {
    dialect: &'a Dialect,
    space: &'a ClassSpace,
    usage: &'a Usage<'a>,
    exports: &'a ByName<Export>,
    covered: Covered<'a>,
    no_substitution: Option<Origin>,
}

impl<'a> Obstacles<'a> {
    pub fn find(
        context: &Context<'a>,
        usage: &'a Usage<'a>,
        exports: &'a ByName<Export>,
        out: &mut Diagnostics,
    ) -> Self {
        let covered = Covered::find(context, out);
        let (reader, key) = (&context.reader, "-nosubstitution");
        Self {
            dialect: context.inputs.dialect,
            space: context.types.space,
            usage,
            exports,
            covered,
            no_substitution: reader.flag(key, out).then(|| Origin::instruction(reader, key, "true")),
        }
    }

    pub fn of(&self, name: &str) -> Option<Obstacle> {
        let held = self.space.packages.contains_key(name).then(|| self.of_held(name)).flatten();
        held.or_else(|| self.covered.by(name).cloned().map(Obstacle::Covered))
            .or_else(|| (package::is_java(name) && !self.dialect.imports_java).then_some(Obstacle::JavaUnnamed))
    }

    /// An export can come from another bundle only if it has a version to match and needs nothing private of this one.
    fn of_held(&self, name: &str) -> Option<Obstacle> {
        let Some(Export { clause, origin, .. }) = self.exports.named(name) else { return Some(Obstacle::Private) };
        let is_marked = clause.params.get("-noimport:").is_some_and(is_true);
        if let Some(origin) = self.no_substitution.as_ref().or(is_marked.then_some(origin)) {
            return Some(Obstacle::NoSubstitution(origin.clone()));
        } else if self.dialect.substitutes_only_versioned_exports && !clause.params.has("version") {
            return Some(Obstacle::Unversioned);
        }
        let is_private = |name: &&&str| self.space.packages.contains_key(**name) && !self.exports.has(name);
        let private = self.usage.uses.get(name)?.iter().filter(is_private).min()?;
        Some(Obstacle::NeedsPrivate((*private).to_owned()))
    }
}

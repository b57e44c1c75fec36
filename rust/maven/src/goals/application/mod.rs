//! The goals that start or pack what a bndrun describes: `run`, `bnd-export` and `testing`.

mod export;
mod fallback;
mod run;
mod testing;

use std::path::{Path, PathBuf};

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_platform::Platform;
use sheaf_resolve::{Bndrun, Choice, Repository, Update};

pub use self::export::Exporting;
pub use self::run::Running;
pub use self::testing::Testing;
use super::resolve::{Resolving, inputs};

/// What the goals do alike, for each of their bndruns.
struct Turns<'a> {
    goal: &'a Resolving,
    repository: Repository<'a>,
    platform: &'a dyn Platform,
}

impl<'a> Turns<'a> {
    /// `None` if there is nothing to work on, or a parameter has a fault.
    fn new(goal: &'a Resolving, files: &[PathBuf], platform: &'a dyn Platform, out: &mut Diagnostics) -> Option<Self> {
        if files.is_empty() {
            out.push(inputs::no_bndruns());
            return None;
        }
        let repository = tracing::debug_span!("repository").in_scope(|| inputs::repository(goal, platform, out));
        (!out.has_errors()).then_some(Self { goal, repository, platform })
    }

    /// Reads a bndrun, and lets `work` do the goal's part. Only that bndrun's `-fixupmessages` apply to the messages.
    fn take<T>(
        &self,
        file: &Path,
        out: &mut Diagnostics,
        work: impl FnOnce(&Bndrun, &mut Diagnostics) -> Option<T>,
    ) -> Option<T> {
        let mut own = Diagnostics::new();
        let Some(run) = inputs::read(self.goal, file, &self.repository, self.platform, &mut own) else {
            out.extend(own);
            return None;
        };
        let result = work(&run, &mut own);
        out.extend(sheaf_bundle::apply_fixups(own, run.instructions()));
        result
    }

    /// Has `plan` find what the goal needs, after resolving if the POM asks for that. There is no result after an error,
    /// nor if bnd's plugin had to take the bndrun over.
    fn plan<T>(
        &self,
        run: &Bndrun,
        out: &mut Diagnostics,
        plan: impl FnOnce(Choice<'_>, &mut Diagnostics) -> Option<T>,
    ) -> Option<T> {
        let planned = if self.goal.parameters.resolve {
            self.resolve(run, out).and_then(|entries| plan(Choice::Resolved(&entries), out))
        } else {
            plan(Choice::Listed, out)
        };
        let has_fallen_back = fallback::if_needed(self.goal, run, self.platform, out);
        planned.filter(|_| !has_fallen_back && !out.has_errors())
    }

    /// As in bnd, the result is never written.
    fn resolve(&self, run: &Bndrun, out: &mut Diagnostics) -> Option<Vec<sheaf_resolve::Entry>> {
        let parameters = &self.goal.parameters;
        out.ok(inputs::require_roots(self.goal, run.file(), run))?;
        let resolution = sheaf_resolve::resolve(run, &self.repository, out)?;
        let remedy = "Have the goal resolve write -runbundles, or set failOnChanges to false.";
        let how = Update { fails_on_changes: parameters.fail_on_changes, writes: false, output: None, remedy };
        let (list, _) = sheaf_resolve::update(run, &resolution.entries, how, out);
        out.push(Diagnostic::info(Code::Progress, format!("-runbundles: {}", list.join(","))));
        out.extend(inputs::left_out(self.goal, &resolution));
        Some(resolution.entries)
    }
}

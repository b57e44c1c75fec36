//! Which of the plugin's executions make a project's bundles, and each bundle as it would be made, in memory.

use serde::Deserialize;
use sheaf_build::Plan;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_dialect::{Dialect, Family};
use sheaf_platform::Platform;

use super::Goal;
use crate::Build;
use crate::bnd::Processing;
use crate::bundling::{self, Bundling, Purpose};
use crate::dialect::{self, Pinned};
use crate::felix::Felix;
use crate::lifecycle::phase_number;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Executions {
    executions: Vec<Execution>,
    /// `mvn sheaf:bundle`.
    direct: Execution,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Execution {
    pub id: String,
    #[serde(default)]
    phase: String,
    /// The name and version of the plugin that the POM declares it for, if that is one that Sheaf replaces.
    pub replaced: Option<String>,
    /// How long that plugin took for it in this run of Maven.
    pub millis: Option<u64>,
    pub goal: Goal,
}

impl Executions {
    /// Those that a build runs, with the one that makes the main artifact first.
    pub fn bound(&self) -> Vec<&Execution> {
        let mut bound: Vec<_> = self.executions.iter().filter(|it| it.turn().is_some()).collect();
        bound.sort_by_key(|it| match &it.goal {
            Goal::Bundle(build) if build.parameters.classifier.is_some() || build.parameters.packaging.is_some() => 2,
            Goal::Bundle(_) => 0,
            Goal::Bnd(goal) if goal.parameters.tests.is_some() => 3,
            Goal::Bnd(goal) => {
                goal.parameters.jar.as_ref().map_or(1, |jar| if jar.classifier.is_empty() { 0 } else { 2 })
            }
            _ => 1,
        });
        bound
    }

    /// Those that a replaced plugin runs up to the phase `package`, in their order.
    pub fn of_replaced_plugins(&self) -> Vec<&Execution> {
        let last = phase_number("package");
        let has_run = |it: &&Execution| it.replaced.is_some() && it.turn().is_some() && it.turn() <= last;
        let mut all: Vec<_> = self.executions.iter().filter(has_run).collect();
        all.sort_by_key(|it| it.turn());
        all
    }

    /// What the bound ones work from, or if none would do anything, what `mvn sheaf:bundle` would.
    pub fn builds(&self) -> Vec<&Build> {
        let bound: Vec<_> =
            self.bound().into_iter().filter_map(Execution::build).filter(|it| !it.parameters.skip).collect();
        if bound.is_empty() { self.direct.build().into_iter().collect() } else { bound }
    }

    /// The bound executions of bnd-maven-plugin's goals for the main classes, without those that are skipped.
    pub fn of_bnd(&self) -> Vec<&Processing> {
        let goals =
            self.bound().into_iter().filter_map(|it| if let Goal::Bnd(goal) = &it.goal { Some(&**goal) } else { None });
        goals.filter(|goal| goal.parameters.tests.is_none() && goal.reason_to_skip().is_none()).collect()
    }

    /// What stands in if no execution is bound. A parent POM has nothing to bundle.
    pub fn direct(&self) -> Option<&Execution> {
        Some(&self.direct).filter(|it| !matches!(&it.goal, Goal::Bundle(build) if build.project.packaging == "pom"))
    }
}

impl Execution {
    /// The number of its phase, if that is one of the default lifecycle.
    fn turn(&self) -> Option<usize> {
        phase_number(&self.phase).filter(|it| (phase_number("validate")..=phase_number("deploy")).contains(&Some(*it)))
    }

    pub fn build(&self) -> Option<&Build> {
        if let Goal::Bundle(build) | Goal::Manifest(build) = &self.goal { Some(build) } else { None }
    }

    /// The dialect that a build gives it. `None` if it makes no bundle, or its `compatibility` is unknown.
    pub fn dialect(&self) -> Option<Dialect> {
        self.with_bundling(|goal| goal.dialect().ok())?
    }

    /// The dialect of the replaced plugin that the POM declares it for, whatever `compatibility` says.
    pub fn pinned_dialect(&self) -> Option<Dialect> {
        self.pinned().map(|(family, pinned, _)| Dialect::of(pinned.tools(family)))
    }

    /// What a build is told if Sheaf does not know that plugin's version, and `compatibility` chooses no other.
    pub fn notice(&self) -> Option<Diagnostic> {
        let (family, pinned, compatibility) = self.pinned()?;
        pinned.notice(family).filter(|_| dialect::given(compatibility).is_none())
    }

    /// The replaced plugin, and the value of `compatibility`.
    fn pinned(&self) -> Option<(Family, &Pinned, Option<&str>)> {
        let (family, session, compatibility) = match &self.goal {
            Goal::Bnd(goal) => (Family::Bnd, &goal.session, &goal.parameters.compatibility),
            _ => self.build().map(|build| (Family::Felix, &build.session, &build.parameters.compatibility))?,
        };
        Some((family, session.pinned.as_ref()?, compatibility.as_deref()))
    }

    /// Gives `then` the plan of its bundle, if it has one, with the messages of the build. What comes back is why there
    /// was none.
    pub fn preview(
        &self,
        purpose: Purpose<'_>,
        platform: &dyn Platform,
        then: impl FnOnce(&Plan<'_>, Diagnostics),
    ) -> Diagnostics {
        self.preview_in(None, purpose, platform, then)
    }

    /// Like [`preview`](Self::preview), with a `dialect` in the place of its own. A plan holds the project's lock, so
    /// `then` must not ask for another.
    pub fn preview_in(
        &self,
        dialect: Option<Dialect>,
        purpose: Purpose<'_>,
        platform: &dyn Platform,
        then: impl FnOnce(&Plan<'_>, Diagnostics),
    ) -> Diagnostics {
        let mut out = Diagnostics::new();
        self.with_bundling(|goal| {
            let result = bundling::preview(goal, dialect, purpose, platform, &mut out);
            if let Some(preview) = out.ok(result).flatten() {
                then(&preview.plan, std::mem::take(&mut out));
            }
        });
        out
    }

    /// `None` if its goal makes no bundle.
    pub fn with_bundling<T>(&self, work: impl FnOnce(&dyn Bundling) -> T) -> Option<T> {
        match &self.goal {
            Goal::Bundle(build) => Some(work(&Felix::Bundle(build))),
            Goal::Manifest(build) => Some(work(&Felix::Manifest(build))),
            Goal::Bnd(goal) => Some(work(&**goal)),
            _ => None,
        }
    }
}

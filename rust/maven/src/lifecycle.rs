//! The order in which a build runs a project's executions.

use std::time::{Duration, UNIX_EPOCH};

use serde::Deserialize;
use sheaf_build::{Execution, Turn};

use crate::plugin::Plugin;
use crate::{Project, Session, Xml};

/// Any other phase, such as `none`, switches an execution off.
const PHASES: &str = "pre-clean clean post-clean validate initialize generate-sources process-sources \
    generate-resources process-resources compile process-classes generate-test-sources process-test-sources \
    generate-test-resources process-test-resources test-compile process-test-classes test prepare-package package \
    pre-integration-test integration-test post-integration-test verify install deploy pre-site site post-site \
    site-deploy";

/// One goal of an execution, as the effective POM declares it.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Declared {
    pub plugin: Plugin,
    pub goal: String,
    pub id: String,
    /// The written phase, or else the default of Sheaf's goal of that name.
    pub phase: String,
    /// Within a phase, lower comes first.
    pub priority: i32,
    /// What the execution attaches its artifact under.
    pub classifier: Option<String>,
    /// Only for a plugin that packs or shades a jar.
    pub configuration: Option<Xml>,
}

impl Declared {
    /// Whether it is this goal of Sheaf's, or of a replaced plugin.
    pub fn is(&self, goal: &str) -> bool {
        self.plugin.is_served() && self.goal == goal
    }

    pub fn packs_bundle(&self) -> bool {
        self.is("bundle") || self.is("jar")
    }
}

/// The number of a phase, unless it switches an execution off.
pub fn phase_number(phase: &str) -> Option<usize> {
    let phase = phase.trim_start_matches("before:").trim_start_matches("after:");
    PHASES.split(' ').position(|known| Some(known) == phase.split('[').next())
}

impl Session {
    /// The executions of Sheaf's goals that a build runs, in their order.
    pub(crate) fn bound(&self) -> Vec<&Declared> {
        self.in_order().into_iter().filter(|it| it.plugin.is_served()).collect()
    }

    /// Like [`bound`](Self::bound), with the executions of other plugins among them.
    pub(crate) fn in_order(&self) -> Vec<&Declared> {
        let place = |it: &Declared| {
            let part = i32::from(it.phase.starts_with("after:")) - i32::from(it.phase.starts_with("before:"));
            Some((phase_number(&it.phase)?, part, it.priority))
        };
        let mut bound: Vec<_> = self.executions.iter().filter(|it| place(it).is_some()).collect();
        bound.sort_by_key(|it| place(it));
        bound
    }

    /// Whether the POM has a replaced plugin write a manifest, beside Sheaf under its own name.
    pub(crate) fn runs_replaced_plugin(&self) -> bool {
        let writes_manifest = |it: &&Declared| ["bundle", "manifest", "bnd-process"].contains(&&*it.goal);
        self.execution.plugin == Plugin::Sheaf
            && self.bound().iter().any(|it| it.plugin != Plugin::Sheaf && writes_manifest(it))
    }

    pub(crate) fn turn(&self, project: &Project) -> Turn {
        let execution = |it: &Declared| Execution {
            project: project.artifact_id.clone(),
            goal: it.goal.clone(),
            id: it.id.clone(),
        };
        Turn {
            run: self.run.clone(),
            started: self.started.parse().ok().map(|millis| UNIX_EPOCH + Duration::from_millis(millis)),
            execution: execution(&self.execution),
            bound: self.bound().into_iter().map(execution).collect(),
            follows_lifecycle: self.follows_lifecycle,
        }
    }
}

//! Which goal is running, and which goals come before it.

use std::fs;
use std::path::Path;
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

/// A goal that a project binds to a phase.
#[derive(Clone, Debug, Deserialize, PartialEq, Eq, Serialize)]
pub struct Execution {
    /// Modules may share a build folder.
    pub project: String,
    pub goal: String,
    pub id: String,
}

/// The running goal's place in its build.
#[derive(Clone, Debug)]
pub struct Turn {
    /// Tells one run of Maven from another. An IDE gives each goal a run of its own.
    pub run: String,
    pub started: Option<SystemTime>,
    /// The running goal. [`Self::bound`] lacks one that only the command line names.
    pub execution: Execution,
    /// The project's executions, in the order in which a build runs them.
    pub bound: Vec<Execution>,
    /// Whether the executions before the running one have had their turn in this build, whatever their run.
    pub follows_lifecycle: bool,
}

impl Turn {
    /// Whether a file was last changed before this run began. A copy that keeps its source's time counts as a change.
    pub fn is_after(&self, file: &Path) -> bool {
        let changed = fs::metadata(file).ok().and_then(|metadata| changed(&metadata));
        self.started.zip(changed).is_none_or(|(started, changed)| changed < started)
    }

    /// Whether the project binds the running goal to a phase.
    pub fn is_bound(&self) -> bool {
        self.own().is_some()
    }

    /// The running goal, if it is bound.
    pub(super) fn own(&self) -> Option<&Execution> {
        self.bound.iter().find(|it| **it == self.execution)
    }

    /// Whether a clean build has what this writer wrote by the time that the running goal starts.
    pub(super) fn sees(&self, run: &str, writer: Option<&Execution>) -> bool {
        let position = |execution: &Execution| self.bound.iter().position(|it| it == execution);
        let positions = writer.and_then(position).zip(position(&self.execution));
        match positions {
            Some((theirs, own)) if theirs == own => false,
            _ => run == self.run || (self.follows_lifecycle && positions.is_some_and(|(theirs, own)| theirs < own)),
        }
    }

    /// Whether what this writer wrote is out of date, now that the running goal has not written it again.
    /// `is_near` says whether the file lies in one of that goal's own folders.
    pub(super) fn outdates(&self, run: &str, writer: Option<&Execution>, is_near: bool) -> bool {
        match writer.filter(|it| it.project == self.execution.project) {
            Some(writer) if *writer == self.execution || !self.bound.contains(writer) => true,
            // A goal on the command line stands in for the executions of the same goal.
            Some(writer) => self.own().is_none() && writer.goal == self.execution.goal && is_near && run != self.run,
            None => is_near && run != self.run,
        }
    }
}

#[cfg(unix)]
fn changed(metadata: &fs::Metadata) -> Option<SystemTime> {
    use std::os::unix::fs::MetadataExt;
    let age = std::time::Duration::new(metadata.ctime().try_into().ok()?, metadata.ctime_nsec().try_into().ok()?);
    SystemTime::UNIX_EPOCH.checked_add(age)
}

#[cfg(not(unix))]
fn changed(metadata: &fs::Metadata) -> Option<SystemTime> {
    metadata.modified().ok().max(metadata.created().ok())
}

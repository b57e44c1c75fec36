//! How a goal that makes a bundle runs: its ledger, the disk that it sees, its job, and the driver.

use std::path::{Path, PathBuf};

use sheaf_archive::{Disk, Overlay};
use sheaf_build::{BundleJob, Ledger, Outputs, Plan, Written};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_platform::Platform;

use crate::outcome::{Effect, Outcome};
use crate::packers;
use crate::state::Places;

/// A goal of a replaced plugin that makes a bundle. It only turns Maven's model into a job.
pub trait Bundling {
    /// What its messages are about, such as `Bundle`.
    fn label(&self) -> &'static str;

    fn places(&self) -> Places<'_>;

    /// Whether its classes are those of the tests.
    fn is_for_tests(&self) -> bool {
        false
    }

    /// The jar that it writes, unless it leaves that to another plugin.
    fn jar(&self) -> Option<PathBuf>;

    /// Whether its jar lies beside the project's main artifact.
    fn is_attached(&self) -> bool;

    fn obeys_nobundles(&self) -> bool {
        true
    }

    /// Why it has nothing to do in this project. It says so in `out`.
    fn idleness(&self, out: &mut Diagnostics) -> Option<Idle>;

    /// The file system as it reads it.
    fn view(&self, disk: Disk) -> Disk {
        disk
    }

    /// Whose output it gives: that of `compatibility`, or else of the pinned plugin.
    fn dialect(&self) -> Result<Dialect, Diagnostic>;

    /// `None` if the project turns out to have no bundle.
    fn job(
        &self,
        dialect: Dialect,
        disk: &Disk,
        platform: &dyn Platform,
        out: &mut Diagnostics,
    ) -> Result<Option<BundleJob<'_>>, Diagnostic>;

    /// Writes what helps to find a fault in the job, and so must not wait for its success.
    fn dump(&self, _job: &BundleJob<'_>, _out: &mut Diagnostics) {}

    /// What Maven must do once the job's outputs are written.
    fn effects(&self, written: Written) -> Vec<Effect>;
}

pub enum Idle {
    /// A parameter switches the goal off, and its files stay as they are.
    Skipped,
    /// The project has no bundle, so what the goal once wrote is out of date.
    NoBundle,
}

/// What a goal that only looks wants of a plan.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// The bundle alone, of a project that must be compiled.
    Explain,
    /// All outputs, as if the files of the overlay were on disk.
    Compare(&'a Overlay),
}

/// A plan, whose files no other build changes for as long as it lives.
pub struct Preview<'a> {
    pub plan: Plan<'a>,
    _ledger: Ledger<'a>,
}

pub fn run(goal: &dyn Bundling, platform: &dyn Platform) -> Outcome {
    let mut messages = Diagnostics::new();
    let subject = format!("{} {}", goal.label(), goal.places().project.id());
    if pass_over(goal, &mut messages) {
        return Outcome { messages, ..Outcome::default() };
    }
    let result = build(goal, platform, &mut messages);
    let effects = messages.ok(result).unwrap_or_default();
    Outcome { messages, subject: Some(subject), verdict: None, effects }
}

/// Whether the goal has nothing to do. The ledger is told so.
pub fn pass_over(goal: &dyn Bundling, out: &mut Diagnostics) -> bool {
    let result = match goal.idleness(out) {
        Some(Idle::Skipped) => goal.places().skip(),
        Some(Idle::NoBundle) => goal.places().take_back(out),
        None => return false,
    };
    out.ok(result);
    true
}

/// Plans a goal's bundle as the first goal of a clean build would, and writes nothing. A `dialect` takes the place of the
/// goal's own.
pub fn preview<'a>(
    goal: &'a dyn Bundling,
    dialect: Option<Dialect>,
    purpose: Purpose<'_>,
    platform: &'a dyn Platform,
    out: &mut Diagnostics,
) -> Result<Option<Preview<'a>>, Diagnostic> {
    if goal.idleness(out).is_some() {
        return Ok(None);
    }
    let places = goal.places();
    let ledger = places.inspect()?;
    let mut disk = places.without_earlier_jars(ledger.untouched_disk());
    if let Purpose::Compare(overlay) = purpose {
        disk = disk.with_files(overlay);
    }
    let disk = goal.view(disk);
    if let Purpose::Explain = purpose {
        let (project, is_test) = (places.project, goal.is_for_tests());
        let sources = if is_test { &project.test_source_roots } else { &project.source_roots };
        match require_classes(sources, places.classes, &disk) {
            // Few who ask about a project have compiled its tests.
            Err(_) if is_test => return Ok(None),
            result => result?,
        }
    }
    let dialect = dialect.map_or_else(|| goal.dialect(), Ok)?;
    let Some(mut job) = job(goal, dialect, &disk, platform, out)?.filter(|job| !is_off(goal, job, out)) else {
        return Ok(None);
    };
    if let Purpose::Explain = purpose {
        job.outputs = Outputs::default();
    }
    Ok(Some(Preview { plan: sheaf_build::plan(job, disk, platform, out), _ledger: ledger }))
}

fn build(goal: &dyn Bundling, platform: &dyn Platform, out: &mut Diagnostics) -> Result<Vec<Effect>, Diagnostic> {
    let places = goal.places();
    let mut ledger = places.open(out)?;
    let disk = goal.view(places.without_earlier_jars(ledger.disk()));
    let job = job(goal, goal.dialect()?, &disk, platform, out)?.inspect(|job| goal.dump(job, out));
    let plan = job.filter(|job| !is_off(goal, job, out)).map(|job| sheaf_build::plan(job, disk, platform, out));
    match plan {
        _ if out.has_errors() => Ok(Vec::new()),
        None => ledger.write(&[], &places.own_folders(), out).map(|()| Vec::new()),
        Some(plan) => {
            let written = sheaf_build::commit(plan, Some(&mut ledger), out)?;
            let told = [("Building bundle", &written.jar), ("Writing manifest", &written.manifest)];
            for (what, file) in told.into_iter().filter_map(|(what, file)| Some((what, file.as_ref()?))) {
                out.push(Diagnostic::info(Code::Progress, format!("{what}: {}", file.display())));
            }
            Ok(goal.effects(written))
        }
    }
}

/// The goal's job, with what the project's other executions mean for its bundle.
fn job<'a>(
    goal: &'a dyn Bundling,
    dialect: Dialect,
    disk: &Disk,
    platform: &dyn Platform,
    out: &mut Diagnostics,
) -> Result<Option<BundleJob<'a>>, Diagnostic> {
    let is_main = !(goal.is_attached() || goal.is_for_tests());
    Ok(goal.job(dialect, disk, platform, out)?.map(|job| packers::advise(job, &goal.places(), is_main)))
}

pub fn is_off(goal: &dyn Bundling, job: &BundleJob<'_>, out: &mut Diagnostics) -> bool {
    goal.obeys_nobundles() && sheaf_build::is_switched_off(&job.instructions, out)
}

/// Before the compiler has run, the bundle would seem to need nothing.
pub fn require_classes(sources: &[String], classes: &Path, disk: &Disk) -> Result<(), Diagnostic> {
    let holds = |folder: &Path, ending: &str| {
        let files = disk.open(folder).ok().filter(|_| folder.is_dir());
        let is_code = |name: &str| name.ends_with(ending) && !name.contains("-info.");
        files.is_some_and(|it| it.files().any(|(name, _)| is_code(name)))
    };
    if holds(classes, ".class") || !sources.iter().any(|root| holds(root.as_ref(), ".java")) {
        return Ok(());
    }
    Err(Diagnostic::error(Code::NotCompiled, format!("{} has no classes yet", classes.display()))
        .remedy("Compile first, as in: mvn compile sheaf:explain"))
}

//! Running the stale steps, in their order.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use sheaf_archive::{Archive, ArchiveError, normalize};
use sheaf_diagnostics::{Diagnostic, Diagnostics, Severity};

use crate::command::Call;
use crate::generators::{Generator, Generators};
use crate::state::{Basis, State, checksum, checksum_of};
use crate::{Job, Step, fileset, process};

/// A step with its generators, and its name in the state.
struct Task<'a> {
    step: &'a Step,
    generators: Vec<Generator>,
    key: String,
}

struct Schedule<'a> {
    job: &'a Job<'a>,
    state: State,
    cleared: BTreeSet<&'a Path>,
}

pub fn run(job: &Job<'_>, steps: &[Step], out: &mut Diagnostics) {
    let tasks = tasks(job, steps, out);
    let Some(mut state) = out.ok(State::read(job.state_file)).filter(|_| !out.has_errors()) else {
        return;
    };
    state.steps.retain(|key, _| tasks.iter().any(|task| task.key == *key));
    let mut schedule = Schedule { job, state, cleared: BTreeSet::new() };
    let are_fresh = tasks.iter().all(|task| matches!(schedule.staleness(task), Ok(None)));
    let uses_bndlib = tasks.iter().flat_map(|task| &task.generators).any(|it| matches!(it, Generator::Bndlib(..)));
    if are_fresh {
        out.extend(tasks.iter().map(fresh));
    } else if !uses_bndlib || out.ok((job.bndlib)()).is_some() {
        let result = schedule.run_all(&tasks, out);
        out.ok(result);
    }
}

fn tasks<'a>(job: &Job<'_>, steps: &'a [Step], out: &mut Diagnostics) -> Vec<Task<'a>> {
    let known = Generators::new(job);
    let task = |(index, step): (usize, &'a Step)| {
        let find = |call: &Call| {
            let found = known.find(call, step, out);
            out.ok(found.map_err(|error| step.blame(error)))
        };
        let number = steps[..index].iter().filter(|earlier| earlier.output == step.output).count();
        let key = format!("{}#{number}", relative(&step.output, job).display());
        Task { step, generators: step.generators.iter().filter_map(find).collect(), key }
    };
    steps.iter().enumerate().map(task).collect()
}

impl<'a> Schedule<'a> {
    /// A step is judged when its turn comes, because an earlier one may have written its inputs. Emptying a folder may
    /// take an earlier step's output, so the turns then start again; each folder is emptied once.
    fn run_all(&mut self, tasks: &[Task<'a>], out: &mut Diagnostics) -> Result<(), Diagnostic> {
        let (mut next, mut has_run) = (0, BTreeSet::new());
        while let Some(task) = tasks.get(next) {
            next += 1;
            let Some(reason) = self.staleness(task).map_err(|error| task.step.blame(error))? else { continue };
            out.push(Diagnostic::info("progress", format!("Running {}: {reason}", task.step.name())));
            let has_cleared = self.clear(task.step)?;
            self.run_one(task, out).map_err(|error| task.step.blame(error))?;
            has_run.insert(&task.key);
            if out.has_errors() {
                return Ok(());
            } else if has_cleared {
                next = 0;
            }
        }
        out.extend(tasks.iter().filter(|task| !has_run.contains(&task.key)).map(fresh));
        Ok(())
    }

    fn staleness(&self, task: &Task<'_>) -> Result<Option<String>, Diagnostic> {
        let basis = self.basis(task)?;
        if basis.inputs.is_empty() {
            let message = format!("No source files/directories found in fileset {}", task.step.inputs);
            let remedy = "Correct the pattern, which is relative to the project's folder.";
            return Err(Diagnostic::error("no-step-input", message).remedy(remedy));
        }
        let record = self.state.steps.get(&task.key);
        Ok(record.map_or(Some("it has not run yet".to_owned()), |it| it.staleness(&basis, &task.step.output)))
    }

    fn basis(&self, Task { step, generators, .. }: &Task<'_>) -> Result<Basis, Diagnostic> {
        let job = self.job;
        let own = normalize(job.state_file.parent().unwrap_or(job.state_file));
        let inputs = fileset::files(job.base(), &step.inputs)?.into_iter().filter(|file| !file.starts_with(&own));
        let inputs = inputs.map(|file| checksum_of(&file).map(|sum| (relative(&file, job), sum)));
        let calls = step.system.iter().chain(&step.generators);
        let calls: Vec<_> = calls.map(|call| (&call.words, &call.stdin, &call.stdout, &call.stderr)).collect();
        let reads_properties = generators.iter().any(|generator| !matches!(generator, Generator::Main(_)));
        let properties = || serde_json::json!(job.instructions.properties().iter().collect::<Vec<_>>());
        Ok(Basis {
            inputs: inputs.collect::<Result<_, _>>()?,
            command: checksum(&serde_json::json!((calls, &step.properties)).to_string()),
            generators: generators
                .iter()
                .flat_map(Generator::files)
                .map(|it| checksum_of(it))
                .collect::<Result<_, _>>()?,
            properties: reads_properties.then(|| checksum(&properties().to_string())),
        })
    }

    /// The inputs as the step found them, so that an edit during its run counts. Those that it writes itself do not.
    fn basis_after(&self, task: &Task<'_>, mut basis: Basis) -> Result<Basis, Diagnostic> {
        let is_output = |path: &Path| normalize(&self.job.base().join(path)).starts_with(&task.step.output);
        basis.inputs.retain(|path, _| !is_output(path));
        basis.inputs.extend(self.basis(task)?.inputs.into_iter().filter(|(path, _)| is_output(path)));
        Ok(basis)
    }

    /// Empties the output if the step asks for that and no step has yet. Returns whether it did.
    fn clear(&mut self, step: &'a Step) -> Result<bool, ArchiveError> {
        if step.clear != Some(true) || !self.cleared.insert(&step.output) || !step.output.is_dir() {
            return Ok(false);
        }
        for child in fs::read_dir(&step.output).map_err(ArchiveError::unreadable(&step.output))? {
            let child = child.map_err(ArchiveError::unreadable(&step.output))?;
            let (path, is_folder) = (child.path(), child.file_type().is_ok_and(|kind| kind.is_dir()));
            let removed = if is_folder { fs::remove_dir_all(&path) } else { fs::remove_file(&path) };
            removed.map_err(ArchiveError::unwritable(&path))?;
        }
        Ok(true)
    }

    fn run_one(&mut self, task: &Task<'_>, out: &mut Diagnostics) -> Result<(), Diagnostic> {
        let (job, output) = (self.job, &task.step.output);
        let record = self.state.steps.entry(task.key.clone()).or_default();
        record.basis = None;
        sheaf_archive::note_change(output);
        if task.step.clear.is_none() {
            record.take_back(output)?;
        }
        // A build that is killed in the step must not leave it fresh.
        self.state.write(job.state_file)?;
        fs::create_dir_all(output).map_err(ArchiveError::unwritable(output))?;
        let (basis, before) = (self.basis(task)?, listing(output)?);
        let result = execute(task, job, out);
        let after = listing(output)?;
        let result = result
            .and_then(|()| if after.is_empty() { Err(nothing_made(output)) } else { self.basis_after(task, basis) });
        let record = self.state.steps.entry(task.key.clone()).or_default();
        for name in after.keys().filter(|name| !before.contains_key(*name)) {
            record.made.insert(name.clone(), checksum_of(&output.join(name))?);
        }
        let written = after.iter().filter(|(name, stamp)| before.get(*name) != Some(stamp));
        record.written = written.map(|(name, _)| name.clone()).collect();
        // A generator may leave alone what is up to date, and then any of the files may be its own.
        if record.written.is_empty() {
            record.written = after.into_keys().collect();
        }
        let result = result.map(|basis| record.basis = Some(basis).filter(|_| !out.has_errors()));
        self.state.write(job.state_file)?;
        result
    }
}

fn execute(Task { step, generators, .. }: &Task<'_>, job: &Job<'_>, out: &mut Diagnostics) -> Result<(), Diagnostic> {
    match step.system.as_ref().map(|call| process::system(call, job.base(), out)) {
        Some(Err(failure)) if step.tolerates_failure => out.push(Diagnostic { severity: Severity::Info, ..failure }),
        result => result.unwrap_or(Ok(()))?,
    }
    generators.iter().zip(&step.generators).try_for_each(|(generator, call)| generator.run(call, step, job, out))
}

/// The size and time of each file in a folder.
fn listing(folder: &Path) -> Result<BTreeMap<String, (u64, i64)>, ArchiveError> {
    let folder = folder.is_dir().then(|| Archive::open(folder)).transpose()?;
    let files = folder.iter().flat_map(Archive::files);
    Ok(files.map(|(name, file)| (name.to_owned(), (file.size(), file.modified_millis()))).collect())
}

fn relative(path: &Path, job: &Job<'_>) -> PathBuf {
    path.strip_prefix(normalize(job.base())).unwrap_or(path).to_owned()
}

fn fresh(task: &Task<'_>) -> Diagnostic {
    Diagnostic::info("progress", format!("Up to date: {}", task.step.name()))
}

fn nothing_made(output: &Path) -> Diagnostic {
    Diagnostic::error(
        "no-step-output",
        format!("ran command or generate but no files were changed in {}", output.display()),
    )
    .remedy("Let the command write to the step's output, or name the folder that it writes to.")
}

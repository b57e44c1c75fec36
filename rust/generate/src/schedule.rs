//! Running the stale steps, in their order.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use sheaf_archive::{ArchiveError, Resource, real_path};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_output::{missing_folders, note_change, replace_file};

use crate::clear::{Clear, refuse_to_take};
use crate::listing::Listing;
use crate::outputs::{Cause, Removals, close_interrupted};
use crate::state::{Basis, Record, State, checksum_of_output, output_of};
use crate::task::{Task, tasks};
use crate::{Execution, Step, generators::Generator, heartbeat, process};

struct Schedule<'a> {
    execution: &'a Execution<'a>,
    state: State,
    /// Whether the goal has found no record of an earlier run.
    is_unrecorded: bool,
    removals: Removals<'a>,
    /// The real paths of the folders that were emptied.
    cleared: BTreeSet<PathBuf>,
    file: File,
}

/// What the state's file holds.
#[derive(PartialEq, Eq)]
enum File {
    /// What an earlier goal left, if anything.
    Earlier,
    Whole,
    Amended,
}

/// Runs the steps that are stale, and takes back what those made that are no longer there.
pub fn run(execution: &Execution<'_>, steps: &[Step], out: &mut Diagnostics) {
    let tasks = tasks(execution, steps, out);
    let Some(state) = out.ok(State::read(execution.state_file, execution.project)).filter(|_| !out.has_errors()) else {
        return;
    };
    let (is_unrecorded, state) = (state.is_none(), state.unwrap_or_else(|| State::new(execution.project)));
    let removals = Removals::new(execution.folder, &state);
    let mut schedule =
        Schedule { execution, state, is_unrecorded, removals, cleared: BTreeSet::new(), file: File::Earlier };
    let result = schedule.run(&tasks, out);
    out.ok(result);
    if schedule.file == File::Amended {
        out.ok(schedule.save());
    }
    let gone = schedule.removals.finish(out);
    if out.ok((execution.follow_up)(&gone)).is_some() && !schedule.state.withdrawn.is_empty() {
        out.ok(schedule.save());
    }
}

impl Schedule<'_> {
    fn run(&mut self, tasks: &[Task<'_>], out: &mut Diagnostics) -> Result<(), Diagnostic> {
        let execution = self.execution;
        let was_interrupted = self.state.steps.values().any(|record| record.running.is_some());
        close_interrupted(&mut self.state, execution.state_file, execution.folder)?;
        let live: BTreeSet<_> = tasks.iter().map(|task| task.key.as_str()).collect();
        if self.removals.drop_steps(&mut self.state, |key| live.contains(key))? || was_interrupted {
            self.save()?;
        }
        if tasks.iter().all(|task| matches!(self.staleness(task), Ok(None))) {
            out.extend(tasks.iter().map(fresh));
            return Ok(());
        }
        if tasks.iter().flat_map(|task| &task.generators).any(|it| matches!(it, Generator::Bndlib(..))) {
            (execution.bndlib)()?;
        }
        self.run_stale(tasks, out)
    }

    /// A step is judged when its turn comes, because an earlier one may have written its inputs. If emptying a folder may
    /// have taken an earlier step's output, the turns start again; each folder is emptied once.
    fn run_stale(&mut self, tasks: &[Task<'_>], out: &mut Diagnostics) -> Result<(), Diagnostic> {
        let (mut next, mut has_run) = (0, BTreeSet::new());
        while let Some(task) = tasks.get(next) {
            next += 1;
            let blame = |error| task.step.blame(error);
            let Some(reason) = self.staleness(task).map_err(blame)? else { continue };
            out.push(Diagnostic::info(Code::Progress, format!("Running {}: {reason}", task.step.name())));
            let took_others = self.clear(task, &tasks[..next - 1]).map_err(blame)?;
            self.run_one(task, out).map_err(blame)?;
            has_run.insert(&task.key);
            if out.has_errors() {
                return Ok(());
            } else if took_others {
                next = 0;
            }
        }
        out.extend(tasks.iter().filter(|task| !has_run.contains(&task.key)).map(fresh));
        Ok(())
    }

    fn staleness(&self, task: &Task<'_>) -> Result<Option<String>, Diagnostic> {
        let basis = task.basis(self.execution)?;
        if basis.inputs.is_empty() {
            let message = format!("No source files/directories found in fileset {}", task.step.inputs);
            let remedy = "Correct the pattern, which is relative to the project's folder.";
            return Err(Diagnostic::error(Code::NoStepInput, message).remedy(remedy));
        }
        let Some(record) = self.state.steps.get(&task.key) else { return Ok(Some("it has not run yet".to_owned())) };
        Ok(record.staleness(&basis, &task.step.output, self.execution.base()))
    }

    /// Empties the output if the step asks for that and no step has yet. Returns whether it held others' files.
    fn clear(&mut self, task: &Task<'_>, earlier: &[Task<'_>]) -> Result<bool, Diagnostic> {
        let (execution, output) = (self.execution, &task.step.output);
        if task.step.clear != Clear::Output || !self.cleared.insert(real_path(output)) || !output.is_dir() {
            return Ok(false);
        }
        let mut needed = task.needs(execution)?;
        let own = self.files_of(self.state.steps.get_key_value(&task.key));
        needed.retain(|file| !own.contains(file));
        let has_others = Listing::of(output, execution.folder)?.files.keys().any(|it| !own.contains(&output.join(it)));
        if has_others {
            // The earlier steps run again, and so get back what one of them wrote.
            let generated = self.files_of(&self.state.steps);
            for other in earlier.iter().filter(|it| real_path(&it.step.output).starts_with(real_path(output))) {
                needed.extend(other.needs(execution)?.into_iter().filter(|file| !generated.contains(file)));
            }
        }
        refuse_to_take(output, &needed, |file| format!("the input {}", execution.folder.relative(file).display()))?;
        self.removals.take_back(self.state.steps.entry(task.key.clone()).or_default(), output, Cause::Cleared)?;
        self.removals.empty(output)?;
        Ok(has_others)
    }

    /// The files that steps wrote, by their keys and records.
    fn files_of<'r>(&self, records: impl IntoIterator<Item = (&'r String, &'r Record)>) -> BTreeSet<PathBuf> {
        let files = records.into_iter().flat_map(|(key, it)| it.made.keys().map(|name| output_of(key).join(name)));
        files.map(|file| self.execution.folder.project().join(file)).collect()
    }

    fn run_one(&mut self, task: &Task<'_>, out: &mut Diagnostics) -> Result<(), Diagnostic> {
        let (execution, output) = (self.execution, &task.step.output);
        note_change(output);
        let record = self.state.steps.entry(task.key.clone()).or_default();
        (record.basis, record.keeps) = (None, task.step.clear == Clear::Nothing);
        if !record.keeps {
            self.removals.take_back(record, output, Cause::Appeared)?;
        }
        self.note_folders(task, &output.join("file"));
        let (basis, before) = (task.basis(execution)?, Listing::of(output, execution.folder)?);
        self.record(task).running = Some(before.files.keys().chain(&before.folders).cloned().collect());
        // A build that is killed in the step must not leave it fresh.
        self.save_step(task)?;
        fs::create_dir_all(output).map_err(ArchiveError::unwritable(output))?;
        let result = heartbeat::during(execution.state_file, || self.execute(task, out));
        let after = Listing::of(output, execution.folder)?;
        let result = result.and_then(|()| if after.files.is_empty() { Err(nothing_made(output)) } else { Ok(()) });
        self.note_result(task, &basis, &before, after);
        let result = result.and_then(|()| task.basis_after(execution, basis));
        let result = result.map(|basis| self.record(task).basis = Some(basis).filter(|_| !out.has_errors()));
        self.save_step(task)?;
        result
    }

    fn note_result(&mut self, task: &Task<'_>, basis: &Basis, before: &Listing, after: Listing) {
        let (folder, output) = (self.execution.folder, &task.step.output);
        let is_written = |name: &str| before.files.get(name) != after.files.get(name);
        // Without a record, the step knows its files in the build folder by writing them again. It does not own one
        // that it only edits: an input, or the work of another plugin in this run.
        let is_recovering = self.is_unrecorded && folder.holds(output);
        let is_left_over = |name: &str| {
            let is_input = basis.inputs.contains_key(&folder.relative(&output.join(name)));
            is_recovering && is_written(name) && !is_input && before.files[name].modified < Some(self.execution.started)
        };
        let is_new =
            |name: &str| !before.folders.contains(name) && (!before.files.contains_key(name) || is_left_over(name));
        let record = self.state.steps.entry(task.key.clone()).or_default();
        record.running = None;
        record.note(output, &after, is_new, folder);
        record.written = after.files.keys().filter(|name| is_written(name)).cloned().collect();
        // A generator may leave alone what is up to date, and then any of the files may be its own.
        if record.written.is_empty() && record.expanded.is_empty() {
            record.written = after.files.into_keys().collect();
        }
    }

    fn execute(&mut self, task: &Task<'_>, out: &mut Diagnostics) -> Result<(), Diagnostic> {
        let (execution, step) = (self.execution, task.step);
        let is_redirected = step.calls().any(|call| call.stdout.is_some() || call.stderr.is_some());
        let mut inputs = if is_redirected { task.needs(execution)? } else { Vec::new() };
        // A pattern may match what the step itself printed last time.
        let reads = |file: &PathBuf| {
            step.calls().any(|it| it.stdin.as_ref().is_some_and(|it| execution.base().join(it) == *file))
        };
        inputs.retain(|file| !file.starts_with(&step.output) || reads(file));
        if let Some(call) = &step.system
            && let Some(exit) = process::system(call, execution, &inputs, out)?
        {
            let failure = exit.of_system(call);
            if !step.tolerates_failure {
                return Err(failure);
            }
            out.push(Diagnostic { severity: Severity::Info, ..failure });
        }
        for (generator, call) in task.generators.iter().zip(&step.generators) {
            let expanded = generator.run(call, step, execution, &inputs, out)?;
            self.write_expanded(task, &expanded)?;
        }
        Ok(())
    }

    /// Writes JavaGen's files. One that lies in the way, and that JavaGen has not written, is removed first.
    fn write_expanded(&mut self, task: &Task<'_>, files: &[(PathBuf, Resource)]) -> Result<(), Diagnostic> {
        if files.is_empty() {
            return Ok(());
        }
        let folder = self.execution.folder;
        for (file, content) in files {
            let (key, checksum) = (folder.relative(file), content.copy_to(&mut std::io::sink(), file)?);
            let found = checksum_of_output(file);
            let is_own = |record: &Record| record.expanded.get(&key) == found.as_ref();
            if found.is_some_and(|found| found != checksum) && !self.state.steps.values().any(is_own) {
                self.removals.remove(file, Cause::InTheWay)?;
            }
            self.note_folders(task, file);
            self.record(task).expanded.insert(key, checksum);
        }
        self.save_step(task)?;
        files.iter().try_for_each(|(file, content)| replace_file(file, content, &[]).map(drop))
    }

    /// Takes the folders that writing `file` makes for the step's.
    fn note_folders(&mut self, task: &Task<'_>, file: &Path) {
        let folder = self.execution.folder;
        self.record(task).folders.get_or_insert_default().extend(missing_folders(file).map(|it| folder.relative(it)));
    }

    fn record(&mut self, task: &Task<'_>) -> &mut Record {
        self.state.steps.entry(task.key.clone()).or_default()
    }

    fn save(&mut self) -> Result<(), Diagnostic> {
        self.state.withdrawn.clone_from(&self.removals.withdrawn);
        self.state.write(self.execution.state_file)?;
        self.file = File::Whole;
        Ok(())
    }

    /// Writing the whole state for each step would take time with the square of their number.
    fn save_step(&mut self, task: &Task<'_>) -> Result<(), Diagnostic> {
        // A step's command may have removed the file, and a failure may leave half an amendment.
        let is_there = self.execution.state_file.is_file();
        if std::mem::replace(&mut self.file, File::Amended) == File::Earlier || !is_there {
            return self.save();
        }
        self.state.amend(self.execution.state_file, &task.key, &self.removals.withdrawn).or_else(|_| self.save())
    }
}

fn fresh(task: &Task<'_>) -> Diagnostic {
    Diagnostic::info(Code::Progress, format!("Up to date: {}", task.step.name()))
}

fn nothing_made(output: &Path) -> Diagnostic {
    let message = "ran command or generate but no files were changed; Is `output` correct wrt to the command?";
    Diagnostic::error(Code::NoStepOutput, format!("{message}\n{} is empty", output.display()))
        .remedy("Let the command write to the step's output, or name the folder that it writes to.")
}

//! Running a program with a call's redirects.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use sheaf_archive::{ArchiveError, Refusal};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use crate::Execution;
use crate::command::Call;
use crate::printed::Printed;

/// How a program ended that did not succeed.
pub struct Exit {
    /// The exit code, or the signal.
    status: String,
    printed: String,
}

impl Exit {
    /// Without a `reason` from the generator, the exit code is the reason.
    pub fn of_generator(self, call: &Call, reason: Option<&str>) -> Diagnostic {
        let otherwise = format!("process returned with non-zero exit code: {}", self.status);
        self.error(&format!("{} : {}", call.text, reason.unwrap_or(&otherwise)), call)
    }

    pub fn of_system(self, call: &Call) -> Diagnostic {
        self.error(&format!("System command {} failed with exit code {}:", call.text, self.status), call)
    }

    fn error(&self, heading: &str, call: &Call) -> Diagnostic {
        let see = call.stderr.as_ref().map_or_else(String::new, |file| format!("Its errors are in {file}. "));
        Diagnostic::error(Code::StepFailed, format!("{heading}\n{}", self.printed).trim_end())
            .remedy(see + "The step runs again in the next build.")
    }
}

/// Runs a step's system command in the project's folder, as [`run`] does.
pub fn system(
    call: &Call,
    execution: &Execution<'_>,
    inputs: &[PathBuf],
    out: &mut Diagnostics,
) -> Result<Option<Exit>, Diagnostic> {
    let (program, arguments, base) = (&call.words[0], &call.words[1..], execution.base());
    let is_plain = |word: &String| !word.contains(['&', '|', '<', '>', '^', '%', '!', '"', '(', ')']);
    // Windows has `dir` and its like, and scripts, only through cmd. That is safe for words which mean nothing to it.
    let mut command = if cfg!(windows) && call.words.iter().all(is_plain) {
        let quoted =
            |word: &String| if word.is_empty() || word.contains(' ') { format!("\"{word}\"") } else { word.clone() };
        let words: Vec<_> = [&program.replace('/', "\\")].into_iter().chain(arguments).map(quoted).collect();
        sheaf_process::shell(&words.join(" "), base)
    } else {
        let mut command = sheaf_process::program(program, base);
        command.args(arguments);
        command
    };
    run(&mut command, call, execution, inputs, out)
}

/// Runs `command` for `call`, whose redirects must not replace one of `inputs`. What is not redirected goes to the log.
/// An error means that the program did not run.
pub fn run(
    command: &mut Command,
    call: &Call,
    execution: &Execution<'_>,
    inputs: &[PathBuf],
    out: &mut Diagnostics,
) -> Result<Option<Exit>, Diagnostic> {
    let base = execution.base();
    execution.lock.lend_to(command);
    let program = command.get_program().display().to_string();
    let cannot_run = |cause: io::Error| not_started(&program, base, &cause);
    let log = Printed::new(base).map_err(cannot_run)?;
    let stdin = call.stdin.as_ref().map(|name| input(base, name)).transpose()?;
    let stdin = stdin.map(|path| File::open(&path).map_err(ArchiveError::unreadable(&path))).transpose()?;
    let create = |name: &String| sheaf_output::open_redirect(&base.join(name), inputs);
    let stdout = call.stdout.as_ref().map(create).transpose()?;
    let own_stderr = call.stderr.as_ref().filter(|_| call.stderr != call.stdout).map(create).transpose()?;
    let stderr = own_stderr.as_ref().or(stdout.as_ref().filter(|_| call.stderr.is_some()));
    let stream = |file: Option<&File>| file.unwrap_or(log.file()).try_clone().map_err(cannot_run);
    command.stdin(stdin.map_or_else(Stdio::null, Stdio::from)).stdout(stream(stdout.as_ref())?).stderr(stream(stderr)?);
    let (status, is_relayed) = log.relay_during(execution.relay, || sheaf_process::run_attached(command));
    let (status, printed) = (status.map_err(cannot_run)?, log.tail().map_err(cannot_run)?);
    if status.success() {
        out.extend((!printed.is_empty() && !is_relayed).then(|| Diagnostic::info(Code::Progress, printed)));
        return Ok(None);
    }
    Ok(Some(Exit { status: status.code().map_or_else(|| status.to_string(), |code| code.to_string()), printed }))
}

/// The path of a redirect's input. A device such as `/dev/null` will do, but opening a pipe waits for a writer.
pub fn input(base: &Path, name: &str) -> Result<PathBuf, ArchiveError> {
    let path = base.join(name);
    if Refusal::at(&path) == Some(Refusal::Pipe) { Err(Refusal::Pipe.of(&path)) } else { Ok(path) }
}

/// In the words of Java's `ProcessBuilder`, which bnd passes on.
fn not_started(program: &str, folder: &Path, cause: &io::Error) -> Diagnostic {
    let number = cause.raw_os_error().map_or_else(String::new, |number| format!("error={number}, "));
    let cause = cause.to_string();
    let words = cause.split(" (os error").next().unwrap_or_default();
    let message = format!("Cannot run program \"{program}\" (in directory \"{}\"): {number}{words}", folder.display());
    Diagnostic::error(Code::StepFailed, message)
        .remedy("Install the program, or give its path. No shell reads the command.")
}

//! Running a program with a call's redirects.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use sheaf_archive::{ArchiveError, Refusal};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use crate::Execution;
use crate::command::Call;

/// Of what a program prints, the log gets the end.
const SHOWN_BYTES: u64 = 64 << 10;

/// Runs a step's system command in the project's folder.
pub fn system(
    call: &Call,
    execution: &Execution<'_>,
    inputs: &[PathBuf],
    out: &mut Diagnostics,
) -> Result<(), Diagnostic> {
    let (program, arguments, base) = (&call.words[0], &call.words[1..], execution.base());
    let is_plain = |word: &String| !word.contains(['&', '|', '<', '>', '^', '%', '!', '"', '(', ')']);
    // Windows has `dir` and its like, and scripts, only through cmd. That is safe for words which mean nothing to it.
    let mut command = if cfg!(windows) && call.words.iter().all(is_plain) {
        sheaf_process::shell(&program.replace('/', "\\"), base)
    } else {
        sheaf_process::program(program, base)
    };
    run(command.args(arguments), call, execution, inputs, out)
}

/// Runs `command` for `call`, whose redirects must not replace one of `inputs`. What is not redirected goes to the log.
pub fn run(
    command: &mut Command,
    call: &Call,
    execution: &Execution<'_>,
    inputs: &[PathBuf],
    out: &mut Diagnostics,
) -> Result<(), Diagnostic> {
    let (line, base) = (call.words.join(" "), execution.base());
    execution.lock.lend_to(command);
    let cannot_run = |cause: io::Error| {
        Diagnostic::error(Code::StepFailed, format!("Cannot run {line}: {cause}"))
            .remedy("Install the program, or give its path. No shell reads the command.")
    };
    // The temporary folder may be read-only.
    let mut log = tempfile::tempfile().or_else(|_| tempfile::tempfile_in(base)).map_err(cannot_run)?;
    let stdin = call.stdin.as_ref().map(|name| input(base, name)).transpose()?;
    let stdin = stdin.map(|path| File::open(&path).map_err(ArchiveError::unreadable(&path))).transpose()?;
    let create = |name: &String| sheaf_output::open_redirect(&base.join(name), inputs);
    let stdout = call.stdout.as_ref().map(create).transpose()?;
    let own_stderr = call.stderr.as_ref().filter(|_| call.stderr != call.stdout).map(create).transpose()?;
    let stderr = own_stderr.as_ref().or(stdout.as_ref().filter(|_| call.stderr.is_some()));
    let stream = |file: Option<&File>| file.unwrap_or(&log).try_clone().map_err(cannot_run);
    command.stdin(stdin.map_or_else(Stdio::null, Stdio::from)).stdout(stream(stdout.as_ref())?).stderr(stream(stderr)?);
    let status = sheaf_process::run_attached(command).map_err(cannot_run)?;
    let printed = tail(&mut log).map_err(cannot_run)?;
    if status.success() {
        out.extend((!printed.is_empty()).then(|| Diagnostic::info(Code::Progress, printed)));
        return Ok(());
    }
    Err(failure(&line, status, &printed, call))
}

/// The path of a redirect's input. A device such as `/dev/null` will do, but opening a pipe waits for a writer.
pub fn input(base: &Path, name: &str) -> Result<PathBuf, ArchiveError> {
    let path = base.join(name);
    if Refusal::at(&path) == Some(Refusal::Pipe) { Err(Refusal::Pipe.of(&path)) } else { Ok(path) }
}

fn tail(log: &mut File) -> io::Result<String> {
    let skipped = log.metadata()?.len().saturating_sub(SHOWN_BYTES);
    let mut bytes = Vec::new();
    log.seek(SeekFrom::Start(skipped))?;
    log.take(SHOWN_BYTES).read_to_end(&mut bytes)?;
    let start = if skipped > 0 { format!("({skipped} bytes left out) ") } else { String::new() };
    Ok(start + String::from_utf8_lossy(&bytes).trim_end())
}

fn failure(line: &str, status: ExitStatus, printed: &str, call: &Call) -> Diagnostic {
    let end = status.code().map_or_else(|| status.to_string(), |code| code.to_string());
    let message = format!("{line} : process returned with non-zero exit code: {end}\n{printed}");
    let see = call.stderr.as_ref().map_or_else(String::new, |file| format!("Its errors are in {file}. "));
    Diagnostic::error(Code::StepFailed, message.trim_end()).remedy(see + "The step runs again in the next build.")
}

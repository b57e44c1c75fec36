//! `name;cmd=...`: a resource that a command prints, once or for each item of `for`.

use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::thread;

use sheaf_archive::{Buffer, Resource};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_osgi::split_list;

use super::resources::{Includer, Request};
use crate::origin::Blame;

/// How much of a failed command's error stream a message holds.
const SHOWN_BYTES: u64 = 64 << 10;

pub fn output(
    includer: &Includer<'_>,
    request: &Request<'_>,
    command: &str,
    out: &mut Diagnostics,
) -> Option<Resource> {
    for required in split_list(request.params.get("requires").unwrap_or_default()) {
        if !includer.path(required).exists() {
            let message = format!(
                "-includeresource.cmd for {}, requires {required}, but no such file {}",
                request.source,
                includer.path(required).display()
            );
            out.push(Diagnostic::error("missing-resource", message).blame(&request.origin));
            return None;
        }
    }
    let items = request.params.get("for").map_or_else(|| vec![""], split_list);
    let reader = |item| includer.reader.clone().with_local("@", item);
    let commands: Vec<_> =
        items.into_iter().map(|item| reader(item).expand(command, request.origin.place().as_ref(), out)).collect();
    let folder = &includer.inputs.instructions.setting().base;
    let printed = Buffer::collect(&request.origin.to_string(), |printed| {
        commands.iter().try_for_each(|command| run(command, folder, printed))
    });
    out.ok(printed.map_err(|error| error.blame(&request.origin)))
}

fn run(command: &str, folder: &Path, printed: &mut Buffer) -> Result<(), Diagnostic> {
    let cause = match shell(command, folder, printed) {
        Ok((status, _)) if status.success() => return Ok(()),
        Ok((status, errors)) => format!("{status}\n{}", String::from_utf8_lossy(&errors).trim()),
        Err(cause) => cause.to_string(),
    };
    Err(Diagnostic::error(
        "resource-command-failed",
        format!("Cmd '{command}' failed in {}. {cause}", folder.display()),
    ))
}

/// As in bnd, a shell reads the command. Returns the start of its error stream too.
fn shell(command: &str, folder: &Path, printed: &mut Buffer) -> io::Result<(ExitStatus, Vec<u8>)> {
    let (program, flag) = if cfg!(windows) { ("cmd", "/c") } else { ("sh", "-c") };
    let ((mut stdout, to_stdout), (mut stderr, to_stderr)) = (io::pipe()?, io::pipe()?);
    let errors = thread::Builder::new().spawn(move || {
        let mut start = Vec::new();
        stderr.by_ref().take(SHOWN_BYTES).read_to_end(&mut start)?;
        io::copy(&mut stderr, &mut io::sink()).map(|_| start)
    })?;
    let mut child = Command::new(program)
        .args([flag, command])
        .current_dir(folder)
        .stdin(Stdio::null())
        .stdout(to_stdout)
        .stderr(to_stderr)
        .spawn()?;
    let copied = io::copy(&mut stdout, printed);
    // A command that prints without end stops once nothing reads it.
    drop(stdout);
    let status = child.wait()?;
    copied?;
    Ok((status, errors.join().unwrap_or(Ok(Vec::new()))?))
}

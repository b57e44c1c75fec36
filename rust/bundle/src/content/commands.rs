//! `name;cmd=...`: a resource that a command prints, once or for each item of `for`.

use std::path::Path;

use sheaf_archive::{Buffer, Resource};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::split_list;
use sheaf_process::{Capture, shell};

use super::resources::{Includer, Request};
use crate::origin::Blame;

/// How much of a failed command's error stream a message holds.
const SHOWN_BYTES: usize = 64 << 10;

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
            let remedy = "Paths start at the project's folder. Correct the name in requires.";
            out.push(Diagnostic::error(Code::MissingResource, message).blame(&request.origin).remedy(remedy));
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

/// As in bnd, a shell reads the command.
fn run(command: &str, folder: &Path, printed: &mut Buffer) -> Result<(), Diagnostic> {
    let mut errors = Capture::first(SHOWN_BYTES);
    let cause = match sheaf_process::run(&mut shell(command, folder), None, printed, &mut errors) {
        Ok(status) if status.success() => return Ok(()),
        Ok(status) => format!("{status}\n{}", String::from_utf8_lossy(&errors.bytes).trim()),
        Err(cause) => cause.to_string(),
    };
    Err(Diagnostic::error(
        Code::ResourceCommandFailed,
        format!("Cmd '{command}' failed in {}. {cause}", folder.display()),
    ))
}

//! `name;cmd=...`: a resource that a command prints, once or for each item of `for`.

use std::path::Path;
use std::process::{Command, Stdio};

use sheaf_archive::Resource;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_osgi::split_list;

use super::resources::{Includer, Request};
use crate::origin::Blame;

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
    let mut bytes = Vec::new();
    for item in items {
        let reader = includer.reader.clone().with_local("@", item);
        let command = reader.expand(command, request.origin.place().as_ref(), out);
        let printed = run(&command, &includer.inputs.instructions.setting().base);
        bytes.extend(out.ok(printed.map_err(|error| error.blame(&request.origin)))?);
    }
    Some(Resource::from_bytes(bytes, &request.origin.to_string()))
}

/// As in bnd, a shell reads the command.
fn run(command: &str, folder: &Path) -> Result<Vec<u8>, Diagnostic> {
    let (shell, flag) = if cfg!(windows) { ("cmd", "/c") } else { ("sh", "-c") };
    let cause = match Command::new(shell).args([flag, command]).current_dir(folder).stdin(Stdio::null()).output() {
        Ok(output) if output.status.success() => return Ok(output.stdout),
        Ok(output) => format!("{}\n{}", output.status, String::from_utf8_lossy(&output.stderr).trim()),
        Err(cause) => cause.to_string(),
    };
    Err(Diagnostic::error(
        "resource-command-failed",
        format!("Cmd '{command}' failed in {}. {cause}", folder.display()),
    ))
}

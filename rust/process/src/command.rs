//! Commands that run in a project's folder.

use std::path::Path;
use std::process::Command;

/// A command that starts the program `name` in `folder`, without a shell.
pub fn program(name: &str, folder: &Path) -> Command {
    // Whether a relative path starts from the child's folder or the parent's depends on the platform.
    let mut command = Command::new(if name.contains('/') { folder.join(name) } else { name.into() });
    if !folder.as_os_str().is_empty() {
        command.current_dir(folder);
    }
    command
}

/// A command that has the system's shell read `line` in `folder`.
pub fn shell(line: &str, folder: &Path) -> Command {
    let (name, flag) = if cfg!(windows) { ("cmd", "/c") } else { ("sh", "-c") };
    let mut command = program(name, folder);
    command.args([flag, line]);
    command
}

//! Commands that run in a project's folder.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A command that starts the program `name` in `folder`, without a shell.
pub fn program(name: &str, folder: &Path) -> Command {
    // Whether a relative path starts from the child's folder or the parent's depends on the platform.
    let mut command =
        Command::new(if name.contains(std::path::is_separator) { folder.join(name) } else { name.into() });
    if !folder.as_os_str().is_empty() {
        command.current_dir(folder);
    }
    command
}

/// A command that has the system's shell read `line` in `folder`.
pub fn shell(line: &str, folder: &Path) -> Command {
    let mut command = program(if cfg!(windows) { "cmd" } else { "sh" }, folder);
    // cmd does not read the backslashes with which other programs' quotes are escaped. Under /s it drops the outer pair,
    // and takes the rest as it stands.
    #[cfg(windows)]
    std::os::windows::process::CommandExt::raw_arg(&mut command, format!("/d /s /c \"{line}\""));
    #[cfg(not(windows))]
    command.args(["-c", line]);
    command
}

/// The path of one of the programs of the JDK or JRE in `home`.
pub fn java_tool(home: &Path, name: &str) -> PathBuf {
    home.join("bin").join(format!("{name}{EXE_SUFFIX}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shell_gets_quotes_as_they_are_written() {
        let line = if cfg!(windows) { r#"echo --format="%h %s""# } else { r#"echo '--format="%h %s"'"# };
        let printed = crate::output(&mut shell(line, Path::new(""))).unwrap().stdout;
        assert_eq!(String::from_utf8_lossy(&printed).trim_end(), r#"--format="%h %s""#);
    }
}

//! Macros that read environment variables and run commands.

use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use sheaf_diagnostics::Diagnostic;

use super::{Failure, MANY, Macro, Outcome, unsupported};
use crate::decode_text;
use crate::expansion::Expansion;
use crate::java::string::trim;
use crate::limits::{EXPANDED_BYTES, HEAVY_WORK, Limit};

pub const MACROS: &[Macro] = &[
    Macro::impure("env", 1..=2, "${env;<name>[;<default>]}", |_, args| {
        Ok(variable(args[0]).unwrap_or_else(|| args.get(1).copied().unwrap_or_default().to_owned()))
    }),
    Macro::impure("system", 1..=2, "${system;<command>[;<input>]}", system),
    Macro::impure("system_allow_fail", 0..=MANY, "${system_allow_fail;<command>[;<input>]}", system_allow_fail),
    Macro::impure("js", 0..=MANY, "${js;<script>}", |_, _| {
        let remedy = "Compute the value with other macros, or in a Maven property. bnd lacks it too from Java 15 on.";
        Err(unsupported("the macro ${js}, which needs a JavaScript engine", remedy))
    }),
];

struct Finished {
    code: i32,
    output: String,
    errors: String,
}

pub fn variable(name: &str) -> Option<String> {
    let value = std::env::var_os(Some(name).filter(|name| !name.is_empty() && !name.contains(['=', '\0']))?)?;
    Some(value.to_string_lossy().into_owned())
}

fn system(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let Finished { code, output, errors } = run(expansion, args)?;
    if code != 0 {
        let message = format!("System command {} failed with exit code {code}: {output}\n---\n{errors}", args[0]);
        let remedy = "Use ${system_allow_fail} if the build can do without its output.";
        return Err(Failure::Reported(Diagnostic::error("command-failed", message).remedy(remedy)));
    }
    Ok(trim(&output).to_owned())
}

fn system_allow_fail(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    if !matches!(args.len(), 1 | 2) {
        return Ok(String::new());
    }
    match run(expansion, args) {
        Ok(Finished { code: 0, output, .. }) => return Ok(trim(&output).to_owned()),
        Ok(Finished { code, .. }) => {
            let message = format!("System command {} failed with exit code {code} (allowed)", args[0]);
            expansion.report(Diagnostic::warning("command-failed", message))?;
        }
        Err(Failure::Limit(limit)) => return Err(limit.into()),
        Err(_) => {}
    }
    Ok(String::new())
}

fn run(expansion: &mut Expansion<'_>, args: &[&str]) -> Result<Finished, Failure> {
    expansion.meter.charge(HEAVY_WORK * 8)?;
    let base = &expansion.setting().base;
    let words = words(args[0]);
    let program = *words.first().ok_or("The command is empty")?;
    let cannot_run =
        |error: io::Error| format!("Cannot run program \"{program}\" (in directory \"{}\"): {error}", base.display());
    let mut command = if cfg!(windows) { Command::new("cmd") } else { Command::new(executable(base, program)) };
    if cfg!(windows) {
        command.arg("/c").arg(args[0])
    } else {
        command.args(&words[1..])
    };
    if !base.as_os_str().is_empty() {
        command.current_dir(base);
    }
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().map_err(cannot_run)?;
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let input = args.get(1).copied().unwrap_or_default();
    // A thread a pipe, or the command and Sheaf could each wait for the other to read.
    let (output, errors) = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new;
        let _ = thread().spawn_scoped(scope, move || stdin.map(|mut pipe| pipe.write_all(input.as_bytes())));
        let errors = thread().spawn_scoped(scope, || drain(stderr));
        let output = drain(stdout);
        if output.len() > EXPANDED_BYTES {
            let _ = child.kill();
        }
        (output, errors.ok().and_then(|thread| thread.join().ok()).unwrap_or_default())
    });
    let code = child.wait().map_err(cannot_run)?.code().unwrap_or(-1);
    if output.len() > EXPANDED_BYTES {
        return Err(Limit::Size.into());
    }
    Ok(Finished { code, output: decode_text(&output).into_owned(), errors: decode_text(&errors).into_owned() })
}

/// Whether a relative path starts from the child's folder or the parent's depends on the platform.
fn executable(base: &Path, program: &str) -> std::path::PathBuf {
    if program.contains('/') { base.join(program) } else { program.into() }
}

fn drain(pipe: Option<impl Read>) -> Vec<u8> {
    let mut bytes = Vec::new();
    // What was read before an error is still the command's output.
    let _ = pipe.map(|pipe| pipe.take(EXPANDED_BYTES as u64 + 1).read_to_end(&mut bytes));
    bytes
}

/// Blanks separate words, except within quotes. bnd passes the quotes on to the program.
fn words(command: &str) -> Vec<&str> {
    let (mut quote, mut escaped) = (None, false);
    let separates = |c: char| {
        match quote {
            _ if escaped => escaped = false,
            Some(_) if c == '\\' => escaped = true,
            Some(open) if c == open => quote = None,
            None if c == '"' || c == '\'' => quote = Some(c),
            _ => {}
        }
        quote.is_none() && c.is_ascii_whitespace()
    };
    command.split(separates).filter(|word| !word.is_empty()).collect()
}

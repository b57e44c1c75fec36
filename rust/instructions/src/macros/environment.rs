//! Macros that read environment variables and run commands.

use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_process::Capture;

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
        let remedy =
            "Compute the value with other macros, or pass it in as a property. bnd lacks it too from Java 15 on.";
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
        return Err(Failure::Reported(Diagnostic::error(Code::CommandFailed, message).remedy(remedy)));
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
            expansion.report(Diagnostic::warning(Code::CommandFailed, message))?;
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
    let mut command = if cfg!(windows) {
        sheaf_process::shell(args[0], base)
    } else {
        let mut command = sheaf_process::program(program, base);
        command.args(&words[1..]);
        command
    };
    let input = args.get(1).copied().unwrap_or_default().as_bytes();
    let (mut output, mut errors) = (Capture::at_most(EXPANDED_BYTES), Capture::at_most(EXPANDED_BYTES));
    let status = sheaf_process::run(&mut command, Some(input), &mut output, &mut errors);
    if output.is_cut {
        return Err(Limit::Size.into());
    }
    let status = status
        .map_err(|error| format!("Cannot run program \"{program}\" (in directory \"{}\"): {error}", base.display()))?;
    let [output, errors] = [output, errors].map(|stream| decode_text(&stream.bytes).into_owned());
    Ok(Finished { code: status.code().unwrap_or(-1), output, errors })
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

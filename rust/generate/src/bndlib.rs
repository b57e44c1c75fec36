//! Generators that were compiled against bndlib. Each call runs on the real bndlib, in a JVM of its own.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use sheaf_archive::ArchiveError;
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use crate::command::Call;
use crate::{Execution, Step, generators, process};

/// The main class that runs a generator. It reads a file of rows in JSON, each a kind and its values, and writes why the
/// generator failed to the file of the row `failure`.
const HOST: &str = "dev.sheaf.GeneratorHost";

pub fn run(
    (class, jar): (&str, &Path),
    call: &Call,
    step: &Step,
    execution: &Execution<'_>,
    inputs: &[PathBuf],
    out: &mut Diagnostics,
) -> Result<(), Diagnostic> {
    let (base, reader) = (execution.base(), execution.instructions.reader());
    let text = |path: &Path| path.display().to_string();
    let mut rows = Vec::new();
    let mut add = |row: &[&str]| rows.push(row.iter().map(|cell| (*cell).to_owned()).collect::<Vec<_>>());
    add(&["class", class]);
    add(&["base", &text(base)]);
    execution.instructions.properties().iter().for_each(|(key, value)| add(&["property", key, value]));
    step.properties.iter().for_each(|(key, value)| add(&["attribute", key, value]));
    call.words[1..].iter().for_each(|word| add(&["argument", word]));
    for key in ["-buildpath", "-testpath"] {
        reader.clauses(key, out).iter().for_each(|entry| add(&[key, &text(&base.join(&entry.name))]));
    }
    if let Some(name) = &call.stdin {
        add(&["stdin", &text(&process::input(base, name)?)]);
    }
    for (stream, name) in [("stdout", &call.stdout), ("stderr", &call.stderr)] {
        if let Some(name) = name {
            sheaf_output::open_redirect(&base.join(name), inputs)?;
            add(&[stream, &text(&base.join(name))]);
        }
    }
    let temporary = execution.state_file.parent().unwrap_or(base);
    let new_file = || tempfile::NamedTempFile::new_in(temporary).map_err(ArchiveError::unwritable(temporary));
    let (mut request, mut answer) = (new_file()?, new_file()?);
    add(&["failure", &text(answer.path())]);
    request.write_all(serde_json::json!(rows).to_string().as_bytes()).map_err(ArchiveError::unwritable(temporary))?;
    let mut command = generators::java(execution, &[(execution.bndlib)()?, vec![jar.to_owned()]].concat())?;
    // The generator gets the redirected streams from its context, and what it prints besides goes to the log.
    let printing = Call::default();
    let exit = process::run(command.arg(HOST).arg(request.path()).current_dir(base), &printing, execution, &[], out)?;
    let Some(exit) = exit else { return Ok(()) };
    let reason = io::read_to_string(&mut answer).ok().filter(|reason| !reason.is_empty());
    Err(exit.of_generator(call, reason.as_deref()))
}

//! What a new `-runbundles` must not cost the user.

use std::path::Path;

use sheaf_archive::Resource;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::{Properties, decode_text};
use sheaf_osgi::Clause;

use crate::bndrun::Bndrun;
use crate::rewrite::{KEY, lines_of_runbundles};
use crate::runbundles::{has_levels, written};

/// Gives the entries that stay the parameters that the user added to them. The resolver decides the version, and under
/// `-runstartlevel` the level.
pub fn keep_parameters(run: &Bndrun, old: &[Clause], new: &mut [Clause]) {
    let decides_levels = has_levels(run);
    for clause in new {
        let named = || old.iter().filter(|it| it.name == clause.name);
        let same = named().find(|it| it.params.get("version") == clause.params.get("version"));
        let Some(earlier) = same.or_else(|| named().next()) else { continue };
        let mut added = earlier.params.clone();
        added.retain(|param| !(decides_levels && param.key == "startlevel"));
        clause.params.underlay(&added);
    }
}

/// Fails unless the bndrun can be rewritten, and warns of the entries that no resolver would write again.
pub fn check_bndrun(run: &Bndrun, old: &[Clause], out: &mut Diagnostics) -> Result<(), Diagnostic> {
    if Resource::from_file(&run.file)?.read()? != run.bytes {
        return Err(refusal(&run.file, "it has changed since it was read").remedy("Resolve again."));
    }
    let text = decode_text(&run.bytes);
    let lines = lines_of_runbundles(&text).into_iter().map(|line| line.trim_end_matches('\\').trim());
    let lines: Vec<_> = lines.filter(|line| !line.starts_with(['#', '!'])).collect();
    let mut pairs = lines.iter().zip(lines.iter().skip(1));
    // After a semicolon, `key=value` is a parameter.
    if let Some((_, line)) = pairs.find(|(above, line)| is_instruction(line) && !above.ends_with(';')) {
        let error = refusal(&run.file, &format!("{KEY} runs on into the line {line}")).at(run.place(KEY));
        return Err(error.remedy("Remove the backslash at the end of the line above it."));
    }
    let is_by_hand = |it: &&Clause| it.name.contains('$') || it.params.get("version") == Some("file");
    for clause in old.iter().filter(is_by_hand) {
        let warning = Diagnostic::warning(
            Code::RunbundlesEntryReplaced,
            format!("The resolved list replaces {}", written(clause)),
        );
        out.push(warning.at(run.place(KEY)).remedy(format!("To keep such an entry, put it in {KEY}.extra.")));
    }
    Ok(())
}

/// Fails if a file for the result is there and holds more than a resolver writes to it.
pub fn check_output(output: &Path) -> Result<(), Diagnostic> {
    let Some(file) = Resource::at(output) else { return Ok(()) };
    let properties = Properties::parse(&file.read()?, "", &mut Diagnostics::new());
    let other = properties.iter().find(|(key, _)| !["-include", KEY].contains(key));
    other.map_or(Ok(()), |(key, _)| {
        Err(refusal(output, &format!("it is a bndrun of its own, with {key}"))
            .remedy("Set outputBndrunDir to another folder."))
    })
}

/// Whether a line starts with a key and its delimiter. One letter before a colon is a drive.
fn is_instruction(line: &str) -> bool {
    let end = line.find(|c: char| !(c.is_alphanumeric() || "-_.+".contains(c))).unwrap_or(line.len());
    end > 1 && (line.starts_with('-') || line[end..].trim_start().starts_with([':', '=']))
}

fn refusal(file: &Path, reason: &str) -> Diagnostic {
    let name = file.display().to_string();
    Diagnostic::error(Code::BndrunNotWritten, format!("Sheaf leaves {name} as it is, since {reason}"))
        .at(Place::file(name))
}

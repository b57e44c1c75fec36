//! `javagen [-o FOLDER] FILESET...`: expands the macros in templates, and puts each in its package's folder.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use sheaf_archive::{Resource, normalize, real_path};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::{Instructions, Properties, decode_text};

use crate::command::Call;
use crate::{Execution, Step, fileset, java_source};

const FENCE: &str = "---";

/// The arguments of one call.
pub struct Request {
    folder: PathBuf,
    pub templates: Vec<PathBuf>,
}

impl Request {
    pub fn read(call: &Call, step: &Step, execution: &Execution<'_>) -> Result<Self, Diagnostic> {
        let misused = |message: String| {
            Diagnostic::error(Code::InvalidStep, message).remedy("Write javagen [-o FOLDER] FILESET...")
        };
        let (mut folder, mut templates) = (step.output.clone(), Vec::new());
        let mut words = call.words[1..].iter();
        while let Some(word) = words.next() {
            match word.as_str() {
                "-o" | "--output" if let Some(name) = words.next() => folder = normalize(&execution.base().join(name)),
                option if option.starts_with('-') => {
                    return Err(misused(format!("javagen cannot use the option {option}")));
                }
                set => templates.extend(fileset::files(execution.base(), set)?),
            }
        }
        if templates.is_empty() {
            return Err(misused(format!("{} matches no template", call.words.join(" "))));
        }
        Ok(Self { folder, templates })
    }
}

/// The files to write, with their contents. There are none if a template has an error.
pub fn expand(
    call: &Call,
    step: &Step,
    execution: &Execution<'_>,
    out: &mut Diagnostics,
) -> Result<Vec<(PathBuf, Resource)>, Diagnostic> {
    let Request { folder, templates } = Request::read(call, step, execution)?;
    let real_templates: BTreeSet<_> = templates.iter().map(|it| real_path(it)).collect();
    let instructions =
        step.properties.iter().fold(execution.instructions.clone(), |all, (key, value)| all.with(key, value));
    let mut made: BTreeMap<PathBuf, (&Path, Resource)> = BTreeMap::new();
    for template in &templates {
        let source = Resource::from_file(template)?;
        let text = expanded(&decode_text(&source.read()?), template, &instructions, out)?;
        let package = java_source::package(&text).unwrap_or_default().replace('.', "/");
        let target = folder.join(package).join(java_source::file_name(template, &text));
        if let Some((first, _)) = made.get(&target).filter(|(first, _)| first != template) {
            let message = format!("{} and {} both give {}", first.display(), template.display(), target.display());
            return Err(Diagnostic::error(Code::InvalidTemplate, message).remedy("Rename one of them."));
        } else if real_templates.contains(&real_path(&target)) {
            let message = format!("javagen would replace its template {}", target.display());
            return Err(Diagnostic::error(Code::InvalidTemplate, message).remedy("Name another folder with -o."));
        }
        made.insert(target, (template, source.rewritten(text.into_bytes())));
    }
    Ok(made.into_iter().filter(|_| !out.has_errors()).map(|(target, (_, content))| (target, content)).collect())
}

/// A header between two lines of `---` holds properties for this template alone.
fn expanded(text: &str, file: &Path, instructions: &Instructions, out: &mut Diagnostics) -> Result<String, Diagnostic> {
    let name = file.display().to_string();
    let mut lines = text.split_inclusive('\n');
    let (mut header, mut instructions) = (String::new(), instructions.clone());
    if text.lines().next().is_some_and(|line| line.trim() == FENCE) {
        // Empty lines stand in for the fences, so that messages have the template's line numbers.
        header.extend(lines.next().map(|_| '\n'));
        loop {
            match lines.next() {
                Some(line) if line.trim() == FENCE => break,
                Some(line) => header.push_str(line),
                None => {
                    let error = Diagnostic::error(Code::InvalidTemplate, "The template's header is never closed");
                    return Err(error.at(Place::line(name, 1)).remedy("End it with a line of ---."));
                }
            }
        }
        instructions = instructions.layer(Properties::parse_java(header.as_bytes(), &name, out), file, out);
        header.push('\n');
    }
    let skipped = "\n".repeat(header.matches('\n').count());
    let body = skipped.clone() + &lines.collect::<String>();
    let body = sheaf_archive::unaliased(instructions.reader().preprocess(&body, Some(&Place::file(name)), out));
    Ok(body.strip_prefix(&skipped).unwrap_or(&body).to_owned())
}

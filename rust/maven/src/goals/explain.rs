//! The goal `explain`: builds each of the project's bundles in memory, and tells why it is as it is.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_explain::{Explanation, Outline, Query, Scope, Style};
use sheaf_output::replace_bytes;
use sheaf_platform::Platform;

use super::executions::{Execution, Executions};
use super::format::{self, Format};
use super::{Effect, Outcome};
use crate::bundling::Purpose;

/// Executions that agree on these headers share one answer, as `manifest` and `bundle` in one project mostly do.
const DISTINCTIVE: [&str; 8] = [
    "Bundle-SymbolicName",
    "Bundle-ClassPath",
    "Import-Package",
    "DynamicImport-Package",
    "Export-Package",
    "Require-Capability",
    "Require-Bundle",
    "Fragment-Host",
];

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Question {
    packages: Option<String>,
    format: String,
    output_file: Option<PathBuf>,
    build_directory: PathBuf,
    #[serde(flatten)]
    executions: Executions,
}

pub fn run(question: &Question, platform: &dyn Platform) -> Outcome {
    let mut messages = Diagnostics::new();
    let result = answer(question, platform, &mut messages);
    let effects = messages.ok(result).unwrap_or_default();
    Outcome { messages, subject: None, verdict: Some("Cannot explain the bundle"), effects }
}

fn answer(question: &Question, platform: &dyn Platform, out: &mut Diagnostics) -> Result<Vec<Effect>, Diagnostic> {
    let format = Format::named(&question.format)?;
    let query = question.packages.as_deref().map(query).transpose()?;
    let scope = Scope { query: query.as_ref(), is_complete: matches!(format, Format::Json) };
    let explanations = explanations(&question.executions, scope, platform, out);
    if out.has_errors() {
        return Ok(Vec::new());
    } else if explanations.is_empty() {
        out.push(Diagnostic::info(Code::Progress, "Nothing to explain: the project builds no bundle"));
        return Ok(Vec::new());
    }
    let text = match format {
        Format::Text => explanations.iter().map(|it| it.to_text(Style::Plain)).collect::<Vec<_>>().join("\n"),
        Format::Json => explanations.iter().map(|it| it.to_json() + "\n").collect(),
        Format::Html => {
            let main = format::page(question.output_file.as_deref(), &question.build_directory);
            for (index, explanation) in explanations.iter().enumerate() {
                let file = if index == 0 { main.clone() } else { beside(&main, &explanation.executions[0]) };
                write(&file, explanation.to_html(), question, out)?;
            }
            return Ok(Vec::new());
        }
    };
    match &question.output_file {
        Some(file) => write(file, text, question, out).map(|()| Vec::new()),
        None => Ok(vec![Effect::Print(text)]),
    }
}

fn query(text: &str) -> Result<Query, Diagnostic> {
    // Maven gives a property without a value this one, which no package can be called.
    if text == "true" {
        return Err(Diagnostic::error(Code::InvalidQuestion, "-Dpackage names no package")
            .remedy("Write -Dpackage=org.example, or -Dpackage='org.example.*' for all below it too."));
    }
    Query::new(text)
}

/// One for each distinct bundle.
fn explanations(
    executions: &Executions,
    scope: Scope<'_>,
    platform: &dyn Platform,
    out: &mut Diagnostics,
) -> Vec<Explanation> {
    let mut chosen = executions.bound();
    if let Some(direct) = executions.direct().filter(|_| chosen.is_empty()) {
        let message = "No execution of this plugin makes a bundle here, so this is what sheaf:bundle would build";
        let remedy = "Declare sheaf-maven-plugin with packaging bundle, or with an execution of bundle or manifest.";
        out.push(Diagnostic::warning(Code::NoExecution, message).remedy(remedy));
        chosen.push(direct);
    }
    let mut all: Vec<(_, Explanation)> = Vec::new();
    for execution in chosen {
        let mut own = None;
        let obstacles = execution.preview(Purpose::Explain, platform, |plan, messages| {
            let bundle = &plan.bundle;
            let headers = DISTINCTIVE.map(|name| bundle.manifest.main.get(name).map(str::to_owned));
            let index = all.iter().position(|(known, _)| *known == headers).unwrap_or_else(|| {
                all.push((headers, sheaf_explain::explain(bundle, plan.inputs(), &messages, scope)));
                own = Some(Outline::of(bundle, &messages));
                all.len() - 1
            });
            let ids = &mut all[index].1.executions;
            ids.extend((!ids.contains(&execution.id)).then(|| execution.id.clone()));
        });
        obstacles.into_iter().for_each(|it| out.push(it));
        if let (Some((_, explanation)), Some(own), Some(dialect)) = (all.last_mut(), own, execution.dialect()) {
            explanation.add_upgrade(dialect, &own, &|dialect| outline(execution, dialect, platform));
        }
    }
    all.into_iter().map(|(_, explanation)| explanation).collect()
}

fn outline(execution: &Execution, dialect: Dialect, platform: &dyn Platform) -> Option<Outline> {
    let mut outline = None;
    execution.preview_in(Some(dialect), Purpose::Explain, platform, |plan, messages| {
        outline = Some(Outline::of(&plan.bundle, &messages));
    });
    outline
}

/// The page of a further bundle. An execution's id may hold any character.
fn beside(main: &Path, id: &str) -> PathBuf {
    let id = id.replace(|c: char| !c.is_alphanumeric() && !"-_.".contains(c), "_");
    main.with_file_name(format!("{}-{id}.html", main.file_stem().unwrap_or_default().to_string_lossy()))
}

fn write(file: &Path, text: String, question: &Question, out: &mut Diagnostics) -> Result<(), Diagnostic> {
    out.push(Diagnostic::info(Code::Progress, format!("Writing the explanation: {}", file.display())));
    let inputs: Vec<_> = question.executions.builds().iter().flat_map(|build| build.project.inputs()).collect();
    replace_bytes(file, text, &inputs)?;
    Ok(())
}

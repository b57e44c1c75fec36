//! The goals `resolve` and `verify` of bnd-resolver-maven-plugin, and `run`.

mod inputs;
mod model;

use std::path::{Path, PathBuf};

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_platform::Platform;
use sheaf_resolve::{Bndrun, Launch, Repository, Update};

pub use self::model::Resolving;
use super::{Effect, Outcome};

/// The JVM ends with the build only if this starter has called the `main` of one of these command lines, those of Maven 3
/// and 4. A daemon or an embedded Maven outlives the build, and keeps its own exit code.
const STARTER: &str = "org.codehaus.plexus.classworlds.launcher.Launcher";
const COMMAND_LINES: [&str; 2] = ["org.apache.maven.cli.MavenCli", "org.apache.maven.cling.MavenCling"];

pub fn resolve(goal: &Resolving, platform: &dyn Platform) -> Outcome {
    let parameters = &goal.parameters;
    if parameters.skip {
        return Outcome::skipped();
    }
    for_each(goal, "Resolving", platform, &|file, run, repository, out| {
        if out.ok(inputs::require_roots(goal, file, run)).is_none() {
            return false;
        }
        let is_elsewhere = parameters.output_bndrun_dir != parameters.bndrun_dir;
        let output = is_elsewhere.then(|| parameters.output_bndrun_dir.join(file.file_name().unwrap_or_default()));
        let Some(resolution) = sheaf_resolve::resolve(run, repository, out) else {
            out.extend(output.and_then(|output| sheaf_resolve::withdraw(run, &output).err()));
            return false;
        };
        let how = Update {
            fails_on_changes: parameters.fail_on_changes,
            writes: parameters.write_on_changes,
            output: output.as_deref(),
            remedy: "Set failOnChanges to false to have -runbundles written.",
        };
        let (list, _) = sheaf_resolve::update(run, &resolution.entries, how, out);
        out.push(Diagnostic::info(Code::Progress, format!("-runbundles: {}", list.join(","))));
        let optional = resolution.optional.iter().filter(|_| parameters.report_optional);
        out.extend(optional.map(|line| Diagnostic::info(Code::Progress, format!("Optional, and left out: {line}"))));
        true
    })
}

pub fn verify(goal: &Resolving, skip: bool, platform: &dyn Platform) -> Outcome {
    // Unless the POM sets it, `skip` has the value of maven-bundle-plugin's property.
    let by_property = goal.property("bnd.resolve.skip").is_some_and(|it| it.eq_ignore_ascii_case("true"));
    if if goal.configures("skip") { skip } else { by_property } {
        return Outcome::skipped();
    }
    for_each(goal, "Verifying", platform, &|_, run, repository, out| {
        sheaf_resolve::verify(run, repository, out);
        true
    })
}

pub fn run(goal: &Resolving, platform: &dyn Platform) -> Outcome {
    if goal.parameters.skip {
        return Outcome::skipped();
    }
    let mut messages = Diagnostics::new();
    let launch = the_bndrun(goal, &mut messages).and_then(|file| {
        let repository = inputs::repository(goal, platform, &mut messages);
        let run = inputs::read(goal, &file, &repository, platform, &mut messages)?;
        messages.ok(inputs::require_roots(goal, &file, &run))?;
        let storage = goal.parameters.build_directory.join("sheaf/run").join(file.file_stem()?);
        let launch = sheaf_resolve::launch(&run, &repository, &storage, &mut messages)?;
        messages.push(Diagnostic::info(
            Code::Progress,
            format!("Starting {} with {} bundles", file.display(), launch.bundles.len()),
        ));
        let exit_code_takers = if goal.parameters.failure_behavior == "FAIL_NEVER" { &[][..] } else { &COMMAND_LINES };
        Some(Effect::Launch(cells(&file, launch, exit_code_takers)))
    });
    Outcome { messages, subject: None, verdict: Some("Cannot start the framework"), effects: Vec::from_iter(launch) }
}

/// Returns whether the next bndrun has its turn. As in bnd, none is written after one that does not resolve.
type Action<'a> = &'a dyn Fn(&Path, &Bndrun, &Repository, &mut Diagnostics) -> bool;

fn for_each(goal: &Resolving, doing: &str, platform: &dyn Platform, action: Action<'_>) -> Outcome {
    let mut messages = Diagnostics::new();
    let files = inputs::bndruns(goal, &mut messages);
    if files.is_empty() {
        let message =
            "No bndrun files were specified with <bndrun> or found as *.bndrun in the project. This is unexpected.";
        messages.push(Diagnostic::warning(Code::NoBndrun, message).remedy("Add one, or set skip."));
        return Outcome { messages, ..Outcome::default() };
    }
    let repository = tracing::debug_span!("repository").in_scope(|| inputs::repository(goal, platform, &mut messages));
    for file in if messages.has_errors() { &[][..] } else { &files } {
        let _span = tracing::debug_span!("resolve").entered();
        let mut out =
            Diagnostics::from_iter([Diagnostic::info(Code::Progress, format!("{doing} {}:", file.display()))]);
        let run = inputs::read(goal, file, &repository, platform, &mut out);
        let goes_on = run.as_ref().is_some_and(|run| action(file, run, &repository, &mut out));
        messages.extend(match &run {
            Some(run) => sheaf_bundle::apply_fixups(out, run.instructions()),
            None => out,
        });
        if !goes_on {
            break;
        }
    }
    Outcome { messages, subject: None, verdict: Some("A bndrun does not resolve as it stands"), effects: Vec::new() }
}

fn the_bndrun(goal: &Resolving, out: &mut Diagnostics) -> Option<PathBuf> {
    if let Some(name) = &goal.parameters.bndrun {
        return Some(goal.project.basedir.join(name));
    }
    let mut files = inputs::bndruns(goal, out);
    if files.len() != 1 {
        let names: Vec<_> = files.iter().map(|file| format!("\n{}", file.display())).collect();
        let message = format!("The goal run needs one bndrun, and the project has {}{}", files.len(), names.concat());
        out.push(Diagnostic::error(Code::NoBndrun, message).remedy("Name it with -Dbndrun=FILE."));
        return None;
    }
    files.pop()
}

/// Three cells for each fact: its kind, a key, and a value that may be empty.
fn cells(file: &Path, launch: Launch, exit_code_takers: &[&str]) -> Vec<String> {
    let mut cells = Vec::new();
    let mut add = |kind: &str, key: String, value: String| cells.extend([kind.to_owned(), key, value]);
    add("project", file.display().to_string(), launch.framework);
    for (file, level) in launch.bundles {
        add("bundle", file, level.to_string());
    }
    for (kind, list) in [("path", launch.path), ("jvm", launch.jvm_arguments), ("argument", launch.arguments)] {
        for item in list {
            add(kind, item, String::new());
        }
    }
    for (kind, pairs) in [("property", launch.properties), ("environment", launch.environment)] {
        for (key, value) in pairs {
            add(kind, key, value);
        }
    }
    for program in exit_code_takers {
        add("exit-code-taker", STARTER.to_owned(), (*program).to_owned());
    }
    for plugin in launch.plugins {
        add("plugin", plugin.name, String::new());
        plugin.params.iter().for_each(|param| add("setting", param.key.clone(), param.value.clone()));
    }
    cells
}

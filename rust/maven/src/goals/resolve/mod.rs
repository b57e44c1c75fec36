//! The goals `resolve` and `verify` of bnd-resolver-maven-plugin.

pub mod inputs;
mod model;

use std::path::Path;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_platform::Platform;
use sheaf_resolve::{Bndrun, Repository, Update};

pub use self::model::Resolving;
use super::Outcome;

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
        out.extend(inputs::left_out(goal, &resolution));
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

/// Returns whether the next bndrun has its turn. As in bnd, none is written after one that does not resolve.
type Action<'a> = &'a dyn Fn(&Path, &Bndrun, &Repository<'_>, &mut Diagnostics) -> bool;

fn for_each(goal: &Resolving, doing: &str, platform: &dyn Platform, action: Action<'_>) -> Outcome {
    let mut messages = Diagnostics::new();
    let files = inputs::bndruns(goal, &mut messages);
    if files.is_empty() {
        messages.push(inputs::no_bndruns());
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

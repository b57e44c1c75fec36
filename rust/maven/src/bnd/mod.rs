//! The goals of bnd-maven-plugin: `bnd-process`, `bnd-process-tests`, `jar` and `test-jar`.

mod class_path;
mod defaults;
mod headers;
mod layers;
mod model;
pub mod output;

use sheaf_archive::{Archive, Disk, MANIFEST};
use sheaf_bundle::{Bundle, ClassPath, DO_NOT_COPY, Files, Inputs, Platform};
use sheaf_diagnostics::{Diagnostic, Diagnostics};

pub use self::layers::instructions as written;
pub use self::model::{Pom, Processing};
use crate::{Effect, Outcome};

pub fn run(goal: &Processing, platform: &dyn Platform) -> Outcome {
    let mut messages = Diagnostics::new();
    let result = perform(goal, platform, &mut messages);
    let effects = messages.ok(result).unwrap_or_default();
    Outcome { messages, subject: Some(format!("Bundle {}", goal.project.id())), verdict: None, effects }
}

fn perform(goal: &Processing, platform: &dyn Platform, out: &mut Diagnostics) -> Result<Vec<Effect>, Diagnostic> {
    let places = goal.places();
    if let Some(reason) = goal.reason_to_skip() {
        out.push(Diagnostic::info("progress", format!("Skipping: {reason}")));
        return if goal.is_skipped() { places.skip() } else { places.take_back(out) }.map(|()| Vec::new());
    }
    let mut ledger = places.open(out)?;
    let disk = goal.view(ledger.disk());
    let written = bundle(goal, &disk, platform, out, |mut bundle, inputs, out| {
        let written =
            if out.has_errors() { Ok(Vec::new()) } else { output::write(goal, &mut bundle, inputs, &mut ledger, out) };
        sheaf_archive::discard(bundle);
        written
    });
    match written {
        None if !out.has_errors() => ledger.commit(&[], &places.own_folders(), &[], out).map(|()| Vec::new()),
        written => written.unwrap_or(Ok(Vec::new())),
    }
}

/// Builds the bundle in memory and gives it to `then`, unless the goal has nothing to do.
pub fn bundle<T>(
    goal: &Processing,
    disk: &Disk,
    platform: &dyn Platform,
    out: &mut Diagnostics,
    then: impl FnOnce(Bundle, Inputs<'_>, &mut Diagnostics) -> T,
) -> Option<T> {
    let skip = |reason: &str, out: &mut Diagnostics| {
        out.push(Diagnostic::info("progress", format!("Skipping: {reason}")));
        None
    };
    if let Some(reason) = goal.reason_to_skip() {
        return skip(&reason, out);
    }
    let seed = out.ok(seed(goal, disk))?;
    let parameters = &goal.parameters;
    if parameters.skip_if_empty && parameters.include_classes_dir && seed.keys().all(|it| it.starts_with("META-INF/")) {
        return skip("the parameter skipIfEmpty is set, and there are no classes or resources", out);
    }
    out.ok(output::require_extensions(goal))?;
    let dependencies = class_path::dependencies(goal, disk);
    let written = tracing::debug_span!("instructions").in_scope(|| layers::instructions(goal, out));
    let instructions = out.ok(defaults::add(written, goal, &dependencies))?;
    if instructions.reader().flag("-nobundles", out) {
        return skip("-nobundles is set", out);
    }
    let libraries = class_path::libraries(goal, &dependencies);
    let class_path = tracing::debug_span!("class path")
        .in_scope(|| ClassPath::open(&libraries, &instructions, disk, out).with_folder_names());
    let inputs = Inputs { instructions: &instructions, class_path: &class_path, disk, platform };
    let mode = if parameters.jar.is_some() { sheaf_bundle::Mode::BuildToPack } else { sheaf_bundle::Mode::Build };
    let bundle = sheaf_bundle::build(inputs, sheaf_bundle::Seed::of(seed), mode, &sheaf_plugins::JvmHost, out);
    out.extend(defaults::check(goal, &bundle, &instructions));
    *out = sheaf_bundle::apply_fixups(std::mem::take(out), &instructions);
    Some(then(bundle, inputs, out))
}

/// What the bundle starts with. A manifest among the classes gives it no header.
fn seed(goal: &Processing, disk: &Disk) -> Result<Files, Diagnostic> {
    let folder = &goal.parameters.classes_dir;
    let listing = (goal.parameters.include_classes_dir && folder.is_dir()).then(|| disk.open(folder)).transpose()?;
    let files = listing.iter().flat_map(Archive::files);
    // `-donotcopy` does not reach the folder of classes.
    let is_content = |name: &str| name != MANIFEST && !name.split('/').any(|part| DO_NOT_COPY.contains(&part));
    Ok(files.filter(|(name, _)| is_content(name)).map(|(name, resource)| (name.to_owned(), resource)).collect())
}

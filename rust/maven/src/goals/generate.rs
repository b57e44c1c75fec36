//! The goals `generate` and `generate-test`, as bnd-generate-maven-plugin configures them.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use serde::Deserialize;
use sheaf_archive::{Disk, normalize};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_generate::{Execution, ProjectMacros, Written};
use sheaf_instructions::{Instructions, Properties, Setting};
use sheaf_output::BuildFolder;
use sheaf_platform::Platform;

use super::Outcome;
use crate::bnd::{self, Parent};
use crate::derive::{literal_clause, setting, slashed};
use crate::state::steps::{record_file, remove_derived, take_back_unbound};
use crate::{Project, Session, Xml};

/// The key that the POM's steps stand under.
const STEPS: &str = "-generate.maven";
/// The scopes of the dependencies that are on `-testpath`, and not on `-buildpath`.
const TEST_PATH: [&str; 2] = ["runtime", "test"];
/// The elements of a step, and the attributes of `-generate` that they are.
const ATTRIBUTES: [(&str, &str); 4] =
    [("output", "output"), ("systemCommand", "system"), ("generateCommand", "generate"), ("clear", "clear")];

/// What `generate` and `generate-test` work from.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Generation {
    project: Project,
    session: Session,
    /// The nearest first.
    parents: Vec<Parent>,
    parameters: Parameters,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
struct Parameters {
    bndfile: Option<PathBuf>,
    bnd: Option<String>,
    steps: Option<Xml>,
    /// The artifactId and file of each.
    external_plugins: Vec<(String, PathBuf)>,
    skip: bool,
    is_test: bool,
    execution: String,
    build_directory: PathBuf,
    /// Sheaf's own Java classes.
    shim: PathBuf,
}

pub fn run(generation: &Generation, platform: &dyn Platform) -> Outcome {
    if generation.parameters.skip {
        return Outcome::skipped();
    }
    let mut messages = Diagnostics::new();
    let result = generate(generation, platform, &mut messages);
    messages.ok(result);
    let subject = Some(format!("Generate {}", generation.project.id()));
    Outcome { messages, subject, verdict: Some("A step of -generate failed"), effects: Vec::new() }
}

fn generate(generation: &Generation, platform: &dyn Platform, out: &mut Diagnostics) -> Result<(), Diagnostic> {
    let Generation { project, session, parameters, .. } = generation;
    let dependencies =
        project.dependencies.iter().filter(|it| it.on_class_path && (parameters.is_test || it.scope != "test"));
    let dependencies =
        dependencies.filter_map(|it| Some((it.artifact_id.clone(), it.file.clone().filter(|it| it.exists())?)));
    let libraries: Vec<_> = parameters.external_plugins.iter().cloned().chain(dependencies).collect();
    let instructions = instructions(generation, &libraries, out);
    let written = parameters.steps.iter().flat_map(|steps| &steps.children).map(|step| written(step, project));
    let steps = sheaf_generate::steps(&instructions, (STEPS, written.collect()), out);
    let goal = if parameters.is_test { "generate-test" } else { "generate" };
    let folder = &BuildFolder::new(&project.basedir, &parameters.build_directory);
    let state_file = &record_file(folder, session, goal, &parameters.execution);
    // A parent POM may bind the goal for all its modules, and those without a step get no build folder from it.
    if steps.is_empty() && !folder.state().is_dir() {
        return Ok(());
    }
    let lock = &folder.lock()?;
    take_back_unbound(project, session, folder, out)?;
    let jars = OnceCell::new();
    let bndlib = || {
        let jars = jars.get_or_init(|| sheaf_bundle::bndlib(platform, instructions.setting())).clone()?;
        Ok([vec![parameters.shim.clone()], jars].concat())
    };
    let execution = Execution {
        instructions: &instructions,
        libraries: &libraries,
        folder,
        lock,
        project: &project.artifact_id,
        started: session.turn(project).started.unwrap_or_else(SystemTime::now),
        state_file,
        follow_up: &|withdrawn| remove_derived(withdrawn, project, folder),
        java: &sheaf_process::java_tool(Path::new(session.property("java.home")), "java"),
        bndlib: &bndlib,
        relay: &|text| _ = sheaf_platform::relay(platform, text),
    };
    sheaf_generate::run(&execution, &steps, out);
    Ok(())
}

/// Later ones win: bnd's defaults, `-D`, the POM's properties, `bnd.bnd`, each parent's instructions, and the bnd file, or
/// without one the parameter `bnd`.
fn instructions(generation: &Generation, libraries: &[(String, PathBuf)], out: &mut Diagnostics) -> Instructions {
    let Generation { project, session, parents, parameters } = generation;
    let files = |is_test: bool| {
        let dependencies =
            project.dependencies.iter().filter(|it| it.on_class_path && TEST_PATH.contains(&&*it.scope) == is_test);
        dependencies.filter_map(|dependency| dependency.file.clone()).collect::<Vec<_>>()
    };
    let macros = ProjectMacros { build_path: files(false), libraries: libraries.to_vec() };
    let mut properties = macros.defaults(&parameters.build_directory);
    for (key, value) in session.user_properties.iter().chain(&project.properties) {
        properties.set(key, value, project.place());
    }
    let clauses = |files: &[PathBuf]| {
        files.iter().map(|file| literal_clause(&slashed(file)) + ";version=file").collect::<Vec<_>>().join(",")
    };
    properties.set("-buildpath", clauses(&macros.build_path), None);
    if parameters.is_test {
        properties.set("-testpath", clauses(&files(true)), None);
    }
    let usual = project.basedir.join("bnd.bnd");
    let setting = Setting { front_end: Some(Arc::new(macros)), file: Some(usual.clone()), ..setting(project, session) };
    let mut instructions = Instructions::new(properties, setting);
    let path = parameters.bndfile.as_ref().map_or_else(|| usual.clone(), |name| normalize(&project.basedir.join(name)));
    // bnd opens the folder as a project, and so reads its `bnd.bnd` whatever `bndfile` names.
    if let Some(file) = Disk::default().file(&usual).filter(|_| path != usual) {
        instructions = layer(instructions, &out.ok(file.read()).unwrap_or_default(), &usual, out);
    }
    let (bytes, file) = match Disk::default().file(&path) {
        Some(file) => (out.ok(file.read()).unwrap_or_default(), path),
        None => (parameters.bnd.clone().unwrap_or_default().into_bytes(), project.basedir.join("pom.xml")),
    };
    layer(bnd::inherited(instructions, parents, out), &bytes, &file, out)
}

fn layer(below: Instructions, bytes: &[u8], file: &Path, out: &mut Diagnostics) -> Instructions {
    below.layer(Properties::parse(bytes, &file.display().to_string(), out), file, out)
}

fn written(step: &Xml, project: &Project) -> Written {
    let properties = step.items("properties").iter().map(|it| (it.name.clone(), it.value.clone().unwrap_or_default()));
    let attributes =
        ATTRIBUTES.iter().filter_map(|(element, key)| Some(((*key).to_owned(), step.text(element)?.to_owned())));
    Written {
        inputs: step.text("trigger").unwrap_or_default().to_owned(),
        attributes: properties.chain(attributes).collect(),
        place: step.place().or_else(|| project.place()),
    }
}

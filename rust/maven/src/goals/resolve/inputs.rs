//! From the POM to bndruns and the bundles on offer.

use std::path::{Path, PathBuf};

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Properties;
use sheaf_platform::{Platform, Service};
use sheaf_resolve::{Bndrun, Downloads, Repository, Resolution, environment_name};

use super::Resolving;
use crate::goals::file_set::files;
use crate::{Project, derive};

const SCOPES: [&str; 5] = ["compile", "provided", "runtime", "system", "test"];

pub fn bndruns(goal: &Resolving, out: &mut Diagnostics) -> Vec<PathBuf> {
    let parameters = &goal.parameters;
    let set = parameters.configuration.items("bndruns");
    files(set, ("bndrun", &goal.project.basedir), (&parameters.bndrun_dir, Some("*.bndrun")), out)
}

/// The names in the parameter `scopes`. Without any they are `compile` and `runtime`.
pub fn scopes<'a>(written: &'a [String], project: &Project, out: &mut Diagnostics) -> Vec<&'a str> {
    let scopes: Vec<_> = written.iter().flat_map(|it| it.split(',')).map(str::trim).collect();
    for scope in scopes.iter().filter(|scope| !SCOPES.contains(scope)) {
        let error =
            Diagnostic::error(Code::InvalidBndrun, format!("The parameter scopes has {scope}, which is no scope"));
        out.push(error.at(project.place()).remedy(format!("Use {}.", SCOPES.join(", "))));
    }
    if scopes.is_empty() { vec!["compile", "runtime"] } else { scopes }
}

pub fn repository<'a>(goal: &Resolving, platform: &'a dyn Platform, out: &mut Diagnostics) -> Repository<'a> {
    let Resolving { project, parameters, .. } = goal;
    let scopes = scopes(&parameters.scopes, project, out);
    let mut jars: Vec<_> = own_jar(goal).into_iter().chain(parameters.attached.iter().cloned()).collect();
    if parameters.use_maven_dependencies {
        let dependencies = project.dependencies.iter().filter(|it| scopes.contains(&it.scope.as_str()));
        jars.extend(dependencies.filter_map(|it| it.file.clone()));
        let in_scope = |scope: &str| scopes.contains(&if scope.is_empty() { "compile" } else { scope });
        for (id, _) in parameters.managed.iter().filter(|(_, scope)| in_scope(scope)) {
            let files = platform.call(vec![Service::Dependency.request(&[id])]).map_err(|cause| {
                Diagnostic::warning(Code::UnusableBundle, format!("{id} of dependencyManagement is left out: {cause}"))
                    .remedy("Correct its coordinates, or turn includeDependencyManagement off.")
            });
            jars.extend(out.ok(files).into_iter().flatten().flatten().map(PathBuf::from));
        }
    }
    jars.retain(|file| {
        file.is_dir() || (file.is_file() && file.extension().is_some_and(|it| it == "jar" || it == "war"))
    });
    let base = &project.basedir;
    jars.extend(files(parameters.configuration.items("bundles"), ("bundle", base), (base, None), out));
    let downloads = Downloads::new(parameters.build_directory.join("sheaf/remote"), platform);
    Repository::of(&jars, out).with_downloads(Some(downloads))
}

/// The warning of a goal that has nothing to work on.
pub fn no_bndruns() -> Diagnostic {
    let message =
        "No bndrun files were specified with <bndrun> or found as *.bndrun in the project. This is unexpected.";
    Diagnostic::warning(Code::NoBndrun, message).remedy("Add one, or set skip.")
}

/// The file, with what it leaves out taken from the project.
pub fn read(
    goal: &Resolving,
    file: &Path,
    repository: &Repository<'_>,
    platform: &dyn Platform,
    out: &mut Diagnostics,
) -> Option<Bndrun> {
    let Resolving { project, session, pom, parameters } = goal;
    if !file.exists() {
        let error = Diagnostic::error(Code::NoBndrun, format!("Could not find bnd run file {}", file.display()));
        out.push(error.at(project.place()).remedy("Correct its path, which is relative to the project's folder."));
        return None;
    }
    let mut properties = Properties::default();
    for (key, value) in pom.values.iter().chain(&project.properties).chain(&session.user_properties) {
        properties.set(key, value, None);
    }
    let mut run =
        Bndrun::read(file, properties, crate::bnd::with_model(derive::setting(project, session), platform), out)?;
    let bundle = own_jar(goal).and_then(|jar| repository.name_of(&jar));
    let compiler =
        |key: &str| parameters.compiler.text(key).or_else(|| goal.property(&format!("maven.compiler.{key}")));
    let release = [compiler("release"), compiler("target"), goal.property("java.specification.version")];
    for (key, value) in [
        ("-runrequires", bundle.map(|name| format!("osgi.identity;filter:='(osgi.identity={name})'"))),
        ("-runee", release.into_iter().flatten().find_map(environment_name)),
    ] {
        if let Some(value) = value.filter(|value| run.infer(key, value)) {
            out.push(Diagnostic::info(Code::Progress, format!("Sheaf inferred {key}: {value}")));
        }
    }
    Some(run)
}

/// Fails if the bndrun leaves it to the project's bundle what to resolve, and that is not built.
pub fn require_roots(goal: &Resolving, file: &Path, run: &Bndrun) -> Result<(), Diagnostic> {
    let is_unbuilt = ["jar", "bundle"].contains(&goal.project.packaging.as_str()) && own_jar(goal).is_none();
    if is_unbuilt && run.lacks("-runrequires") {
        let message = format!("{} has no -runrequires, and the project has no jar to take its place", file.display());
        return Err(Diagnostic::error(Code::NoArtifact, message).remedy("Run the package phase first."));
    }
    Ok(())
}

/// What `reportOptional` adds to the log.
pub fn left_out(goal: &Resolving, resolution: &Resolution) -> impl Iterator<Item = Diagnostic> {
    let optional = resolution.optional.iter().filter(|_| goal.parameters.report_optional);
    optional.map(|line| Diagnostic::info(Code::Progress, format!("Optional, and left out: {line}")))
}

/// That of this build, or else of the last one.
fn own_jar(Resolving { project, parameters, .. }: &Resolving) -> Option<PathBuf> {
    let last = parameters.build_directory.join(format!("{}.jar", parameters.final_name));
    project.artifact_file.clone().into_iter().chain([last]).find(|file| file.is_file() && project.packaging != "pom")
}

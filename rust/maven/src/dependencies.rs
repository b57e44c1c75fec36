//! Choosing dependencies: the clauses of Embed-Dependency and `excludeDependencies`, and the class path that results.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::path::PathBuf;

use sheaf_archive::{Archive, Disk};
use sheaf_bundle::{ClassPath, Origin, Surroundings};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_dialect::Dialect;
use sheaf_instructions::Selector;
use sheaf_osgi::Clause;

use crate::{Build, Dependency, Project};

/// Each of the candidates that a clause selects, with that clause, in the order of the clauses.
pub fn select<'d, 'c>(
    clauses: &'c [Clause],
    mut candidates: Vec<&'d Dependency>,
    project: &Project,
    dialect: &Dialect,
    place: Option<&Place>,
    out: &mut Diagnostics,
) -> Vec<(&'d Dependency, &'c Clause)> {
    let mut selected = Vec::new();
    for (index, clause) in clauses.iter().enumerate() {
        let Some(filters) =
            out.ok(filters(clause).map_err(|error| error.culprit(clause.to_string()).at(place.cloned())))
        else {
            continue;
        };
        let matches =
            |dependency: &Dependency| filters.iter().all(|(read, it)| it.matches(read(dependency)) != it.is_negated());
        let is_reached = |dependency: &Dependency| {
            let mut above = project.dependencies.iter().filter(|it| dependency.trail.contains(&it.id));
            dialect.selects_any_transitive_dependency || above.all(matches)
        };
        let passes = |dependency: &&Dependency| matches(dependency) && is_reached(dependency);
        if clause.name.starts_with('!') {
            candidates.retain(|dependency| !passes(dependency));
            // At the end, a negation means "all but these".
            if index + 1 == clauses.len() {
                selected.extend(candidates.iter().map(|dependency| (*dependency, clause)));
            }
        } else {
            selected.extend(candidates.iter().copied().filter(passes).map(|dependency| (dependency, clause)));
        }
    }
    selected
}

/// The dependencies that `excludeDependencies` leaves, for the class path and for embedding.
pub fn remaining<'a>(build: &'a Build, dialect: &Dialect, out: &mut Diagnostics) -> Vec<&'a Dependency> {
    let mut all: Vec<_> = build.project.dependencies.iter().collect();
    match build.parameters.exclude_dependencies.as_deref().map(str::trim).unwrap_or_default() {
        "" => {}
        text if text.eq_ignore_ascii_case("true") => all.clear(),
        text => {
            let clauses = sheaf_osgi::parse_header(text).0;
            let excluded = select(&clauses, all.clone(), &build.project, dialect, build.project.place().as_ref(), out);
            all.retain(|dependency| !excluded.iter().any(|(other, _)| std::ptr::eq(*other, *dependency)));
        }
    }
    all
}

/// The class path: the output directory and the dependencies outside test scope, each under the name that `from:` matches.
pub fn libraries(build: &Build, remaining: &[&Dependency], out: &mut Diagnostics) -> Vec<(String, PathBuf)> {
    let output = &build.parameters.output_directory;
    let mut libraries: Vec<_> =
        output.exists().then(|| (ClassPath::OWN.to_owned(), output.clone())).into_iter().collect();
    for dependency in remaining.iter().filter(|it| it.on_class_path && it.scope != "test") {
        match dependency.file.as_ref().filter(|file| file.exists()) {
            Some(file) => libraries.push((dependency.artifact_id.clone(), file.clone())),
            None => out.push(
                Diagnostic::warning(
                    Code::DependencyWithoutFile,
                    format!("File is not available for artifact {}", dependency.id),
                )
                .remedy("Build that module first, or run a later phase."),
            ),
        }
    }
    libraries
}

/// The optional dependency that a package comes with, if only such and those reached through one hold it. As in Felix,
/// those in test scope count too. They are opened only for a package that the others leave in doubt.
pub fn optional_packages<'a>(
    build: &'a Build,
    mut dependencies: Vec<&'a Dependency>,
    disk: &'a Disk,
) -> impl Fn(&str) -> Option<Origin> + use<'a> {
    dependencies.retain(|it| it.on_class_path);
    let optional: BTreeSet<_> = dependencies.iter().filter(|it| it.optional).map(|it| &it.id).collect();
    let (mut doubtful, mut certain) = (Vec::new(), Vec::new());
    for dependency in dependencies {
        let cause = dependency.trail.iter().find(|id| optional.contains(id));
        match cause.or(dependency.optional.then_some(&dependency.id)) {
            Some(cause) => doubtful.push((cause, dependency, OnceCell::new())),
            None => certain.push((dependency, OnceCell::new())),
        }
    }
    certain.sort_by_key(|(dependency, _)| dependency.scope == "test");
    move |package| {
        let folder = package.replace('.', "/");
        let holds = |dependency: &Dependency, opened: &OnceCell<Option<Archive>>| {
            let archive = opened.get_or_init(|| disk.open(dependency.file.as_ref()?).ok());
            archive.as_ref().is_some_and(|archive| archive.has_folder(&folder))
        };
        let (cause, ..) = doubtful.iter().find(|(_, dependency, opened)| holds(dependency, opened))?;
        let is_certain = certain.iter().any(|(dependency, opened)| holds(dependency, opened));
        (!is_certain).then(|| build.project.origin(None, format!("the optional dependency {cause}")))
    }
}

/// Which of the project's dependencies may be absent where its bundle runs.
pub fn surroundings(project: &Project) -> Surroundings {
    let files = |test: fn(&Dependency) -> bool| {
        project.dependencies.iter().filter(|it| test(it)).filter_map(|it| it.file.clone()).collect()
    };
    Surroundings { optional: files(|it| it.optional), provided: files(|it| it.scope == "provided"), waived: Vec::new() }
}

type Field = fn(&Dependency) -> &str;

fn filters(clause: &Clause) -> Result<Vec<(Field, Selector)>, Diagnostic> {
    let artifact_id: Field = |it| &it.artifact_id;
    let mut filters = vec![(artifact_id, Selector::new(clause.name.trim_start_matches('!'))?)];
    for param in clause.params.iter().filter(|param| param.key != "inline") {
        let field: Field = match param.key.as_str() {
            "groupId" => |it| &it.group_id,
            "artifactId" => artifact_id,
            "version" => |it| &it.base_version,
            "scope" => |it| if it.scope.is_empty() { "compile" } else { &it.scope },
            "type" => |it| &it.r#type,
            "classifier" => |it| &it.classifier,
            "optional" => |it| if it.optional { "true" } else { "false" },
            other => {
                let remedy =
                    "The attributes are groupId, artifactId, version, scope, type, classifier, optional and inline.";
                return Err(Diagnostic::error(Code::UnknownDependencyFilter, format!("Unexpected attribute {other}"))
                    .remedy(remedy));
            }
        };
        // An empty value asks for an empty field, such as no classifier.
        filters.push((field, Selector::new(if param.value.is_empty() { "=" } else { &param.value })?));
    }
    Ok(filters)
}

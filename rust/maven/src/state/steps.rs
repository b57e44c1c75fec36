//! The records of the goals `generate` and `generate-test`, and what becomes of files that no step makes any more.

use std::fs;
use std::path::{Path, PathBuf};

use sheaf_build::Sources;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_generate::Withdrawn;
use sheaf_output::{BuildFolder, remove_empty_folders};

use super::sources::ProjectSources;
use crate::{Project, Session};

const GOALS: [&str; 2] = ["generate", "generate-test"];
/// The id of a goal that only the command line names.
const DIRECT: &str = "default-cli";

/// The record of one execution. Of those whose ids give one name, the later ones get a number.
pub fn record_file(folder: &BuildFolder, session: &Session, goal: &str, id: &str) -> PathBuf {
    let name = |id: &str| id.replace(|c: char| !c.is_alphanumeric() && c != '-', "_");
    let earlier = session.executions.iter().filter(|it| it.goal == goal).take_while(|it| it.id != id);
    let number = match earlier.filter(|it| name(&it.id).eq_ignore_ascii_case(&name(id))).count() {
        0 => String::new(),
        count => format!("+{count}"),
    };
    folder.state().join(goal).join(format!("{}{number}.json", name(id)))
}

/// Takes back what the steps of executions made that the POM no longer binds.
pub fn take_back_unbound(
    project: &Project,
    session: &Session,
    folder: &BuildFolder,
    out: &mut Diagnostics,
) -> Result<(), Diagnostic> {
    // A goal on the command line may well follow one that only the command line ran.
    if !session.follows_lifecycle {
        return Ok(());
    }
    for goal in GOALS {
        let records = fs::read_dir(folder.state().join(goal)).into_iter().flatten().flatten();
        let bound = session.bound().into_iter().chain([&session.execution]).filter(|it| it.goal == goal);
        let live: Vec<_> =
            bound.map(|it| it.id.as_str()).chain([DIRECT]).map(|id| record_file(folder, session, goal, id)).collect();
        for record in records.map(|it| it.path()).filter(|it| is_of_maven(it) && !live.contains(it)) {
            let follow_up = |withdrawn: &[_]| remove_derived(withdrawn, project, folder);
            sheaf_generate::take_back(&record, &project.artifact_id, folder, &follow_up, out)?;
        }
    }
    Ok(())
}

/// Removes the classes that were compiled from files which are gone, and the copies that were made of them as resources.
pub fn remove_derived(withdrawn: &[Withdrawn], project: &Project, folder: &BuildFolder) -> Result<(), Diagnostic> {
    let sources = ProjectSources(project);
    for gone in withdrawn {
        let source = folder.project().join(&gone.file);
        // Another plugin may make the step's output a resource folder later in the build.
        let outputs = project.output_directory.iter().chain(&project.test_output_directory);
        let unregistered = outputs.map(|output| output.join(&gone.name)).filter(|copy| gone.has_content_of(copy));
        let classes = sources.roots().filter_map(|(root, output)| Some(output.join(source.strip_prefix(root).ok()?)));
        let derived: Vec<_> = sources
            .copies_of(&source)
            .into_iter()
            .chain(unregistered)
            .chain(classes.flat_map(|it| classes_of(&it)))
            .collect();
        for file in derived.iter().filter(|it| folder.holds(it) && sources.source_of(it).is_none()) {
            folder.remove(file)?;
            let is_deep = |above: &&Path| above.strip_prefix(folder.path()).is_ok_and(|it| it.iter().count() > 1);
            remove_empty_folders(&mut file.ancestors().skip(1).take_while(is_deep).map(Path::to_owned).collect());
        }
    }
    Ok(())
}

/// The class files that a source file gives, if it is named as if it lay in the output directory.
fn classes_of(source: &Path) -> Vec<PathBuf> {
    let name = source.file_name().and_then(|name| name.to_str()?.strip_suffix(".java"));
    let Some((folder, name)) = source.parent().zip(name) else { return Vec::new() };
    let is_its_class = |file: &str| file.strip_suffix(".class").is_some_and(|it| it.split('$').next() == Some(name));
    let files = fs::read_dir(folder).into_iter().flatten().flatten();
    files.filter(|it| it.file_name().to_str().is_some_and(is_its_class)).map(|it| it.path()).collect()
}

/// The command `sheaf generate` names its record for the bnd file, which has a dot that no record of Maven's has.
fn is_of_maven(record: &Path) -> bool {
    let name = record.file_name().and_then(|name| name.to_str()?.strip_suffix(".json"));
    name.is_some_and(|name| !name.contains('.'))
}

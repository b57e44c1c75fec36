//! Which dependencies a bundle is built against, and which of them a war holds.

use std::path::{Path, PathBuf};

use indexmap::IndexSet;
use sheaf_archive::{Claim, Disk, distinct_names};
use sheaf_bundle::ClassPath;

use super::Processing;
use crate::Dependency;
use crate::derive::{literal_clause, slashed};

/// A dependency with its jar or folder.
pub type Resolved<'a> = (&'a Dependency, &'a Path);

/// Those of the goal's scope that are archives, whether or not the compiler sees them.
pub fn dependencies<'a>(goal: &'a Processing, disk: &Disk) -> Vec<Resolved<'a>> {
    let is_in_scope = |it: &&Dependency| goal.parameters.tests.is_some() || !["runtime", "test"].contains(&&*it.scope);
    let candidates = goal.project.dependencies.iter().filter(is_in_scope).filter(|it| it.r#type != "pom");
    let resolved = candidates.filter_map(|it| Some((it, it.file.as_deref().filter(|file| file.exists())?)));
    resolved.filter(|(dependency, file)| dependency.on_class_path || disk.open(file).is_ok()).collect()
}

/// The project's classes and those dependencies, each under the name that `from:` matches.
pub fn libraries(goal: &Processing, dependencies: &[Resolved<'_>]) -> Vec<(String, PathBuf)> {
    let main = goal.parameters.tests.as_ref().map(|tests| &tests.main_classes_dir);
    let own = [&goal.parameters.classes_dir].into_iter().chain(main).filter(|folder| folder.is_dir());
    let own = own.map(|folder| (ClassPath::OWN.to_owned(), folder.clone()));
    own.chain(dependencies.iter().map(|it| (name(it), it.1.to_owned()))).collect()
}

/// The value of `-wablib` that packs what maven-war-plugin would. As in bnd, a module that has no jar yet is left out.
pub fn web_libraries(dependencies: &[Resolved<'_>]) -> String {
    let is_packed = |it: &Dependency| it.on_class_path && !it.optional && ["compile", "runtime"].contains(&&*it.scope);
    let claims = dependencies.iter().filter(|(it, file)| is_packed(it) && !file.is_dir()).map(|(it, file)| {
        let Dependency { group_id, artifact_id, version, extension, .. } = it;
        let longer = format!("WEB-INF/lib/{group_id}-{artifact_id}-{version}{}.{extension}", classifier(it));
        Claim {
            source: *file,
            name: format!("WEB-INF/lib/{artifact_id}-{version}.{extension}"),
            alternatives: vec![longer],
        }
    });
    let claims: Vec<_> = claims.collect();
    let clause = |(name, claim): (String, &Claim<&Path>)| {
        literal_clause(&format!("{name}={}", slashed(claim.source))) + ";lib:=true"
    };
    let clauses: IndexSet<_> = distinct_names(&claims).into_iter().zip(&claims).map(clause).collect();
    Vec::from_iter(clauses).join(",")
}

/// The name of its jar without the extension. A module that is not packed yet has the name that its jar will have.
fn name((dependency, file): &Resolved<'_>) -> String {
    if file.is_dir() {
        format!("{}-{}{}", dependency.artifact_id, dependency.version, classifier(dependency))
    } else {
        file.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }
}

fn classifier(dependency: &Dependency) -> String {
    if dependency.classifier.is_empty() { String::new() } else { format!("-{}", dependency.classifier) }
}

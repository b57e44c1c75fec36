//! A BOM, or any other POM: the jars that it manages or depends on, without their own dependencies.

use std::path::Path;

use sheaf_artifact::Dependency;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity, counted};

use crate::faults::{ignored, invalid, place};
use crate::sources::{Location, Sources};
use crate::target::Target;

/// Published BOMs have entries that were never published, or lie in other repositories. Those give one warning.
pub fn read(pom: &Path, sources: &Sources<'_>, target: &mut Target, out: &mut Diagnostics) {
    let entries = sheaf_artifact::dependencies(pom, sources.platform)
        .map_err(|cause| invalid(pom, None, &cause).remedy("Correct the POM, or make what it refers to available."));
    let Some(entries) = out.ok(entries) else { return };
    let mut jars = Vec::new();
    for jar in entries.into_iter().filter(may_be_bundle).map(|it| Location::Maven(it.coordinates)) {
        jars.extend((!jars.contains(&jar)).then_some(jar));
    }
    if jars.is_empty() {
        let remedy = "Name a POM with jars in its dependencyManagement or its dependencies.";
        return out.push(invalid(pom, None, "it lists no jar").remedy(remedy));
    }
    let found = sources.find(jars.iter());
    let missing: Vec<_> = jars.iter().zip(&found).filter_map(|(jar, it)| Some((jar, it.as_ref().err()?))).collect();
    if let Some((first, cause)) = missing.first() {
        let others: String = missing[1..].iter().flat_map(|(jar, _)| ["\n".to_owned(), jar.to_string()]).collect();
        let list = format!("{} that cannot be fetched\n{first}: {cause}{others}", counted(missing.len(), "jar"));
        let message = if missing.len() == jars.len() {
            Diagnostic::error(Code::MissingInTarget, format!("The target has only {list}")).at(place(pom, None))
        } else {
            ignored(&place(pom, None), &list)
        };
        out.push(
            message
                .remedy("If the bundle needs them, add their repository to the POM, and run Maven online.")
                .on_command_line("If the bundle needs them, put them into the local repository."),
        );
    }
    // Among hundreds of libraries, one that no framework accepts is no fault of the project's.
    let mut unusable = Diagnostics::new();
    target.add_files(found.into_iter().flatten(), &mut unusable);
    out.extend(unusable.into_iter().map(|it| Diagnostic { severity: Severity::Info, ..it }));
}

fn may_be_bundle(Dependency { coordinates, scope }: &Dependency) -> bool {
    coordinates.extension == "jar"
        && !["sources", "javadoc", "tests", "test-sources"].contains(&coordinates.classifier.as_str())
        && !["test", "system"].contains(&scope.as_str())
}

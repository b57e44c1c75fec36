//! The remedy for tests that cannot find their host. That is the project's own bundle, which no dependency can supply.

use sheaf_bundle::{ClassPath, Library};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::Processing;

pub fn advise(goal: &Processing, class_path: &ClassPath, out: &mut Diagnostics) {
    let Some(tests) = &goal.parameters.tests else { return };
    let main = class_path.libraries().iter().find(|it| it.archive.path() == tests.main_classes_dir);
    let name = main.and_then(Library::symbolic_name);
    let present: Vec<_> = class_path.libraries().iter().filter_map(Library::symbolic_name).collect();
    let advised = |message: Diagnostic| {
        let is_about = |bundle: &String| message.message.starts_with(&format!("Host {bundle}="));
        // A bundle that is on the class path only has the wrong version.
        let is_absent = message.code == Code::MissingBundle && !present.iter().any(is_about);
        let Some(header) = message.culprit.as_deref().filter(|_| is_absent) else {
            return message;
        };
        let edit = match &name {
            Some(name) => format!("write {header}: {name} in the instructions of the tests"),
            None => "bind the goal bnd-process, so that the main classes have their manifest by now".to_owned(),
        };
        let remedy = if is_about(&goal.project.artifact_id) {
            format!("To attach the tests to this project's bundle, {edit}.")
        } else {
            format!("If that is this project's bundle, {edit}. Any other must be a dependency.")
        };
        message.remedy(remedy)
    };
    *out = std::mem::take(out).into_iter().map(advised).collect();
}

//! The plugins that pack or change the project's jar after Sheaf, and what they mean for its bundle.

mod manifest_file;
pub mod shade;

use sheaf_build::BundleJob;
use sheaf_diagnostics::Code;

use self::shade::Shading;
use crate::Session;
use crate::lifecycle::Declared;
use crate::state::Places;

/// Adds the warnings about the project's other executions, and waives those that they make doubtful. `is_main` says
/// whether the job is for the project's main artifact.
pub fn advise<'a>(mut job: BundleJob<'a>, places: &Places<'a>, is_main: bool) -> BundleJob<'a> {
    let (project, session) = (places.project, places.session);
    // The project's other bundle may export what this one leaves out.
    if !is_main || session.bound().into_iter().any(|it| it.packs_bundle() && it.classifier.is_some()) {
        job.surroundings.waived.push(Code::OwnPackageLeftOut);
    }
    if !is_main {
        return job;
    }
    let later = later(session);
    let is_rebundled_after = |index: usize| {
        later[index..].iter().any(|it| it.is("rebundle"))
            || session.tasks.iter().any(|task| task.split('@').take(1).any(|it| it.ends_with(":rebundle")))
    };
    let shadings = later.iter().enumerate().filter_map(|(index, it)| Some((index, Shading::of(it)?)));
    let shadings: Vec<_> = shadings.filter(|(_, shading)| shading.replaces_main_artifact()).collect();
    if !shadings.is_empty() {
        job.surroundings.waived.push(Code::UnimportedPackage);
    }
    let stale: Vec<_> = shadings.into_iter().filter(|(index, _)| !is_rebundled_after(*index)).collect();
    let is_loose = job.outputs.jar.is_none() && !is_rebundled_after(0);
    let unpacked =
        places.manifest.as_ref().filter(|_| is_loose).and_then(|it| manifest_file::check(it, project, &later));
    job.then(move |bundle, _, out| {
        out.extend(unpacked);
        out.extend(stale.iter().flat_map(|(_, shading)| shading.stale_imports(bundle)));
    })
}

/// The executions that a build runs after the running one. None follows a goal that only the command line names.
fn later(session: &Session) -> Vec<&Declared> {
    let is_running = |it: &Declared| it.is(&session.execution.goal) && it.id == session.execution.id;
    session.in_order().into_iter().skip_while(|it| !is_running(it)).skip(1).collect()
}

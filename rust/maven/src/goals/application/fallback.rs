//! Leaving a bndrun to bnd's plugin, where it needs what only that plugin has.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_platform::{Platform, Service, announce};
use sheaf_resolve::Bndrun;

use crate::goals::resolve::Resolving;
use crate::plugin::Plugin;

/// If `out` says that Sheaf would ignore something, and the POM declares bnd's plugin, this runs that plugin's goal on
/// the bndrun. Its result then takes the place of all that is in `out`. Returns whether it did.
pub fn if_needed(goal: &Resolving, run: &Bndrun, platform: &dyn Platform, out: &mut Diagnostics) -> bool {
    let (plugin, their_goal) = match goal.parameters.declared_plugin {
        Plugin::BndExport => ("bnd-export-maven-plugin", "export"),
        Plugin::BndTesting => ("bnd-testing-maven-plugin", "testing"),
        Plugin::BndRun => ("bnd-run-maven-plugin", "run"),
        _ => return false,
    };
    let ignored = out.iter().filter(|it| it.code == Code::IgnoredInBndrun);
    let reason =
        |it: &Diagnostic| it.message.clone() + &it.place.as_ref().map(|at| format!(" [{at}]")).unwrap_or_default();
    let reasons: Vec<_> = ignored.map(reason).collect();
    if reasons.is_empty() {
        return false;
    }
    let file = run.file().display().to_string();
    announce(platform, &format!("{plugin} stays in use for {file}: {}", reasons.join("; ")));
    *out = Diagnostics::new();
    if let Err(cause) = platform.call(vec![Service::Fallback.request(&[their_goal, &file])]) {
        let error = Diagnostic::error(Code::FallbackFailed, format!("{plugin} failed on {file}: {cause}"));
        out.push(error.remedy("Its own messages above tell why."));
    }
    true
}

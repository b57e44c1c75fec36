//! Checks of `-runrequires`. Resolving nothing, or the wrong thing, would empty `-runbundles`.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Param};

use crate::bndrun::Bndrun;
use crate::resource::{Requirement, Resource};
use crate::runbundles::written;

const KEY: &str = "-runrequires";

/// Reports a `-runrequires` that is missing, empty or misspelt.
pub fn check(run: &Bndrun, out: &mut Diagnostics) {
    let is_empty = run.merged(KEY, out).is_empty();
    let is_written = !is_empty && !run.is_inferred(KEY);
    let keys = run.instructions().properties().iter().map(|(key, _)| key);
    // Without a dash, it may be a variable that the written instruction uses.
    let near = keys.filter(|key| is_near_miss(key)).find(|key| !is_written || key.starts_with('-'));
    let error = |message: String| Diagnostic::error(Code::NothingToResolve, message);
    let file = run.file.display();
    out.extend(match near {
        Some(key) if is_written => {
            let warning = Diagnostic::warning(Code::MisspelledInstruction, format!("{key} is no instruction"));
            Some(warning.at(run.place(key)).remedy(format!("Did you mean {KEY}?")))
        }
        Some(key) => {
            let error = error(format!("{file} has no requirement in {KEY}, and {key} is no instruction"));
            Some(error.at(run.place(key)).remedy(format!("Did you mean {KEY}?")))
        }
        None => is_empty.then(|| {
            let error = error(format!("{file} has no requirement in {KEY}")).at(run.place(KEY));
            error.remedy(format!("Name the application's bundles, as in {KEY}: bnd.identity;id=com.acme.shop."))
        }),
    });
}

/// Fails unless each requirement selects one of these bundles. As in bnd, an optional one must too, and the system does
/// not count.
pub fn match_all(run: &Bndrun, listed: &[Resource], out: &mut Diagnostics) -> Result<(), Diagnostic> {
    let mut unmatched = run.requirements(KEY, out);
    unmatched.retain(|(_, requirement)| !listed.iter().any(|bundle| bundle.provides(requirement)));
    if unmatched.is_empty() {
        return Ok(());
    }
    let list: Vec<_> = unmatched.iter().map(|(clause, requirement)| without_alias(clause, requirement)).collect();
    let (file, list) = (run.file.display(), list.join(", "));
    let message = format!("The bndrun file {file} failed validation with [{list}] unmatched initial requirements");
    let remedy = "For each, add a bundle that meets it to -runbundles, or remove it from -runrequires.";
    Err(Diagnostic::error(Code::Unresolved, message).at(run.place(KEY)).remedy(remedy))
}

/// A requirement as bnd prints it: its directives by name, and then its attributes.
fn without_alias(clause: &Clause, requirement: &Requirement) -> String {
    let mut params = clause.params.clone();
    params.retain(|it| it.is_directive() || clause.name == requirement.namespace);
    if let Some((filter, _)) = &requirement.filter {
        params.set("filter:", filter);
    }
    let mut params: Vec<Param> = params.iter().cloned().collect();
    params.sort_by_key(|it| (!it.is_directive(), it.key.clone()));
    written(&Clause::new(&requirement.namespace, params.into_iter().collect()))
}

fn is_near_miss(key: &str) -> bool {
    let stem = key.split('.').next().unwrap_or(key);
    let lower = stem.to_lowercase();
    stem != KEY && (lower.starts_with("-runreq") || lower == "-requires" || strsim::osa_distance(&lower, KEY) <= 2)
}

//! Whether a bndrun says what to resolve. Resolving nothing, or the wrong thing, would empty `-runbundles`.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use crate::bndrun::Bndrun;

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

fn is_near_miss(key: &str) -> bool {
    let stem = key.split('.').next().unwrap_or(key);
    let lower = stem.to_lowercase();
    stem != KEY && (lower.starts_with("-runreq") || lower == "-requires" || strsim::osa_distance(&lower, KEY) <= 2)
}

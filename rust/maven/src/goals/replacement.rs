//! What Sheaf's extension asks before it replaces a plugin: whether it may, and what the log says about that.

use serde::Deserialize;
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_dialect::{Family, Tools};

use super::{Effect, Outcome};
use crate::dialect::{self, Pinned};
use crate::plugin::Plugin;

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Replacement {
    sheaf_version: String,
    plugin: Plugin,
    /// Its artifact and version.
    name: String,
    pinned: Pinned,
    compatibility: Option<String>,
    /// The plugin's goals that Sheaf has.
    goals: Vec<String>,
}

pub fn run(replacement: &Replacement) -> Outcome {
    let Replacement { sheaf_version, name, pinned, goals, .. } = replacement;
    let family = match replacement.plugin {
        Plugin::Felix => Some(Family::Felix),
        Plugin::Bnd => Some(Family::Bnd),
        _ => None,
    };
    let compatibility = dialect::given(replacement.compatibility.as_deref());
    let unchosen = family.filter(|_| compatibility.is_none());
    let mut outcome = Outcome::default();
    if !unchosen.is_some_and(|family| pinned.is_too_old(family)) {
        // The goal reports a name that is unknown.
        let tools = |family| compatibility.map_or(Some(pinned.tools(family)), |name| Tools::parse(name, family).ok());
        let dialect = family.and_then(tools).map(|tools| format!(", with compatibility {tools},")).unwrap_or_default();
        let message = format!(
            "Sheaf {sheaf_version} replaces {name}{dialect} in the goals {} (-Dsheaf.extension=false turns this off)",
            goals.join(", ")
        );
        outcome.messages.push(Diagnostic::info(Code::Progress, message));
        outcome.effects.push(Effect::Replace);
    }
    outcome.messages.extend(unchosen.and_then(|family| pinned.notice(family)));
    outcome
}

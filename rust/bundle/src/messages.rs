//! `-fixupmessages` and `-failok`: what becomes of a build's messages.

use sheaf_diagnostics::{Class, Diagnostic, Diagnostics, Severity};
use sheaf_instructions::{Instructions, Reader};

use crate::rules::{Rule, Rules};

/// The messages as the user wants them: dropped, reworded, demoted or promoted.
pub fn apply_fixups(messages: Diagnostics, instructions: &Instructions) -> Diagnostics {
    let (reader, mut fixed_up) = (instructions.reader(), Diagnostics::new());
    let rules = Rules::loose(&reader, "-fixupmessages", &mut fixed_up);
    let tolerates_errors = reader.flag("-failok", &mut fixed_up);
    for mut message in messages {
        if let Some(rule) =
            rules.0.iter().find(|rule| applies(rule, &message)).filter(|rule| !rule.selector.is_negated())
        {
            let Some(fixed) = fix(message, rule, &reader, &mut fixed_up) else { continue };
            message = fixed;
        }
        if tolerates_errors && message.code.class() != Class::Fatal {
            message.severity = message.severity.min(Severity::Warning);
        }
        fixed_up.push(message);
    }
    fixed_up
}

fn applies(rule: &Rule, message: &Diagnostic) -> bool {
    let is_restricted_away = match rule.params.get("restrict:") {
        Some("error") => message.severity != Severity::Error,
        Some("warning") => message.severity != Severity::Warning,
        _ => false,
    };
    message.severity != Severity::Info
        && message.code.class() != Class::Fatal
        && !is_restricted_away
        && rule.selector.finds(&message.message)
}

fn fix(mut message: Diagnostic, rule: &Rule, reader: &Reader<'_>, out: &mut Diagnostics) -> Option<Diagnostic> {
    let replacement = rule.params.get("replace:");
    match rule.params.get("is:") {
        Some("error") if message.code.class() == Class::Advice => {}
        Some("error") => message.severity = Severity::Error,
        Some("warning") => message.severity = Severity::Warning,
        None if replacement.is_some() => {}
        _ => return None,
    }
    if let Some(replacement) = replacement {
        message.message = reader.clone().with_local("@", &message.message).expand(replacement, None, out);
    }
    Some(message)
}

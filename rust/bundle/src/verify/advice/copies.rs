//! Finds a dependency's classes that are copied in only because a wildcard for the project's own packages matches
//! them too. The bundle then holds, and may export, a second copy of another bundle's classes.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Selector;

use crate::origin::Blame;
use crate::stages::Composed;
use crate::{Library, package};

pub fn check(composed: &Composed<'_>, out: &mut Diagnostics) {
    let inputs = composed.inputs();
    let Some(own) = inputs.class_path.libraries().first() else { return };
    let by_wildcard = composed.content.copied.iter().filter_map(|copied| {
        let (instruction, clause) = copied.origin.clause()?;
        let pattern = clause.split(';').next().filter(|pattern| pattern.contains('*'))?;
        (!instruction.contains("onditional") && !clause.contains("from:=")).then_some((pattern, copied))
    });
    let by_wildcard: Vec<_> = by_wildcard.collect();
    let is_own = |name: &str| own.archive.is_folder() && own.archive.has_folder(&package::folder(name));
    let matches_own = |pattern: &str| {
        let mut packages = own.archive.folders().filter(|_| own.archive.is_folder()).map(package::of_folder);
        Selector::new(pattern).is_ok_and(|selector| packages.any(|name| selector.matches(&name)))
    };
    for group in by_wildcard.chunk_by(|a, b| a.0 == b.0) {
        // A jar that is no bundle can only be used by copying it, so that is no mistake.
        let exporter = |name| inputs.class_path.exporters(name).find(|library| !std::ptr::eq(*library, own));
        let copied_in = group.iter().map(|(_, copied)| copied.value.as_str()).filter(|name| !is_own(name));
        let copied_in: Vec<(&str, &Library)> = copied_in.filter_map(|name| Some((name, exporter(name)?))).collect();
        if let Some((name, library)) = copied_in.first().filter(|_| matches_own(group[0].0)) {
            let more =
                if copied_in.len() > 1 { format!(" and {} more packages", copied_in.len() - 1) } else { String::new() };
            let message = format!(
                "{} also copies {name}{more} from the bundle {} into this one",
                group[0].0,
                library.file_name()
            );
            let remedy = format!("Before the pattern, put !{name} to import it instead, or {name} to keep the copy.");
            out.push(Diagnostic::warning(Code::CopiedByWildcard, message).blame(&group[0].1.origin).remedy(remedy));
        }
    }
}

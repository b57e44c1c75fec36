//! What Declarative Services, Metatype and CDI have in common. This is no contributor of its own.

pub mod elements;
pub mod extensions;
pub mod services;
pub mod xml;

use std::sync::Arc;

use sheaf_classfile::Declaration;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Severity};
use sheaf_osgi::Clause;

use super::Context;
use crate::class::ScannedClass;
use crate::package;
use crate::rules::{Rule, Rules};

/// Whether the instruction `key` is set to nothing. Its family's options are then not read.
pub fn is_off(context: &Context<'_>, key: &str, out: &mut Diagnostics) -> bool {
    context.reader.get(key, out).is_some_and(|value| value.trim().is_empty())
}

/// The wanted classes that the instruction `key` selects, each with the rule that does, in the order of their
/// entries on Bundle-ClassPath.
pub fn selected<'a>(
    context: &Context<'a>,
    key: &str,
    is_wanted: impl Fn(&ScannedClass) -> bool,
    out: &mut Diagnostics,
) -> Vec<(&'a Arc<ScannedClass>, Rule)> {
    let wanted: Vec<_> =
        context.types.space.classes.values().filter(|class| is_wanted(class) && context.describes(class)).collect();
    if wanted.is_empty() {
        return Vec::new();
    }
    let rules = Rules::read_or(&context.reader, key, "*", out);
    let mut found: Vec<_> =
        wanted.into_iter().filter_map(|class| Some((class, rules.select(&class.name)?.clone()))).collect();
    found.sort_by_cached_key(|(class, _)| (root_of(context, class), package::class_file(&class.name)));
    found
}

/// The index of the entry of Bundle-ClassPath that holds a class.
pub fn root_of(context: &Context<'_>, class: &ScannedClass) -> Option<usize> {
    let file = package::class_file(&class.name);
    let mut roots = context.types.space.roots_with(sheaf_archive::folder_of(&file));
    roots.find(|(_, root)| root.files.contains_key(&file)).map(|(at, _)| at)
}

/// Hands each clause of an instruction to `accept`, and reports those that it refuses.
pub fn read_options(
    context: &Context<'_>,
    key: &str,
    expected: &str,
    mut accept: impl FnMut(&Clause) -> bool,
    out: &mut Diagnostics,
) {
    for clause in context.reader.merged(key, out).into_iter().filter(|clause| !accept(clause)) {
        let params: Vec<_> = clause.params.iter().map(ToString::to_string).collect();
        let message = format!(
            "Unrecognized {key} value {} with attributes {}, expected values are [{expected}]",
            clause.name,
            params.join(";")
        );
        let remedy = "Use one of those names; write a version as version;minimum=1.3.0.";
        out.push(Diagnostic::error(Code::UnknownOption, message).at(context.reader.place(key)).remedy(remedy));
    }
}

/// An error that only some versions give is a warning for the others.
pub fn error_if(is_error: bool, error: Diagnostic) -> Diagnostic {
    if is_error { error } else { Diagnostic { severity: Severity::Warning, ..error } }
}

/// A name as part of an entry's name. Nothing in it can leave the folder.
pub fn file_name(name: &str) -> String {
    name.replace(|c: char| !c.is_alphanumeric() && !"._-$".contains(c), "-")
}

/// A class or one of its members, as the culprit of a message.
pub fn culprit(class: &ScannedClass, member: Option<&Declaration>) -> String {
    match member {
        None => class.name.clone(),
        Some(member) if member.name == "<init>" => format!("the constructor of {}", class.name),
        Some(member) if member.descriptor.starts_with('(') => format!("{}.{}()", class.name, member.name),
        Some(member) => format!("{}.{}", class.name, member.name),
    }
}

/// Whether `class` is `supertype` or lies below it. `None` if a class on the way is missing.
pub fn is_subtype(context: &Context<'_>, class: &str, supertype: &str, out: &mut Diagnostics) -> Option<bool> {
    let mut names = indexmap::IndexSet::from([class.to_owned()]);
    let (mut done, mut is_complete) = (0, true);
    while supertype != "java.lang.Object" && !names.contains(supertype) {
        let Some(name) = names.get_index(done) else { return is_complete.then_some(false) };
        // A class of the JDK has no supertype outside it, and asking the JDK is slow.
        if name != "java.lang.Object" && (!package::is_java(name) || supertype.starts_with("java")) {
            let found = context.types.find(name, out);
            is_complete &= found.is_some();
            names.extend(found.iter().flat_map(|class| class.parent.iter().chain(&class.interfaces)).cloned());
        }
        done += 1;
    }
    Some(true)
}

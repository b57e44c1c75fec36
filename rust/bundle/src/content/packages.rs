//! Copying packages from the class path: Private-Package, `-includepackage` and Export-Package.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::{Reader, Selector};

use super::{Content, Files};
use crate::origin::Blame;
use crate::rules::{Rule, Rules, listed};
use crate::{ClassPath, Fact, Inputs, Library, hash_order, package};

/// A folder of the class path, and the libraries that have files in it.
struct Candidate<'a> {
    package: String,
    folder: &'a str,
    libraries: Vec<&'a Library>,
}

/// Copies what the instructions select. Private clauses come first, and a negation also keeps a package from later ones.
pub fn copy(files: Files, inputs: Inputs<'_>, reader: &Reader<'_>, out: &mut Diagnostics) -> Content {
    let Inputs { class_path, dialect, .. } = inputs;
    let (private, exported) = (private_rules(reader, out), Rules::read(reader, "Export-Package", out));
    if class_path.libraries().is_empty() && !(private.is_empty() && exported.is_empty()) {
        let message = "Classpath is empty. Private-Package, -privatepackage, and Export-Package can only expand from the \
                       classpath when there is one";
        out.push(
            Diagnostic::warning(Code::EmptyClassPath, message)
                .remedy("Add sources or a dependency to the project.")
                .on_command_line("Name the folder of the classes, and the jars that they need, with -c."),
        );
    }
    let mut content = Content { files, ..Content::default() };
    let mut candidates = candidates(class_path, &[&private, &exported]);
    if !dialect.sorts_copied_packages {
        let folders: BTreeSet<_> = class_path.libraries().iter().flat_map(|it| it.archive.folders()).collect();
        let buckets = hash_order::grown(hash_order::DEFAULT_BUCKETS, folders.len());
        candidates.sort_by_cached_key(|candidate| hash_order::bucket(candidate.folder, buckets));
    }
    let unused = copy_selected(&private, &mut candidates, class_path, reader, &mut content, out);
    if let Some(first) = unused.first() {
        let what = if dialect.words_unused_privatepackage {
            "-privatepackage instructions "
        } else {
            "Private-Package instructions"
        };
        let message = format!("Unused {what}, no such package(s) on the class path: {}", listed(&unused));
        let remedy = "Correct or remove the pattern, or mark it with optional:=true.";
        let warning = Diagnostic::warning(Code::UnusedPrivatePackage, message).blame(&first.origin).remedy(remedy);
        out.push(
            warning.on_command_line("Name the package's folder or jar with -c, or correct or remove the pattern."),
        );
    }
    copy_selected(&exported, &mut candidates, class_path, reader, &mut content, out);
    content
}

/// `Private-Package: !*` keeps every package from Export-Package too, so bnd writes a bundle without classes. That
/// stands if the classes come from elsewhere; otherwise the exports are copied after all.
pub fn copy_exports_if_hollow(
    class_path: &ClassPath,
    reader: &Reader<'_>,
    content: &mut Content,
    out: &mut Diagnostics,
) {
    let holds_code =
        |name: &String| name != "module-info.class" && [".class", ".jar"].iter().any(|end| name.ends_with(end));
    if matches!(&private_rules(reader, out).0[..], [only] if only.selector.text() == "!*")
        && !content.files.keys().any(holds_code)
    {
        let exported = Rules::read(reader, "Export-Package", out);
        copy_selected(&exported, &mut candidates(class_path, &[&exported]), class_path, reader, content, out);
    }
}

fn private_rules(reader: &Reader<'_>, out: &mut Diagnostics) -> Rules {
    let mut rules = Rules::read(reader, "Private-Package", out).then(Rules::decorated(reader, "-privatepackage", out));
    if reader.flag("-undertest", out) {
        rules = rules.then(Rules::read_or(reader, "-testpackages", "test;presence:=optional", out));
    }
    rules.then(Rules::decorated(reader, "-includepackage", out))
}

/// The folders that a rule may match, in class path order.
fn candidates<'a>(class_path: &'a ClassPath, rules: &[&Rules]) -> Vec<Candidate<'a>> {
    // Most builds name every package, and then the dependencies' other folders need no look.
    let wanted =
        rules.iter().flat_map(|rules| &rules.0).map(|rule| rule.selector.literal().map(|name| name.replace('/', ".")));
    let named: Option<BTreeSet<String>> = wanted.collect();
    let mut folders: IndexMap<&str, Candidate<'a>, FxBuildHasher> = IndexMap::default();
    for library in class_path.libraries() {
        for folder in library.archive.folders() {
            let package = package::of_folder(folder);
            if named.as_ref().is_none_or(|named| named.contains(&package)) {
                folders
                    .entry(folder)
                    .or_insert(Candidate { package, folder, libraries: Vec::new() })
                    .libraries
                    .push(library);
            }
        }
    }
    folders.into_values().collect()
}

/// Returns the rules that had no effect.
fn copy_selected<'r>(
    rules: &'r Rules,
    candidates: &mut Vec<Candidate<'_>>,
    class_path: &ClassPath,
    reader: &Reader<'_>,
    content: &mut Content,
    out: &mut Diagnostics,
) -> Vec<&'r Rule> {
    let with_sources = reader.flag("-sources", out);
    let may_take = |rule: &Rule, name: &str| !(rule.selector.is_any() && package::is_metadata(name));
    let (mut unused, mut seen) = (Vec::new(), BTreeSet::new());
    for (rule, matched) in rules.share(candidates, |candidate| &candidate.package, may_take) {
        let mut is_used = rule.selector.is_negated() && !matched.is_empty();
        let from = rule.params.get("from:").and_then(|pattern| out.ok(Selector::new(pattern)));
        for mut candidate in matched {
            if rule.selector.is_negated() {
                let is_own = candidate.libraries.iter().any(|library| library.is_own());
                content.refused.extend(is_own.then(|| Fact::new(candidate.package, rule.origin.clone())));
                continue;
            }
            candidate
                .libraries
                .retain(|it| from.as_ref().is_none_or(|from| from.matches(&it.label) != from.is_negated()));
            if !candidate.libraries.is_empty() {
                for (library, replaces) in sources_of(&candidate, rule, class_path, out) {
                    copy_folder(library, candidate.folder, replaces, with_sources, &mut content.files);
                }
                content.copied.push(Fact::new(candidate.package, rule.origin.clone()));
                is_used = true;
            }
        }
        let is_repeat = !seen.insert(rule.selector.text());
        if !(is_used || is_repeat || rule.is_optional() || rule.selector.is_any()) {
            unused.push(rule);
        }
    }
    unused
}

/// The libraries to copy a package from under its `-split-package:`, and whether each replaces earlier files.
fn sources_of<'a>(
    candidate: &Candidate<'a>,
    rule: &Rule,
    class_path: &ClassPath,
    out: &mut Diagnostics,
) -> Vec<(&'a Library, bool)> {
    let strategy = rule.params.get("-split-package:").unwrap_or_default();
    let names = |libraries: &mut dyn Iterator<Item = &Library>| {
        libraries.map(|library| format!("Jar:{}", library.name)).collect::<Vec<_>>().join(", ")
    };
    if candidate.libraries.len() > 1 && !matches!(strategy, "merge-first" | "merge-last" | "first") {
        let message = format!(
            "Split package, multiple jars provide the same package:{}\n\
             Use Import/Export Package directive -split-package:=(merge-first|merge-last|error|first) to get rid of this warning\n\
             Package found in   [{}]\nClass path         [{}]",
            candidate.folder,
            names(&mut candidate.libraries.iter().copied()),
            names(&mut class_path.libraries().iter()),
        );
        let severity = if strategy == "error" { Diagnostic::error } else { Diagnostic::warning };
        out.push(severity(Code::SplitPackage, message).blame(&rule.origin));
    }
    let count = if strategy == "first" { 1 } else { candidate.libraries.len() };
    candidate.libraries[..count].iter().map(|library| (*library, strategy == "merge-last")).collect()
}

pub fn copy_folder(library: &Library, folder: &str, replaces: bool, with_sources: bool, files: &mut Files) {
    let sources = with_sources.then(|| library.archive.files_in(&format!("OSGI-OPT/src/{folder}")));
    for (name, resource) in library.archive.files_in(folder).chain(sources.into_iter().flatten()) {
        if replaces {
            files.insert(name.to_owned(), resource);
        } else {
            files.entry(name.to_owned()).or_insert(resource);
        }
    }
}

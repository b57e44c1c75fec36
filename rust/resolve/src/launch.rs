//! All that a launcher needs to start a bndrun.

use std::path::{Path, PathBuf};

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, print_header, split_list};

use crate::bndrun::Bndrun;
use crate::repository::Repository;
use crate::{resolution, runbundles, system};

/// What bnd's launcher honours and Sheaf's does not, each with a remedy.
const IGNORED: [(&str, &str); 5] = [
    ("-runjdb", "Give the JVM's -agentlib:jdwp in -runvm."),
    ("-runtrace", "Use the framework's own log, through -runproperties."),
    ("-runtimeout", "Stop the framework from a bundle."),
    ("-runframeworkrestart", "Start the goal again."),
    ("-runframework", "Name a framework in -runfw."),
];

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Launch {
    pub framework: String,
    /// Each bundle's file with its start level, in the order to install them.
    pub bundles: Vec<(String, u32)>,
    /// More jars for the JVM's class path.
    pub path: Vec<String>,
    pub properties: Vec<(String, String)>,
    pub environment: Vec<(String, String)>,
    pub jvm_arguments: Vec<String>,
    pub arguments: Vec<String>,
    /// The clauses of `-plugin` that may be launchers.
    pub plugins: Vec<Clause>,
}

/// What a launcher needs to start `-runbundles`, or a fresh resolution if there are none or `-resolve` asks for one.
pub fn launch(run: &Bndrun, repository: &Repository, storage: &Path, out: &mut Diagnostics) -> Option<Launch> {
    let (reader, offered) = (run.reader(), repository.for_run(run, out));
    out.extend(IGNORED.iter().filter(|(key, _)| reader.has(key)).map(|(key, remedy)| run.ignored(key, key, remedy)));
    let unnamed = || {
        let error = Diagnostic::error(Code::MissingBundle, "The bndrun names no framework").at(run.place("-runfw"));
        Err(error.remedy("Add -runfw: org.apache.felix.framework or org.eclipse.osgi, and make it a dependency."))
    };
    let framework = system::framework(run, &offered, out).unwrap_or_else(unnamed);
    let framework = out.ok(framework)?.location;
    let mut bundles = Vec::new();
    let listed = runbundles::listed(run, out);
    if listed.is_empty() || run.resolves_afresh(out) {
        bundles.extend(
            resolution::resolve_any(run, repository, out)?.entries.into_iter().map(|it| (it.location, it.clause)),
        );
    } else {
        for clause in listed {
            let found = run.find_all("-runbundles", std::slice::from_ref(&clause), &offered, out).pop();
            bundles.extend(found.map(|bundle| (bundle.location, clause)));
        }
    }
    bundles.retain(|(location, _)| *location != framework);
    let (bundles, top) = with_levels(run, bundles, out);

    let path = run.find_all("-runpath", &run.merged("-runpath", out), &offered, out);
    let mut packages = run.merged("-runsystempackages", out);
    let mut capabilities = run.merged("-runsystemcapabilities", out);
    for jar in &path {
        let headers = out.ok(crate::repository::headers(Path::new(&jar.location))).unwrap_or_default();
        packages.extend(sheaf_osgi::parse_header(headers.get("Export-Package").unwrap_or_default()).0);
        capabilities.extend(sheaf_osgi::parse_header(headers.get("Provide-Capability").unwrap_or_default()).0);
    }
    let storage = own_storage(run, out).unwrap_or_else(|| storage.to_owned());
    let defaults = [
        ("storage", storage.display().to_string()),
        ("storage.clean", if reader.flag("-runkeep", out) { "none" } else { "onFirstInit" }.to_owned()),
        ("startlevel.beginning", top.to_string()),
        ("system.packages.extra", print_header(&packages)),
        ("system.capabilities.extra", print_header(&capabilities)),
    ];
    let defaults = defaults.into_iter().filter(|(_, value)| !value.is_empty());
    let defaults = defaults.map(|(key, value)| (format!("org.osgi.framework.{key}"), value));
    let launch = Launch {
        framework,
        bundles,
        path: path.into_iter().map(|jar| jar.location).collect(),
        properties: defaults.chain(pairs(&reader.merged_text("-runproperties", out))).collect(),
        environment: pairs(&reader.merged_text("-runenv", out)),
        jvm_arguments: arguments(&reader.merged_text("-runvm", out)),
        arguments: arguments(&reader.merged_text("-runprogramargs", out)),
        plugins: run.merged("-plugin", out).into_iter().filter(|it| !it.name.starts_with("aQute.")).collect(),
    };
    (!out.has_errors()).then_some(launch)
}

/// The framework empties its storage, so that must not be where the project is.
fn own_storage(run: &Bndrun, out: &mut Diagnostics) -> Option<PathBuf> {
    let written = run.reader().get("-runstorage", out).filter(|it| !it.trim().is_empty())?;
    let storage = run.folder().join(&written);
    if storage.canonicalize().is_ok_and(|storage| run.file.canonicalize().is_ok_and(|it| it.starts_with(storage))) {
        let fault = "the framework would empty that folder, and the bndrun lies in it";
        out.push(run.invalid("-runstorage", &Clause::bare(&written), fault).remedy("Name a folder of its own."));
    }
    Some(storage)
}

/// A bundle without a level starts after those that have one. Also returns the level that the framework goes to.
fn with_levels(run: &Bndrun, bundles: Vec<(String, Clause)>, out: &mut Diagnostics) -> (Vec<(String, u32)>, u32) {
    let mut levels = Vec::new();
    for (location, clause) in bundles {
        out.ok(sheaf_archive::refuse_special(Path::new(&location)));
        if !Path::new(&location).exists() {
            out.push(run.missing("-runbundles", &clause, &format!("{location} is no local file")));
        }
        let invalid = || run.invalid("-runbundles", &clause, "a start level is a number from 1 to 1,000,000");
        let number = |text: &str| text.parse().ok().filter(|level| (1..=1_000_000).contains(level)).ok_or_else(invalid);
        levels.push((location, clause.params.get("startlevel").and_then(|text| out.ok(number(text)))));
    }
    let top: u32 = levels.iter().filter_map(|(_, level)| *level).max().unwrap_or(0) + 1;
    (levels.into_iter().map(|(location, level)| (location, level.unwrap_or(top))).collect(), top)
}

pub fn pairs(text: &str) -> Vec<(String, String)> {
    let pair = |item: &str| {
        let (key, value) = item.split_once('=').unwrap_or((item, ""));
        (key.trim().to_owned(), unquoted(value.trim()).to_owned())
    };
    split_list(text).into_iter().map(pair).collect()
}

fn unquoted(text: &str) -> &str {
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}

/// Commas and blanks separate, unless they stand in quotes.
fn arguments(text: &str) -> Vec<String> {
    let (mut all, mut word, mut quote) = (Vec::new(), None::<String>, None);
    for c in text.chars() {
        match quote {
            Some(open) if c == open => quote = None,
            None if c == ',' || c.is_whitespace() => all.extend(word.take()),
            None if c == '"' || c == '\'' => {
                quote = Some(c);
                word.get_or_insert_default();
            }
            _ => word.get_or_insert_default().push(c),
        }
    }
    all.extend(word);
    all
}

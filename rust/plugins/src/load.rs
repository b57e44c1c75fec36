//! Having the JVM load the classes that `-plugin` names.

use std::path::{Path, PathBuf};

use once_cell::unsync::OnceCell;
use sheaf_archive::refuse_special;
use sheaf_bundle::hooks::{Collected, Editable};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Reader;
use sheaf_osgi::{Clause, split_list};
use sheaf_platform::{Rows, row};

use crate::link::{Link, Reply};

const PATH: &str = "-pluginpath";

/// The jars and folders that hold plugins, beside those that the JVM's side knows.
pub fn plugin_path(reader: &Reader<'_>, base: &Path, out: &mut Diagnostics) -> Vec<PathBuf> {
    let written = reader.merged(PATH, out).into_iter().map(|clause| (PATH, clause.name));
    let plugins = reader.merged("-plugin", out);
    let own = plugins.iter().filter_map(|clause| clause.params.get("path:")).flat_map(split_list);
    let mut path = Vec::new();
    for (key, name) in written.chain(own.map(|name| ("-plugin", name.to_owned()))) {
        let file = base.join(&name);
        if file.exists() {
            let checked = refuse_special(&file).map_err(|error| Diagnostic::from(error).at(reader.place(key)));
            path.extend(out.ok(checked).map(|()| file));
        } else {
            let remedy = "Make the plugin a dependency of the <plugin> that builds the bundle. Sheaf downloads nothing from url.";
            let message = format!("No such file {name} from {key}");
            let error = Diagnostic::error(Code::MissingPlugin, message).at(reader.place(key)).remedy(remedy);
            out.push(
                error.on_command_line(
                    "Correct the path, which starts at the bnd file's folder. Sheaf downloads nothing.",
                ),
            );
        }
    }
    path
}

pub fn all(link: &Link<'_>, named: &[Clause], reader: &Reader<'_>, seed: &mut Collected<'_>, out: &mut Diagnostics) {
    let (bndlib, place) = (OnceCell::new(), reader.place("-plugin"));
    for clause in named {
        let reply = one(link, clause, &bndlib, seed, out);
        let fault = reply.map_or_else(Some, |reply| fault(&reply, clause, reader));
        out.extend(fault.map(|fault| fault.at(place.clone())));
    }
    let reply = link.converse(&["start"], Rows::new(), link.view("the plugins", seed.draft()), out);
    let fault = out.ok(reply).filter(|reply| reply.kind() == "threw").map(|reply| reply.thrown("A plugin failed:"));
    out.extend(fault.map(|fault| fault.at(place)));
}

/// bndlib is fetched only for a class that is there and is none of Sheaf's plugins.
fn one(
    link: &Link<'_>,
    clause: &Clause,
    bndlib: &OnceCell<Result<Vec<PathBuf>, Diagnostic>>,
    seed: &mut Collected<'_>,
    out: &mut Diagnostics,
) -> Result<Reply, Diagnostic> {
    let name = clause.name.as_str();
    let mut rows: Rows = clause.params.iter().map(|param| row(&["attribute", &param.key, &param.value])).collect();
    let reply = link.converse(&["load", name], rows.clone(), link.view(name, seed.draft()), out)?;
    // This reply names a class that needs bndlib.
    if reply.kind() != "bndlib" {
        return Ok(reply);
    }
    let jars = bndlib.get_or_init(|| sheaf_bundle::bndlib(link.platform, seed.instructions.setting()));
    rows.extend(jars.clone()?.iter().map(|jar| row(&["bndlib", &jar.to_string_lossy()])));
    link.converse(&["load-bndlib", name], rows, link.view(name, seed.draft()), out)
}

fn fault(reply: &Reply, clause: &Clause, reader: &Reader<'_>) -> Option<Diagnostic> {
    let name = &clause.name;
    let missing = |message: String| {
        let remedy = "Check the name, and add the jar that holds it to the <dependencies> of the <plugin> that builds the bundle.";
        Diagnostic::error(Code::MissingPlugin, message)
            .remedy(remedy)
            .on_command_line("Check the name, and add the jar or folder that holds it to -pluginpath.")
    };
    match (reply.kind(), clause.params.get("command:")) {
        // A plugin with `command:` is needed only by a build that uses one of those instructions.
        ("missing", Some(commands)) => {
            let used = split_list(commands).into_iter().find(|command| reader.has(command))?;
            Some(missing(format!("Missing plugin for command {used}")).culprit(name))
        }
        ("missing", None) => Some(missing(format!("Failed to load plugin {name}: there is no such class"))),
        ("threw", _) => Some(reply.thrown(&format!("Failed to load plugin {name}:"))),
        ("unsupported", _) => Some(
            Diagnostic::error(
                Code::Unsupported,
                format!("Sheaf does not run the plugin {name} as a {}", reply.cell(1)),
            )
            .remedy("Build this module with the replaced plugin: under the extension, set its property sheaf.extension to false.")
            .on_command_line("Build this bundle with bnd."),
        ),
        _ => None,
    }
}

//! Packages that reach the bundle without an import: through its host, or through Require-Bundle.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, VersionRange};

use crate::contributors::Context;
use crate::{Fact, Library, Origin, package};

pub struct Covered<'a> {
    host: Option<Fact<&'a Library>>,
    required: Vec<Fact<&'a Library>>,
}

impl<'a> Covered<'a> {
    pub fn find(context: &Context<'a>, out: &mut Diagnostics) -> Self {
        let mut libraries = |header: &str, count: usize| -> Vec<_> {
            let clauses = context.reader.clauses(header, out);
            let found = |clause: &Clause| {
                let origin = Origin::instruction(&context.reader, header, clause.to_string());
                Some(Fact::new(library(context, header, clause, out)?, origin))
            };
            clauses.iter().take(count).filter_map(found).collect()
        };
        let dialect = context.inputs.dialect;
        Self {
            host: if dialect.skips_host_packages { libraries("Fragment-Host", 1).pop() } else { None },
            required: if dialect.skips_required_packages {
                libraries("Require-Bundle", usize::MAX)
            } else {
                Vec::new()
            },
        }
    }

    /// The clause through which a package reaches the bundle.
    pub fn by(&self, name: &str) -> Option<&Origin> {
        let host = self.host.as_ref().filter(|host| brings(host.value, name));
        host.or_else(|| self.required.iter().find(|it| it.value.export(name).is_some())).map(|it| &it.origin)
    }
}

/// bnd takes every folder above the host's files for a package of the host. That is safe only if the host imports it.
fn brings(host: &Library, name: &str) -> bool {
    let folder = package::folder(name);
    let is_below = |other: &str| other.strip_prefix(&folder).is_some_and(|rest| rest.starts_with('/'));
    host.archive.has_folder(&folder)
        || (host.archive.folders().any(is_below) && host.clauses("Import-Package").iter().any(|it| it.name == name))
}

fn library<'a>(context: &Context<'a>, header: &str, clause: &Clause, out: &mut Diagnostics) -> Option<&'a Library> {
    let range = clause.params.get("bundle-version").and_then(VersionRange::parse);
    let libraries = context.inputs.class_path.libraries().iter();
    let mut named = libraries.filter(|library| library.symbolic_name().as_ref() == Some(&clause.name));
    let found = named.clone().find(|library| range.as_ref().is_none_or(|it| it.contains(&library.version())));
    if found.is_none() && clause.name != "system.bundle" {
        let params = &clause.params;
        let message =
            format!("Host {}={params} for this fragment/require bundle cannot be found on the classpath", clause.name);
        let warning =
            Diagnostic::warning(Code::MissingBundle, message).culprit(header).at(context.reader.place(header));
        out.push(match named.next() {
            Some(other) => warning.remedy(format!(
                "The class path has its version {}. Let bundle-version admit that, or build against another.",
                other.version()
            )),
            None => warning
                .remedy("Add that bundle as a dependency, so that its packages are not imported as well.")
                .on_command_line("Name that bundle with -c, so that its packages are not imported as well."),
        });
    }
    found
}

//! Packages that reach the bundle without an import: through its host, or through Require-Bundle.

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, VersionRange};

use crate::contributors::Context;
use crate::{Library, package};

pub struct Covered<'a> {
    host: Option<&'a Library>,
    required: Vec<&'a Library>,
}

impl<'a> Covered<'a> {
    pub fn find(context: &Context<'a>, out: &mut Diagnostics) -> Self {
        let mut libraries = |header: &str, count: usize| -> Vec<_> {
            let clauses = context.reader.clauses(header, out);
            clauses.iter().take(count).filter_map(|clause| library(context, header, clause, out)).collect()
        };
        Self { host: libraries("Fragment-Host", 1).pop(), required: libraries("Require-Bundle", usize::MAX) }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.host.is_some_and(|host| host.archive.has_folder(&package::folder(name)))
            || self.required.iter().any(|library| library.export(name).is_some())
    }
}

fn library<'a>(context: &Context<'a>, header: &str, clause: &Clause, out: &mut Diagnostics) -> Option<&'a Library> {
    let range = clause.params.get("bundle-version").and_then(VersionRange::parse);
    let found = context.inputs.class_path.libraries().iter().find(|library| {
        library.symbolic_name().as_ref() == Some(&clause.name)
            && range.as_ref().is_none_or(|it| it.contains(&library.version()))
    });
    if found.is_none() && clause.name != "system.bundle" {
        let params = clause.params.iter().map(ToString::to_string).collect::<Vec<_>>().join(";");
        let message =
            format!("Host {}={params} for this fragment/require bundle cannot be found on the classpath", clause.name);
        let remedy = "Add that bundle as a dependency, so that its packages are not imported as well.";
        out.push(
            Diagnostic::warning("missing-bundle", message)
                .culprit(header)
                .at(context.reader.place(header))
                .remedy(remedy),
        );
    }
    found
}

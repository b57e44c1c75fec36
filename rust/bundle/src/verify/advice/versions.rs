//! Finds an import whose range comes from one dependency while another exports the package at a version outside it.
//! The order of the dependencies then decides where the bundle resolves.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Version, VersionRange, clean_version};

use crate::origin::Blame;
use crate::wiring::Policy;
use crate::{Inputs, Wiring};

pub fn check(inputs: Inputs<'_>, wiring: &Wiring, out: &mut Diagnostics) {
    let mut reported = Vec::new();
    for import in wiring.imports.iter().filter(|import| wiring.export(&import.clause.name).is_none()) {
        let name = &import.clause.name;
        let Some(chosen) = import.range.as_ref().filter(|range| range.policy != Policy::Written) else { continue };
        let Some(range) = import.clause.params.get("version").and_then(VersionRange::parse) else { continue };
        let mut exporters = inputs.class_path.exporters(name).filter_map(|library| {
            Some((library.file_name(), Version::parse(&clean_version(library.export(name)?.get("version")?))?))
        });
        if let Some((first, _)) = exporters.next()
            && let Some((other, version)) = exporters.find(|(_, version)| !range.contains(version))
            && !reported.contains(&(first.clone(), other.clone()))
        {
            let message = format!("{name} is exported as {} by {first} and as {version} by {other}", chosen.exported);
            let remedy = "The first decides the import's range. Exclude the other dependency, or write the range in Import-Package.";
            let warning = Diagnostic::warning(Code::ConflictingExports, message).blame(&import.cause()).remedy(remedy);
            out.push(warning.on_command_line("Leave the second jar out of -c, or write the range in Import-Package."));
            reported.push((first, other));
        }
    }
}

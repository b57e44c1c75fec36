//! `-pedantic`: finds imports that a dependency holds and that still have no range, so that any version would do.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use crate::origin::Blame;
use crate::{Inputs, Wiring, package};

pub fn check(inputs: Inputs<'_>, wiring: &Wiring, out: &mut Diagnostics) {
    if !inputs.instructions.reader().flag("-pedantic", out) {
        return;
    }
    let is_held = |name: &str| inputs.class_path.holders(&package::folder(name)).next().is_some();
    let open: Vec<_> =
        wiring.imports.iter().filter(|it| !it.clause.params.has("version") && is_held(&it.clause.name)).collect();
    if let Some(first) = open.first() {
        let names: Vec<_> = open.iter().map(|import| import.clause.name.as_str()).collect();
        let warning = Diagnostic::warning(
            Code::UnversionedImport,
            format!("Imports that lack version ranges: [{}]", names.join(", ")),
        );
        out.push(warning.blame(&first.cause()).remedy("Write their ranges in Import-Package."));
    }
}

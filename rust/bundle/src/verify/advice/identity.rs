//! Finds a symbolic name or version that is set and comes out empty, as when a plugin that fills it in did not run.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use crate::Inputs;

const CONSEQUENCES: [(&str, &str); 2] =
    [("Bundle-SymbolicName", "no framework installs the bundle"), ("Bundle-Version", "the bundle has the version 0")];

pub fn check(inputs: Inputs<'_>, out: &mut Diagnostics) {
    let reader = inputs.instructions.reader();
    for (header, consequence) in CONSEQUENCES {
        // The manifest stage has reported what is wrong with its macros.
        if reader.get(header, &mut Diagnostics::new()).is_some_and(|value| value.trim().is_empty()) {
            out.push(
                Diagnostic::warning(Code::EmptyIdentity, format!("{header} is empty, so {consequence}"))
                    .at(reader.place(header))
                    .remedy("Give it a value, or remove it to get the project's. A property in it may be unset.")
                    .on_command_line("Give it a value, or remove it. A property in it may be unset."),
            );
        }
    }
}

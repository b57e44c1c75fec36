//! What only a bnd file that is built for itself can say.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Instructions;

/// bnd's command line acts on these, and needs a workspace for it.
pub fn check_workspace_instructions(instructions: &Instructions, out: &mut Diagnostics) {
    let reader = instructions.reader();
    for (key, remedy) in [
        ("-buildpath", "Name the jars with --class-path, or in -classpath."),
        ("-sub", "Build each of those files, with -include for what they share."),
    ] {
        if !reader.merged_text(key, out).trim().is_empty() {
            let message = format!("Sheaf does not act on {key}, which belongs to a bnd workspace");
            out.push(Diagnostic::warning(Code::Unsupported, message).at(reader.place(key)).remedy(remedy));
        }
    }
}

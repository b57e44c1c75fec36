use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sheaf_archive::Archive;
use sheaf_diagnostics::Diagnostic;
use sheaf_diff::{Change, Difference};

use super::Context;
use crate::answer::Answer;
use crate::console::Colour;
use crate::options;

/// Compare two bundles by meaning
///
/// The order of entries, clauses and attributes, the spelling of versions, times, compression, the layout of XML and
/// the names of tools do not count. The exit code is 1 if they differ.
#[derive(Args)]
#[command(after_help = "Examples:\n  sheaf diff shop-1.2.2.jar shop-1.2.3.jar")]
pub struct Diff {
    /// A jar, or the folder of an unpacked one
    #[arg(value_parser = options::existing)]
    before: PathBuf,
    /// The same
    #[arg(value_parser = options::existing)]
    after: PathBuf,
}

impl Diff {
    pub fn run(self, context: &Context<'_>) -> Result<Answer, Diagnostic> {
        context.console.doing("Comparing the entries");
        let differences = sheaf_diff::diff(&Archive::open(&self.before)?, &Archive::open(&self.after)?)?;
        let line = |difference: &Difference| {
            let colour = match difference.change {
                Change::Added => Colour::Green,
                Change::Removed => Colour::Red,
                Change::Changed => Colour::Yellow,
            };
            context.console.paint(colour, &difference.to_string()) + "\n"
        };
        let text =
            if differences.is_empty() { "identical\n".to_owned() } else { differences.iter().map(line).collect() };
        Ok(Answer::new(text, json!({ "differences": differences })).finding(!differences.is_empty()))
    }
}

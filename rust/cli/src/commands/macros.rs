use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sheaf_diagnostics::Diagnostics;

use super::Context;
use crate::answer::Answer;
use crate::options::{self, Settings};

/// Expand bnd's macros
#[derive(Args)]
#[command(after_help = "\
Examples:
  sheaf macro 'range;[==,+);1.2.3'
  sheaf macro -f shop.bnd 'Shop ${Bundle-Version}'")]
pub struct Macro {
    /// A text with macros, or one macro without its ${ and }
    #[arg(required = true)]
    texts: Vec<String>,
    /// A bnd file whose properties the macros see
    #[arg(short, long, value_parser = options::bnd_file)]
    file: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

impl Macro {
    pub fn run(self, context: &Context<'_>) -> Answer {
        let mut out = Diagnostics::new();
        let instructions = self.settings.setup(self.file.as_deref(), context.java).instructions(&mut out);
        let expand = |text: &String| {
            // A macro's name ends at a semicolon, and holds no blank or macro.
            let is_bare = !text.split(';').next().unwrap_or_default().contains(['$', ' ']);
            let text = if is_bare { format!("${{{text}}}") } else { text.clone() };
            instructions.reader().expand(&text, None, &mut out)
        };
        let values: Vec<_> = self.texts.iter().map(expand).collect();
        Answer::new(values.join("\n") + "\n", json!({ "values": values })).finding(!out.is_empty()).with(out)
    }
}

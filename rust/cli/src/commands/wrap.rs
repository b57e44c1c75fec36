use std::path::PathBuf;

use clap::Args;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_standalone::Identity;

use super::{Context, build};
use crate::answer::Answer;
use crate::options::{self, Settings};

/// Make a bundle of a plain jar
///
/// Unless instructions say otherwise, every package is exported and every import is optional.
#[derive(Args)]
#[command(after_help = "\
Examples:
  sheaf wrap lib/ledger-2.1.jar
  sheaf wrap ledger.jar --name org.ledger --version 2.1 -D 'Import-Package=*' -c lib/slf4j-api.jar -o bundles/")]
pub struct Wrap {
    #[arg(value_parser = options::existing)]
    jar: PathBuf,
    /// The bundle or its folder [default: NAME-VERSION.jar]
    #[arg(short, long, value_parser = options::absolute)]
    output: Option<PathBuf>,
    /// The symbolic name [default: the jar's Automatic-Module-Name, or from its file's name]
    #[arg(long, visible_alias = "bsn")]
    name: Option<String>,
    /// The version [default: from the file's name, or the jar's Implementation-Version]
    #[arg(long)]
    version: Option<String>,
    /// A bnd file with further instructions
    #[arg(short, long, value_parser = options::bnd_file)]
    file: Option<PathBuf>,
    /// Wrap a jar that is a bundle already
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    settings: Settings,
}

impl Wrap {
    pub fn run(self, context: &Context<'_>) -> Result<Answer, Diagnostic> {
        let (setup, mut out) = (self.settings.setup(self.file.as_deref(), context.java), Diagnostics::new());
        let identity = Identity { name: self.name, version: self.version, replaces: self.force };
        let setup = sheaf_standalone::wrapping(setup, &self.jar, identity, &mut out)?;
        let instructions = setup.instructions(&mut out);
        let jar = build::write(&setup, instructions, self.output.as_deref(), context, &mut out);
        Ok(build::answer(jar.as_deref()).with(out))
    }
}

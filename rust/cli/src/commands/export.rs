use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sheaf_application::{Executable, copy_bundles};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_resolve::Choice;

use super::Context;
use crate::answer::Answer;
use crate::bndrun::BndrunArguments;
use crate::options;

/// Pack the application of a .bndrun file into one executable jar
///
/// The jar has the framework, the bundles of -runbundles and a launcher, and starts with java -jar. It chooses among
/// the given bundles and the indexes that -standalone names.
#[derive(Args)]
#[command(after_help = "\
Examples:
  sheaf export shop.bndrun -b lib -o dist/shop.jar
  sheaf export shop.bndrun -b lib --resolve --bundles-only -o dist/bundles")]
pub struct Export {
    #[command(flatten)]
    bndrun: BndrunArguments,
    /// The jar or its folder, or with --bundles-only the bundles' folder [default: the bndrun's name]
    #[arg(short, long, value_parser = options::absolute)]
    output: Option<PathBuf>,
    /// Take the bundles that -runrequires needs, instead of those in -runbundles
    #[arg(long)]
    resolve: bool,
    /// Only copy the bundles into a folder
    #[arg(long)]
    bundles_only: bool,
    /// The time of the jar's entries [default: 1 February 1980]
    #[arg(long, value_name = "TIME", env = "SOURCE_DATE_EPOCH", value_parser = options::timestamp)]
    timestamp: Option<i64>,
}

impl Export {
    pub fn run(self, context: &Context<'_>) -> Answer {
        let mut out = Diagnostics::new();
        context.console.doing("Exporting");
        let files = self.export(context, &mut out).unwrap_or_default();
        Answer::files(&files, json!({ "files": files })).with(out)
    }

    fn export(&self, context: &Context<'_>, out: &mut Diagnostics) -> Option<Vec<PathBuf>> {
        let (run, repository) = self.bndrun.read(context.java, out)?;
        let resolution = if self.resolve { Some(sheaf_resolve::resolve(&run, &repository, out)?) } else { None };
        let choice = resolution.as_ref().map_or(Choice::Listed, |it| Choice::Resolved(&it.entries));
        let here = std::env::current_dir().unwrap_or_default();
        if self.bundles_only {
            let bundles = sheaf_resolve::run_bundles(&run, &repository, choice, out)?;
            let copied = copy_bundles(&bundles, self.output.as_ref().unwrap_or(&here.join(run.name())), out);
            return out.ok(copied);
        }
        let executable = Executable::plan(&run, &repository, choice, out).filter(|_| !out.has_errors())?;
        let launcher = out.ok(context.java.launcher(executable.framework()).map_err(|cause| {
            Diagnostic::error(Code::MissingJdk, format!("Cannot make the launcher: {cause}"))
                .remedy("It is compiled once, and needs a JDK and a framework for OSGi 4.3 or later.")
        }))?;
        let output = self.output.as_ref().unwrap_or(&here);
        let is_folder = output.is_dir() || output.to_string_lossy().ends_with(std::path::is_separator);
        let file = if is_folder { output.join(format!("{}.jar", run.name())) } else { output.clone() };
        // A jar on offer may have the bndrun's name.
        out.ok(sheaf_output::refuse_input(&file, &repository.files()))?;
        let written = executable.write(&file, &launcher, self.timestamp, out);
        out.ok(written).map(|()| vec![file])
    }
}

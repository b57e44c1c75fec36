use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;
use sheaf_archive::normalize;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::Instructions;
use sheaf_standalone::Setup;

use super::Context;
use crate::answer::Answer;
use crate::options::{self, Settings};

/// Build a bundle from a bnd file
#[derive(Args)]
#[command(after_help = "\
Examples:
  sheaf build shop.bnd -c classes -c lib/slf4j-api.jar
  sheaf build -D Bundle-Version=1.2.3 -o dist/shop.jar")]
pub struct Build {
    /// The bnd file, or the folder of a bnd.bnd
    #[arg(default_value = ".", value_parser = options::bnd_file)]
    file: PathBuf,
    /// The jar or its folder [default: -output, or NAME-VERSION.jar beside the bnd file]
    #[arg(short, long, value_parser = options::absolute)]
    output: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

impl Build {
    pub fn run(self, context: &Context<'_>) -> Answer {
        let (setup, mut out) = (self.settings.setup(Some(&self.file), context.java), Diagnostics::new());
        let instructions = setup.instructions(&mut out);
        if instructions.reader().flag("-nobundles", &mut out) {
            out.push(Diagnostic::info("progress", "Skipping: -nobundles is set"));
            return answer(None).with(out);
        }
        let jar = write(&setup, &instructions, self.output, context, &mut out);
        answer(jar.as_deref()).with(out)
    }
}

/// Builds the jar, and writes it unless an error is left in `out` once the instructions have had their say.
pub fn write(
    setup: &Setup,
    instructions: &Instructions,
    wanted: Option<PathBuf>,
    context: &Context<'_>,
    out: &mut Diagnostics,
) -> Option<PathBuf> {
    context.console.doing("Analysing the classes");
    sheaf_standalone::check_workspace_instructions(instructions, out);
    let stages = |inputs: sheaf_bundle::Inputs<'_>, seed, out: &mut Diagnostics| {
        sheaf_bundle::build(
            inputs,
            sheaf_bundle::Seed::of(seed),
            sheaf_bundle::Mode::BuildToPack,
            &sheaf_plugins::JvmHost,
            out,
        )
    };
    let bundle = setup.bundle(instructions, wanted.as_deref(), context.java, stages, out);
    let file = normalize(&sheaf_standalone::output(wanted.as_deref(), instructions, &bundle.manifest.main, out));
    *out = sheaf_bundle::apply_fixups(std::mem::take(out), instructions);
    if out.has_errors() {
        return None;
    }
    context.console.doing(format!("Writing {}", file.display()));
    out.ok(sheaf_standalone::write(setup, instructions, &bundle, &file, wanted.as_deref())).map(|()| file)
}

pub fn answer(jar: Option<&Path>) -> Answer {
    let name = jar.map(options::shown);
    Answer::new(name.as_ref().map(|name| format!("{name}\n")).unwrap_or_default(), json!({ "file": name }))
}

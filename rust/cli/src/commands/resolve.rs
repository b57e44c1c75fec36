use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Properties, Setting};
use sheaf_resolve::{Bndrun, Entry, Repository, Resolution, Update, Wire, environment_name};

use super::Context;
use crate::answer::Answer;
use crate::options;
use crate::paths::{self, Paths};

/// Print the bundles that a .bndrun file needs
///
/// On offer are the given bundles and the local indexes that -standalone names.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  sheaf resolve shop.bndrun -b lib\n  sheaf resolve shop.bndrun -b lib -b shop.jar --write"
)]
pub struct Resolve {
    /// The .bndrun file
    #[arg(value_parser = options::existing)]
    file: PathBuf,
    /// A bundle, a pattern, or a folder with bundles at any depth; repeat it, or join several as in PATH
    #[arg(short, long, value_name = "PATH", value_parser = Paths::list)]
    bundles: Vec<Paths>,
    /// Write the result to -runbundles
    #[arg(short, long, group = "mode")]
    write: bool,
    /// Fail if the result differs from -runbundles
    #[arg(long, group = "mode")]
    check: bool,
    /// Choose nothing, but check that -runbundles resolves and meets -runrequires
    #[arg(long, group = "mode")]
    verify: bool,
    /// An instruction or variable; it wins over the file
    #[arg(short = 'D', long = "set", value_name = "KEY=VALUE", value_parser = options::property, allow_hyphen_values = true)]
    properties: Vec<(String, String)>,
}

impl Resolve {
    pub fn run(self, context: &Context<'_>) -> Answer {
        let mut out = Diagnostics::new();
        context.console.doing("Resolving");
        let (Resolution { entries, wires, .. }, is_changed) = self.resolve(context, &mut out).unwrap_or_default();
        let text: Vec<_> = entries.iter().map(|entry| format!("{entry}\n")).collect();
        let bundle =
            |it: &Entry| json!({ "name": it.clause.name, "version": it.version.to_string(), "location": it.location });
        let wire = |it: &Wire| json!({ "requirer": it.requirer, "capability": it.capability, "provider": it.provider });
        let (bundles, wires): (Vec<_>, Vec<_>) =
            (entries.iter().map(bundle).collect(), wires.iter().map(wire).collect());
        let json = json!({ "bundles": bundles, "wires": wires, "changed": is_changed });
        Answer::new(text.concat(), json).with(out)
    }

    fn resolve(&self, context: &Context<'_>, out: &mut Diagnostics) -> Option<(Resolution, bool)> {
        let system = context.java.system_properties();
        let java = system.get("java.specification.version").and_then(|release| environment_name(release));
        let mut run = Bndrun::read(&self.file, Properties::default(), Setting::now(PathBuf::new(), None, system), out)?;
        self.properties.iter().for_each(|(key, value)| run.set(key, value));
        run.infer("-runee", &java.unwrap_or_default());
        let jars: Vec<_> = Paths::all(&self.bundles).iter().flat_map(|path| paths::bundles(path, out)).collect();
        let repository = Repository::of(&jars, out);
        if self.verify {
            return Some((sheaf_resolve::verify(&run, &repository, out)?, false));
        }
        let resolution = sheaf_resolve::resolve(&run, &repository, out)?;
        let how =
            Update { fails_on_changes: self.check, writes: self.write, output: None, remedy: "Run it with --write." };
        let (_, is_changed) = sheaf_resolve::update(&run, &resolution.entries, how, out);
        Some((resolution, is_changed))
    }
}

use clap::Args;
use serde_json::json;
use sheaf_diagnostics::Diagnostics;
use sheaf_resolve::{Entry, Resolution, Update, Wire};

use super::Context;
use crate::answer::Answer;
use crate::bndrun::BndrunArguments;

/// Print the bundles that a .bndrun file needs
///
/// It chooses among the given bundles and the indexes that -standalone names.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  sheaf resolve shop.bndrun -b lib\n  sheaf resolve shop.bndrun -b lib -b shop.jar --write"
)]
pub struct Resolve {
    #[command(flatten)]
    bndrun: BndrunArguments,
    /// Write the result to -runbundles
    #[arg(short, long, group = "mode")]
    write: bool,
    /// Fail if the result differs from -runbundles
    #[arg(long, group = "mode")]
    check: bool,
    /// Choose nothing, but check that -runbundles resolves and meets -runrequires
    #[arg(long, group = "mode")]
    verify: bool,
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
        let (run, repository) = self.bndrun.read(context.java, out)?;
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

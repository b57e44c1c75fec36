use clap::Args;
use serde_json::json;
use sheaf_bundle::FinishedJar;
use sheaf_diagnostics::{Diagnostic, Diagnostics, Place};

use super::Context;
use crate::answer::Answer;
use crate::console::Colour;
use crate::options::{self, ClassPath};
use crate::paths::{self, Paths};

/// Check finished bundles
///
/// It runs a build's checks, and finds references that are not imported and exports without content. A warning counts
/// as a finding too.
#[derive(Args)]
#[command(after_help = "Examples:\n  sheaf verify bundles/*.jar\n  sheaf verify bundles -c 'lib/*.jar'")]
pub struct Verify {
    /// Jars, patterns, unpacked bundles, or folders with jars at any depth
    #[arg(required = true, value_parser = Paths::matching)]
    jars: Vec<Paths>,
    #[command(flatten)]
    libraries: ClassPath,
}

impl Verify {
    pub fn run(self, context: &Context<'_>) -> Result<Answer, Diagnostic> {
        let (mut all, mut lines, mut results) = (Diagnostics::new(), Vec::new(), Vec::new());
        let (mut jars, class_path) = (Vec::new(), self.libraries.paths());
        for path in Paths::all(&self.jars) {
            let found = paths::bundles(&path, &mut all);
            if found.is_empty() && all.is_empty() {
                let message = format!("The folder {} has no jar and no manifest", path.display());
                return Err(options::misuse(message, "Name a bundle, or a folder with bundles."));
            }
            jars.extend(found);
        }
        for (index, path) in jars.iter().enumerate() {
            let (name, mut out) = (options::shown(path), Diagnostics::new());
            context.console.doing(format!("Verifying {} of {}: {name}", index + 1, jars.len()));
            if let Some(jar) = out.ok(FinishedJar::open(path, &class_path)) {
                jar.verify(context.java, &mut out);
            }
            let count = out.iter().count();
            let verdict = match count {
                0 => context.console.paint(Colour::Green, "ok"),
                1 => context.console.paint(Colour::Red, "1 finding"),
                _ => context.console.paint(Colour::Red, &format!("{count} findings")),
            };
            lines.push(format!("{name}: {verdict}\n"));
            results.push(json!({ "file": name, "findings": count }));
            let is_placed = |place: &Place| place.file.contains(&name);
            all.extend(
                out.into_iter()
                    .map(|it| if it.place.as_ref().is_some_and(is_placed) { it } else { it.at(Place::file(&*name)) }),
            );
        }
        Ok(Answer::new(lines.concat(), json!({ "jars": results })).finding(!all.is_empty()).with(all))
    }
}

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sheaf_bundle::FinishedJar;
use sheaf_diagnostics::{Diagnostics, Place};

use super::Context;
use crate::answer::Answer;
use crate::console::Colour;
use crate::options::{self, ClassPath};

/// Check finished bundles
///
/// It runs a build's checks, and finds references that are not imported and exports without content. A warning counts
/// as a finding too.
#[derive(Args)]
#[command(after_help = "Examples:\n  sheaf verify bundles/*.jar")]
pub struct Verify {
    #[arg(required = true, value_parser = options::existing)]
    jars: Vec<PathBuf>,
    #[command(flatten)]
    libraries: ClassPath,
}

impl Verify {
    pub fn run(self, context: &Context<'_>) -> Answer {
        let (mut all, mut lines, mut results) = (Diagnostics::new(), Vec::new(), Vec::new());
        for (index, path) in self.jars.iter().enumerate() {
            let (name, mut out) = (options::shown(path), Diagnostics::new());
            context.console.doing(format!("Verifying {} of {}: {name}", index + 1, self.jars.len()));
            if let Some(jar) = out.ok(FinishedJar::open(path, &self.libraries.class_path)) {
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
        Answer::new(lines.concat(), json!({ "jars": results })).finding(!all.is_empty()).with(all)
    }
}

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};
use sheaf_archive::Archive;
use sheaf_baseline::{Delta, Filters, Options, Outside, PackageVerdict};
use sheaf_diagnostics::{Diagnostic, Diagnostics, Severity};
use sheaf_platform::Platform;

use super::Context;
use crate::answer::Answer;
use crate::options::{self, ClassPath};

/// Check the versions of a bundle and its packages against an earlier release
///
/// A version that is too low for what changed is an error, which names the members and the version to set. The exit
/// code is 1 if there is one. What a type still inherits from a jar of the class path does not count as removed.
#[derive(Args)]
#[command(after_help = "Examples:\n  sheaf baseline shop-1.2.2.jar shop-1.2.3.jar\n  \
    sheaf baseline --packages '!*.spi,*;threshold=MINOR' shop-1.2.2.jar shop-1.2.3.jar")]
pub struct Baseline {
    /// The earlier release: a jar, or the folder of an unpacked one
    #[arg(value_parser = options::existing)]
    older: PathBuf,
    /// The bundle to check
    #[arg(value_parser = options::existing)]
    newer: PathBuf,
    /// The packages to judge, as in bnd's -diffpackages
    #[arg(long, value_name = "CLAUSES", default_value = "*")]
    packages: Vec<String>,
    /// The headers and entries to leave out, as in bnd's -diffignore
    #[arg(long, value_name = "PATTERNS")]
    ignore: Vec<String>,
    /// Show every difference, also where the version is right
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    libraries: ClassPath,
}

impl Baseline {
    pub fn run(self, context: &Context<'_>) -> Result<Answer, Diagnostic> {
        context.console.doing("Comparing the API");
        let mut faults = Diagnostics::new();
        let filters = Filters::parse(&self.packages, Delta::Micro, &mut faults)?;
        if let Some(fault) = faults.into_iter().next() {
            return Err(Diagnostic { severity: Severity::Error, ..fault });
        }
        let options = Options { filters, ignored: self.ignore, ..Options::default() };
        let (older, newer) = (Archive::open(&self.older)?, Archive::open(&self.newer)?);
        let class_path = self.libraries.paths().iter().map(|it| Archive::open(it)).collect::<Result<Vec<_>, _>>()?;
        let outside = Outside { jdk: &|name| context.java.class_file(name), class_path: &|| class_path.clone() };
        let baseline = sheaf_baseline::baseline(&older, &newer, &options, outside)?;
        let bundle = &baseline.bundle;
        let json = json!({
            "bundle": {
                "name": bundle.name,
                "older": bundle.older.as_deref().unwrap_or("0.0.0"),
                "newer": bundle.newer.as_deref().unwrap_or("0.0.0"),
                "suggested": bundle.suggested.to_string(),
                "mismatch": bundle.is_mismatch,
            },
            "packages": baseline.packages.iter().map(package).collect::<Vec<_>>(),
        });
        Ok(Answer::new(baseline.report(self.full), json).with(baseline.findings().into_iter().collect()))
    }
}

fn package(package: &PackageVerdict) -> Value {
    json!({
        "name": package.diff.name(),
        "delta": package.diff.delta.name(),
        "older": package.older.to_string(),
        "newer": package.newer.to_string(),
        "suggested": package.suggested.as_ref().map(ToString::to_string),
        "mismatch": package.is_mismatch,
        "causes": package.causes(),
    })
}

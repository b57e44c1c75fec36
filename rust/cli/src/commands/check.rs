use std::path::PathBuf;

use clap::Args;
use sheaf_check::{Job, Policy};
use sheaf_container::{Project, Target};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_output::replace_bytes;

use super::Context;
use crate::answer::{Answer, MISUSE};
use crate::java;
use crate::options::{self, ClassPath};

/// Say whether a bundle will run
///
/// It resolves the bundle in a target, and links each reference of its code as a framework would. The target is the
/// JDK, a framework, and the class path or what --against names.
#[derive(Args)]
#[command(after_help = "\
Examples:
  sheaf check shop.jar -c lib/slf4j-api.jar
  sheaf check shop.jar --against lib
  sheaf check shop.jar --against 'features.xml#shop' --accept 'unreachable-package:sun.*'")]
pub struct Check {
    #[arg(value_parser = options::existing)]
    jar: PathBuf,
    /// A jar, folder, index, bndrun, distro or features file, or its coordinates in the local repository; repeat it
    #[arg(short, long, value_name = "TARGET", value_delimiter = ',')]
    against: Vec<String>,
    #[command(flatten)]
    libraries: ClassPath,
    /// Also link against the oldest release in the local repository that each import's range admits
    #[arg(long)]
    oldest: bool,
    /// The Java release to check for [default: that of the JDK at hand]
    #[arg(long, value_name = "RELEASE")]
    java: Option<String>,
    /// A finding that is known; repeat it
    #[arg(long, value_name = "CODE:NAME")]
    accept: Vec<String>,
    /// Give warnings instead of errors
    #[arg(long)]
    warn_only: bool,
    /// Also write the page of explain, with the findings
    #[arg(long, value_name = "FILE", value_parser = options::absolute)]
    html: Option<PathBuf>,
}

impl Check {
    pub fn run(self, context: &Context<'_>) -> Result<Answer, Diagnostic> {
        let (policy, class_path) = (Policy::new(&self.accept, self.warn_only)?, &self.libraries.paths());
        let bundles = [std::slice::from_ref(&self.jar), class_path].concat();
        let project = Project {
            bundles,
            system: context.java.system_properties(),
            downloads: java::downloads(),
            ..Project::default()
        };
        let project = project.on_java(self.java.as_deref())?;
        let (java, mut out) = (project.java(), Diagnostics::new());
        context.console.doing("Reading the target");
        let dependencies = Target::of(&class_path.iter().map(|it| (it.clone(), None)).collect::<Vec<_>>(), &mut out);
        let base = std::env::current_dir().unwrap_or_default();
        let named = (!self.against.is_empty())
            .then(|| sheaf_container::read(&self.against, &base, &project, context.java, &mut out));
        if out.has_errors() {
            return Ok(Answer { messages: out, code: MISUSE, ..Answer::default() });
        }
        context.console.doing("Linking");
        let job =
            Job { bundle: &self.jar, dependencies: &dependencies, against: named.as_ref(), java, oldest: self.oldest };
        let mut report = sheaf_check::check(&job, context.java, &mut out)?;
        policy.apply(&mut report, &mut out);
        if let Some(page) = &self.html {
            let explanation =
                sheaf_explain::explain_jar(&self.jar, class_path, context.java, sheaf_explain::Scope::default())?;
            replace_bytes(page, explanation.with_check(report.clone()).to_html(), &project.bundles)?;
        }
        Ok(Answer::document(report.summary() + "\n", report).with(out))
    }
}

use std::path::PathBuf;

use clap::Args;
use sheaf_diagnostics::{Audience, Diagnostic, Diagnostics};
use sheaf_explain::{Explanation, Outline, Query, Scope, Style};
use sheaf_output::replace_bytes;
use sheaf_standalone::Setup;

use super::Context;
use crate::answer::Answer;
use crate::options::{self, Settings};

/// Say why a bundle imports, exports and requires what it does
#[derive(Args)]
#[command(after_help = "\
Examples:
  sheaf explain shop.jar
  sheaf explain shop.bnd 'org.slf4j*' -c classes -c lib/slf4j-api.jar
  sheaf explain shop.jar --html shop.html")]
pub struct Explain {
    /// Any jar, or a bnd file, whose bundle is built and not written
    #[arg(default_value = ".", value_parser = options::subject)]
    file: PathBuf,
    /// The packages to give the whole answer for, with wildcards [default: a table of the imports]
    packages: Vec<String>,
    /// The same as a package after the file
    #[arg(short, long, value_name = "PATTERN")]
    package: Vec<String>,
    /// Also write a page that needs no other file
    #[arg(long, value_name = "FILE", value_parser = options::absolute)]
    html: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

impl Explain {
    pub fn run(self, context: &Context<'_>) -> Result<Answer, Diagnostic> {
        let patterns = [&self.packages[..], &self.package].concat().join(",");
        let query = (!patterns.is_empty()).then(|| Query::new(&patterns)).transpose()?;
        context.console.doing("Analysing the classes");
        let scope = Scope { query: query.as_ref(), is_complete: context.console.is_json() };
        let mut inputs = vec![self.file.clone()];
        let explanation = if options::is_jar(&self.file) {
            let class_path = &self.settings.libraries.paths();
            sheaf_explain::explain_jar(&self.file, class_path, context.java, scope)?
        } else {
            self.built(scope, &mut inputs, context)
        };
        if let Some(page) = &self.html {
            inputs.extend(self.settings.libraries.paths());
            replace_bytes(page, explanation.to_html(), &inputs)?;
        }
        let text = explanation.to_text(if context.console.has_colour() { Style::Coloured } else { Style::Plain });
        let has_errors = explanation.messages.iter().any(|message| message.is_error);
        Ok(Answer::document(text, explanation).finding(has_errors))
    }

    /// Adds the files that the bundle is made from to `read`.
    fn built(&self, scope: Scope<'_>, read: &mut Vec<PathBuf>, context: &Context<'_>) -> Explanation {
        let setup = self.settings.setup(Some(&self.file), context.java);
        let plan_in = |dialect| {
            let (setup, mut out) = (Setup { dialect, ..setup.clone() }, Diagnostics::new());
            let instructions = setup.instructions(&mut out);
            let (job, disk) = setup.job(instructions, None, &mut out);
            (sheaf_build::plan(job, disk, context.java, &mut out), out)
        };
        let (plan, out) = plan_in(setup.dialect);
        let out = out.shown_to(Audience::Command);
        read.extend(sheaf_standalone::inputs(&setup, &plan));
        let mut explanation = sheaf_explain::explain(&plan.bundle, plan.inputs(), &out, scope);
        let own = Outline::of(&plan.bundle, &out);
        drop(plan);
        explanation.add_upgrade(setup.dialect, &own, &|dialect| {
            let (plan, out) = plan_in(dialect);
            Some(Outline::of(&plan.bundle, &out))
        });
        explanation
    }
}

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_platform::Platform;
use sheaf_report::{Configs, ReportContext, Subject};

use super::{Context, build};
use crate::answer::Answer;
use crate::options::{self, Settings};

/// Write reports on a bundle, as JSON or XML or through a template
///
/// Without --output and --template it writes the reports of -exportreport, or prints JSON if there are none.
#[derive(Args)]
#[command(after_help = "\
Examples:
  sheaf report shop.jar
  sheaf report shop.jar -o shop.xml --locale fr
  sheaf report shop.jar --template default:readme.twig -o readme.md
  sheaf report shop.bnd -c classes")]
pub struct Report {
    /// Any jar, or a bnd file, whose bundle is built and not kept
    #[arg(default_value = ".", value_parser = options::subject)]
    subject: PathBuf,
    /// The report; its name ends in .json or .xml unless it has a template
    #[arg(short, long, value_parser = options::absolute)]
    output: Option<PathBuf>,
    /// A Twig or XSLT file or URL, or default:readme.twig
    #[arg(short, long, value_parser = template)]
    template: Option<String>,
    /// A value for the template
    #[arg(short = 'P', long, value_name = "NAME=VALUE", value_parser = options::property)]
    parameter: Vec<(String, String)>,
    /// Such as fr or fr-CA
    #[arg(long)]
    locale: Option<String>,
    /// The -reportconfig to use
    #[arg(long, value_name = "NAME")]
    config: Option<String>,
    /// For a jar: a bnd file with -exportreport and -reportconfig
    #[arg(short, long, value_parser = options::bnd_file)]
    file: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

impl Report {
    pub fn run(self, context: &Context<'_>) -> Result<Answer, Diagnostic> {
        let is_jar = options::is_jar(&self.subject);
        if self.file.is_some() && !is_jar {
            return Err(options::misuse("There are two bnd files", "Give --file only with a jar."));
        }
        let bnd_file = if is_jar { self.file.as_deref() } else { Some(self.subject.as_path()) };
        let (setup, mut out) = (self.settings.setup(bnd_file, context.java), Diagnostics::new());
        let instructions = setup.instructions(&mut out);
        let folder = tempfile::tempdir().map_err(sheaf_archive::ArchiveError::unwritable(&std::env::temp_dir()))?;
        let built =
            |out: &mut Diagnostics| build::write(&setup, instructions.clone(), Some(folder.path()), context, out);
        let Some(jar) = (if is_jar { Some(self.subject.clone()) } else { built(&mut out) }) else {
            return Ok(Answer::default().with(out));
        };
        context.console.doing("Collecting the report");
        let configs = &Configs::read(&instructions, &mut out);
        let report_context = ReportContext {
            subject: Subject::Bundle(&jar),
            configs,
            base: &setup.base,
            jvm: &|rows| context.java.call(rows),
        };
        let mut reports = sheaf_report::Report::all(&instructions, &mut out);
        let is_printed = self.output.is_none() && (self.template.is_some() || reports.is_empty());
        if is_printed || self.output.is_some() {
            reports = vec![self.asked(folder.path())];
        } else {
            for report in &mut reports {
                report.parameters.extend(self.parameter.clone());
                report.locale = self.locale.clone().or(report.locale.take());
                report.config_name = self.config.clone().or(report.config_name.take());
            }
        }
        if is_printed {
            let text = sheaf_report::render(&report_context, &reports[0], &mut out).unwrap_or_default();
            let report = serde_json::from_slice(&text).unwrap_or_else(|_| json!(String::from_utf8_lossy(&text)));
            return Ok(Answer::new(text, json!({ "report": report })).with(out));
        }
        let files: Vec<_> = sheaf_report::export(&report_context, &reports, &instructions.files(), &mut out)
            .iter()
            .map(|it| options::shown(it))
            .collect();
        let lines: Vec<_> = files.iter().map(|file| format!("{file}\n")).collect();
        Ok(Answer::new(lines.concat(), json!({ "files": files })).with(out))
    }

    /// A printed report's name lies in an empty folder, so that no template is found beside it.
    fn asked(self, empty: &Path) -> sheaf_report::Report {
        sheaf_report::Report {
            output: self.output.unwrap_or_else(|| empty.join("report.json")).display().to_string(),
            template: self.template,
            parameters: self.parameter,
            locale: self.locale,
            config_name: self.config,
            ..sheaf_report::Report::default()
        }
    }
}

/// A file is relative to the working directory, and not to the bnd file.
fn template(name: &str) -> Result<String, String> {
    let is_url =
        name.split_once(':').is_some_and(|(scheme, _)| scheme.len() > 1 && scheme.chars().all(char::is_alphabetic));
    if is_url { Ok(name.to_owned()) } else { options::existing(name).map(|path| path.display().to_string()) }
}

//! The goals `export` and `readme`, as bnd-reporter-maven-plugin configures them.

mod configuration;
mod module;

use std::collections::BTreeMap;

use serde::Deserialize;
use sheaf_archive::normalize;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_platform::Platform;
use sheaf_report::{Configs, Report, ReportContext, Subject};

use self::module::Module;
use super::Outcome;
use crate::{Build, Xml};

/// The start of the properties that are parameters of the readme.
const PREFIX: &str = "bnd.reporter.";

/// What `export` and `readme` work from.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Reporting {
    /// Absent if the goal is skipped.
    project: Option<Module>,
    reports: Option<Xml>,
    report_configs: Option<Xml>,
    #[serde(default)]
    parameters: BTreeMap<String, String>,
}

pub fn export(reporting: &Reporting, platform: &dyn Platform) -> Outcome {
    run(reporting, platform, |_, mut reports, out| {
        reports.extend(configuration::reports(reporting.reports.as_ref(), out));
        if reports.is_empty() {
            out.push(Diagnostic::info(Code::Progress, "Nothing to export: there is no <reports> and no -exportreport"));
        }
        reports
    })
}

/// A clause of `-exportreport` for the same file gives the readme its options.
pub fn readme(reporting: &Reporting, platform: &dyn Platform) -> Outcome {
    run(reporting, platform, |Build { project, session, .. }, reports, _| {
        let properties = session.system_properties.iter().chain(&session.user_properties);
        let parameters = reporting.parameters.iter().chain(properties.filter(|(key, _)| key.starts_with(PREFIX)));
        let usual = Report::readme(parameters.map(|(key, value)| (key.clone(), value.clone())).collect());
        let file = |report: &Report| normalize(&project.basedir.join(&report.output));
        vec![match reports.into_iter().rfind(|report| file(report) == file(&usual)) {
            Some(own) => Report {
                template: own.template.or(usual.template),
                parameters: [own.parameters, usual.parameters].concat(),
                scope: None,
                ..own
            },
            None => usual,
        }]
    })
}

/// `choose` gets the reports of the instructions, and gives those to write.
fn run(
    reporting: &Reporting,
    platform: &dyn Platform,
    choose: impl FnOnce(&Build, Vec<Report>, &mut Diagnostics) -> Vec<Report>,
) -> Outcome {
    let Some(module) = &reporting.project else { return Outcome::skipped() };
    let (build, mut messages) = (module.builds()[0], Diagnostics::new());
    let out = &mut messages;
    let (mut configs, mut reports) = (Configs::default(), Vec::new());
    let mut inputs = build.project.inputs();
    for instructions in module.instructions(out) {
        inputs.extend(instructions.files());
        configs.overlay(Configs::read(&instructions, out));
        reports.extend(Report::all(&instructions, out));
    }
    configuration::define(reporting.report_configs.as_ref(), &mut configs, out);
    let reports = choose(build, reports, out);
    if !out.has_errors() {
        let (project, jvm) = (module.subject(), |request| platform.call(request));
        let context =
            ReportContext { subject: Subject::Project(&project), configs: &configs, base: &project.folder, jvm: &jvm };
        for file in sheaf_report::export(&context, &reports, &inputs, out) {
            module.name_absent_modules(out);
            out.push(Diagnostic::info(Code::Progress, format!("Report: {}", file.display())));
        }
    }
    let subject = Some(format!("Report {}", build.project.id()));
    Outcome { messages, subject, verdict: Some("A report could not be written"), effects: Vec::new() }
}

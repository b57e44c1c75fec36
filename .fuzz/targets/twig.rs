//! Twig. The template and whatever it includes come from a stand-in for the JVM's downloads, so nothing is fetched.
#![no_main]

use std::path::Path;

use base64::Engine;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Instructions, Properties, Setting};
use sheaf_report::{Configs, Project, Report, ReportContext, Subject};

const PAGE: &str = "https://templates.invalid/page.twig";
const DATA: &str =
    "{% set d = {name: 'shop', n: 3, on: true, no: null, list: ['a', 'b'], map: {x: 1}, rows: [{k: 1}]} %}";
const OTHER: &str = "{% macro hi(a, b) %}{{ a }}{{ b }}{% endmacro %}<{% block a %}A{{ v }}{% endblock %}>";

libfuzzer_sys::fuzz_target!(|template: &str| {
    if template.to_ascii_lowercase().contains("file:") {
        return;
    }
    let download = |request: Vec<Vec<String>>| {
        let text = if request[0][1] == PAGE { format!("{DATA}{template}") } else { OTHER.to_owned() };
        Ok(vec![vec!["body".to_owned(), base64::engine::general_purpose::STANDARD.encode(text)]])
    };
    let out = &mut Diagnostics::new();
    let configs = Configs::read(&Instructions::new(Properties::default(), Setting::default()), out);
    let project = Project { modules: Some(Vec::new()), ..Project::default() };
    let context = ReportContext {
        subject: Subject::Project(&project),
        configs: &configs,
        base: Path::new("absent"),
        jvm: &download,
    };
    let report = Report { output: "page.txt".to_owned(), template: Some(PAGE.to_owned()), ..Report::default() };
    assert_ne!(sheaf_report::render(&context, &report, out).is_some(), out.has_errors());
});

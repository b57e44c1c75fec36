//! `<reports>` and `<reportConfigs>`, which say what `-exportreport` and `-reportconfig` say.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Params};
use sheaf_report::{Configs, Report};

use crate::Xml;

const REPORT: [&str; 7] = ["outputFile", "templateFile", "templateType", "parameters", "locale", "configName", "scope"];

pub fn reports(reports: Option<&Xml>, out: &mut Diagnostics) -> Vec<Report> {
    let reports = reports.into_iter().flat_map(|it| &it.children).filter_map(|report| {
        check(report, &REPORT, out);
        let text = |name| report.text(name).map(str::to_owned);
        Some(Report {
            output: required(report, "outputFile", out)?,
            template: text("templateFile"),
            template_type: text("templateType"),
            parameters: pairs(report, "parameters").map(|(name, value)| (name.to_owned(), value.to_owned())).collect(),
            locale: text("locale"),
            config_name: text("configName"),
            scope: text("scope"),
            place: report.place(),
        })
    });
    reports.collect()
}

pub fn define(written: Option<&Xml>, configs: &mut Configs, out: &mut Diagnostics) {
    for written in written.into_iter().flat_map(|it| &it.children) {
        check(written, &["clearDefaults", "reportPlugins", "variables"], out);
        let config = configs.define(&written.name);
        if written.flag("clearDefaults", false) {
            config.add(clause("clearDefaults", []), None, out);
        }
        for (key, value) in pairs(written, "variables") {
            config.add(clause("anyEntry", [("key", key), ("value", value)]), written.place(), out);
        }
        for plugin in written.items("reportPlugins") {
            check(plugin, &["pluginName", "properties"], out);
            if let Some(name) = required(plugin, "pluginName", out) {
                config.add(clause(&name, pairs(plugin, "properties")), plugin.place(), out);
            }
        }
    }
}

fn clause<'a>(name: &str, params: impl IntoIterator<Item = (&'a str, &'a str)>) -> Clause {
    Clause::new(name, params.into_iter().fold(Params::default(), |params, (key, value)| params.with(key, value)))
}

fn pairs<'a>(parent: &'a Xml, name: &str) -> impl Iterator<Item = (&'a str, &'a str)> {
    parent.items(name).iter().map(|it| (it.name.as_str(), it.value.as_deref().unwrap_or_default()))
}

fn required(parent: &Xml, name: &str, out: &mut Diagnostics) -> Option<String> {
    let missing = || {
        let error = Diagnostic::error(Code::InvalidReport, format!("<{}> lacks its {name}", parent.name));
        error.at(parent.place()).remedy(format!("Give it the element <{name}>."))
    };
    out.ok(parent.text(name).map(str::to_owned).ok_or_else(missing))
}

fn check(parent: &Xml, known: &[&str], out: &mut Diagnostics) {
    for unknown in parent.children.iter().filter(|it| !known.contains(&it.name.as_str())) {
        let message = format!("<{}> has the unknown element <{}>", parent.name, unknown.name);
        let remedy = format!("Its elements are {}.", known.join(", "));
        out.push(Diagnostic::warning(Code::UnknownReportOption, message).at(unknown.place()).remedy(remedy));
    }
}

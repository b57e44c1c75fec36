//! `bundles` and `projects`: reports within a report.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::{Jar, Request, gather};
use crate::config::Entry;
use crate::data::Data;
use crate::info::items;
use crate::{Project, ReportContext, Subject};

pub fn bundles(project: &Project, request: &Request<'_>, out: &mut Diagnostics) -> Data {
    let Some(entries) = entries(request, out).filter(|_| project.modules.is_none()) else { return Data::Null };
    let reports = project.jars.iter().filter_map(|file| {
        if !file.is_file() {
            let message = format!("The report leaves out {}, which is not built", file.display());
            let remedy = "Build the project first. An aggregator's report needs a run of its own, after its modules'.";
            out.push(Diagnostic::warning(Code::BundleNotBuilt, message).remedy(remedy));
            return None;
        }
        let jar = Jar::open(file, out)?;
        let is_excluded = jar.clauses("Bundle-SymbolicName").first().is_some_and(|it| is_excluded(request, &it.name));
        let context = ReportContext { subject: Subject::Bundle(file), ..*request.context };
        (!is_excluded).then(|| gather(&context, Some(&jar), &entries, request.locale, out))
    });
    Data::some(reports)
}

pub fn projects(project: &Project, request: &Request<'_>, out: &mut Diagnostics) -> Data {
    let Some((modules, entries)) = project.modules.as_ref().zip(entries(request, out)) else { return Data::Null };
    let included = modules
        .iter()
        .filter(|module| !module.names.iter().chain([&module.folder_name()]).any(|name| is_excluded(request, name)));
    Data::some(included.map(|module| {
        gather(
            &ReportContext { subject: Subject::Project(module), ..*request.context },
            None,
            &entries,
            request.locale,
            out,
        )
    }))
}

fn entries(Request { context, entry, .. }: &Request<'_>, out: &mut Diagnostics) -> Option<Vec<Entry>> {
    out.ok(context.configs.entries(entry.get("useConfig"), entry.place.as_ref()))
}

fn is_excluded(request: &Request<'_>, name: &str) -> bool {
    items(request.entry.get("excludes")).any(|excluded| excluded == name)
}

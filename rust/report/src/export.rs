//! From a report's definition to its file.

use std::path::{Path, PathBuf};

use sheaf_archive::{Resource, normalize, real_path};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_output::replace_bytes;

use crate::data::Data;
use crate::location::{Location, split_name};
use crate::{Project, Report, ReportContext, Subject, entries, twig, xml_model, xslt};

/// The extensions of templates, in the order in which one is looked for beside the output.
const TEMPLATE_TYPES: [&str; 4] = ["twig", "jtwig", "xslt", "xsl"];

enum Form {
    Json,
    Xml,
    Twig(Location),
    Xslt(Location),
}

/// Writes the reports whose scope fits the subject, and returns their files. Of two with one file the later counts. A
/// report with an error leaves its file as it is, and none replaces a jar of the subject or one of `inputs`.
pub fn export(
    context: &ReportContext<'_>,
    reports: &[Report],
    inputs: &[PathBuf],
    out: &mut Diagnostics,
) -> Vec<PathBuf> {
    let mut due: Vec<(PathBuf, &Report)> = Vec::new();
    for report in reports.iter().filter(|it| out.ok(it.is_for(context.subject.level())) == Some(true)) {
        let file = normalize(&context.base.join(&report.output));
        due.retain(|(earlier, _)| *earlier != file);
        due.push((file, report));
    }
    let jars = match context.subject {
        Subject::Bundle(jar) => vec![jar.to_owned()],
        Subject::Project(project) => project.jars.clone(),
    };
    let inputs = [inputs, &jars].concat();
    let written = due.into_iter().filter_map(|(file, report)| {
        let bytes = render(context, report, out)?;
        out.ok(replace_bytes(&file, bytes, &inputs)).map(|_| file)
    });
    written.collect()
}

/// The content of a report, unless it has an error. Its `output` only chooses the format and the template beside it.
pub fn render(context: &ReportContext<'_>, report: &Report, out: &mut Diagnostics) -> Option<Vec<u8>> {
    // Messages are kept once, so only a list of its own shows whether this report has an error.
    let mut own = Diagnostics::new();
    let bytes = to_bytes(context, report, &mut own).map_err(|error| match error.place {
        None => error.at(report.place.clone()),
        Some(_) => error,
    });
    let bytes = own.ok(bytes).filter(|_| !own.has_errors());
    out.extend(own);
    bytes
}

fn to_bytes(context: &ReportContext<'_>, report: &Report, out: &mut Diagnostics) -> Result<Vec<u8>, Diagnostic> {
    let form = form(report, context.base)?;
    let entries = context.configs.entries(report.config_name.as_deref(), report.place.as_ref())?;
    let data = entries::collect(context, &entries, report.locale.as_deref().unwrap_or_default(), out);
    match form {
        Form::Json => Ok((serde_json::to_string_pretty(&data).unwrap_or_default() + "\n").into_bytes()),
        Form::Xml => Ok(xml_model::document(&data).into_bytes()),
        Form::Xslt(template) => xslt::transform(&template, &data, &report.parameters, context.jvm, out),
        Form::Twig(template) => {
            let parameters =
                report.parameters.iter().map(|(name, value)| (name.replace('.', "_"), value.as_str().into()));
            let own = [("report".to_owned(), data), ("modulePaths".to_owned(), module_paths(context.subject))];
            twig::render(&template, parameters.chain(own).collect(), context.jvm).map(String::into_bytes)
        }
    }
}

fn form(report: &Report, base: &Path) -> Result<Form, Diagnostic> {
    let output = normalize(&base.join(&report.output));
    let beside = TEMPLATE_TYPES
        .iter()
        .map(|it| output.with_extension(it))
        .find(|it| *it != output && Resource::at(it).is_some());
    let (template, kind) = match (beside, &report.template) {
        (Some(file), _) => (Location::File(file), None),
        (None, Some(template)) => (Location::of(template, base)?, report.template_type.as_deref()),
        (None, None) => return plain_form(report, &split_name(&Location::File(output).file_name()).1),
    };
    if matches!(&template, Location::File(file) if real_path(file) == real_path(&output)) {
        let message = format!("The report {} would replace its own template", report.output);
        return Err(report.invalid(message).remedy("Give the output another name."));
    }
    match kind.map_or_else(|| split_name(&template.file_name()).1, str::to_ascii_lowercase).as_str() {
        "twig" | "jtwig" => Ok(Form::Twig(template)),
        "xslt" | "xsl" => Ok(Form::Xslt(template)),
        kind => {
            let known = TEMPLATE_TYPES.join(", ");
            let message =
                format!("Unable to find a template processor of type {kind}, available template types are: [{known}]");
            Err(report
                .invalid(message)
                .culprit(template.to_string())
                .remedy("Set templateType to twig or xslt.")
                .on_command_line("End the template's name in .twig or .xslt, or set templateType in -exportreport."))
        }
    }
}

fn plain_form(report: &Report, extension: &str) -> Result<Form, Diagnostic> {
    match extension {
        "json" => Ok(Form::Json),
        "xml" => Ok(Form::Xml),
        _ => Err(report
            .invalid(format!("Unable to serialize the report to {extension}, available types are: [json, xml]"))
            .culprit(&report.output)
            .remedy("Name a template, or end the file's name in .json or .xml.")),
    }
}

/// The ways to the modules, by `fileName`, which alone gives no link and which several may share.
fn module_paths(subject: Subject<'_>) -> Data {
    let Subject::Project(Project { folder, modules: Some(modules), .. }) = subject else { return Data::Null };
    let from = normalize(folder);
    let path = |module: &Project| {
        let to = normalize(&module.folder);
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        let down = to.iter().skip(shared).map(|part| part.to_string_lossy().into_owned());
        from.iter().skip(shared).map(|_| "..".to_owned()).chain(down).collect::<Vec<_>>().join("/")
    };
    let paths = |name: &str| Data::list(modules.iter().filter(|it| it.folder_name() == name).map(path));
    Data::map(modules.iter().map(|module| (module.folder_name(), paths(&module.folder_name()))))
}

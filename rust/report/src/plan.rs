//! `-exportreport`: which files to write, and how.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::Instructions;
use sheaf_osgi::{Clause, split_list};

use crate::subject::Level;

const KEY: &str = "-exportreport";
const OPTIONS: [&str; 6] = ["scope", "template", "templateType", "parameters", "locale", "configName"];

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub output: String,
    /// A path, a URL or `default:readme.twig`.
    pub template: Option<String>,
    /// What stands in for the template's extension.
    pub template_type: Option<String>,
    pub parameters: Vec<(String, String)>,
    /// Such as `fr` or `fr-CA`.
    pub locale: Option<String>,
    pub config_name: Option<String>,
    /// `project`, or `aggregator` or `workspace`.
    pub scope: Option<String>,
    pub place: Option<Place>,
}

impl Report {
    /// The clauses of `-exportreport` and `-exportreport.*`.
    pub fn all(instructions: &Instructions, out: &mut Diagnostics) -> Vec<Self> {
        let mut reports = Vec::new();
        for (_, clauses, place) in family(instructions, KEY, out) {
            reports.extend(clauses.iter().map(|clause| Self::of(clause, place.clone(), out)));
        }
        reports
    }

    /// `readme.md` from the built-in template.
    pub fn readme(parameters: Vec<(String, String)>) -> Self {
        let template = Some("default:readme.twig".to_owned());
        Self { output: "readme.md".to_owned(), template, parameters, ..Self::default() }
    }

    fn of(clause: &Clause, place: Option<Place>, out: &mut Diagnostics) -> Self {
        for unknown in clause.params.iter().filter(|param| !OPTIONS.contains(&param.key.as_str())) {
            let message = format!("The report {} has the unknown option {}", clause.name, unknown.key);
            let remedy = format!("The options are {}.", OPTIONS.join(", "));
            out.push(Diagnostic::warning(Code::UnknownReportOption, message).at(place.clone()).remedy(remedy));
        }
        let option = |key| clause.params.get(key).map(str::to_owned);
        Self {
            output: clause.name.clone(),
            template: option("template"),
            template_type: option("templateType"),
            parameters: parameters(clause.params.get("parameters").unwrap_or_default()),
            locale: option("locale"),
            config_name: option("configName"),
            scope: option("scope"),
            place,
        }
    }

    /// A report without a scope is for every subject.
    pub(crate) fn is_for(&self, level: Level) -> Result<bool, Diagnostic> {
        match self.scope.as_deref() {
            None => Ok(true),
            Some("project") => Ok(level != Level::Aggregator),
            Some("aggregator" | "workspace") => Ok(level == Level::Aggregator),
            Some(scope) => {
                let message = format!("The report {} has the unknown scope {scope}", self.output);
                Err(self.invalid(message).remedy("Write project or aggregator, or leave the scope out."))
            }
        }
    }

    pub(crate) fn invalid(&self, message: String) -> Diagnostic {
        Diagnostic::error(Code::InvalidReport, message).at(self.place.clone())
    }
}

/// For `key` and each `key.NAME`: the name if there is one, the clauses, and their place.
pub fn family<'a>(
    instructions: &'a Instructions,
    key: &str,
    out: &mut Diagnostics,
) -> Vec<(Option<&'a str>, Vec<Clause>, Option<Place>)> {
    let reader = instructions.reader();
    let members = instructions.properties().iter().filter_map(|(own, _)| {
        let rest = own.strip_prefix(key).filter(|rest| rest.is_empty() || rest.starts_with('.'))?;
        Some((rest.strip_prefix('.'), reader.clauses(own, out), reader.place(own)))
    });
    members.collect()
}

/// `a=1, b='2, 3'`.
fn parameters(text: &str) -> Vec<(String, String)> {
    let parameter = |item: &str| {
        let (name, value) = item.split_once('=').unwrap_or((item, ""));
        let unquoted = |quote: char| value.trim().strip_prefix(quote)?.strip_suffix(quote);
        (name.trim().to_owned(), unquoted('"').or_else(|| unquoted('\'')).unwrap_or(value.trim()).to_owned())
    };
    split_list(text).into_iter().map(parameter).collect()
}

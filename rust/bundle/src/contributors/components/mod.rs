//! Declarative Services: a description in `OSGI-INF` for each `@Component`, and the headers that go with them.

mod annotated;
mod checks;
mod clauses;
mod hashed;
mod header;
mod injection;
mod lifecycle;
mod methods;
mod model;
mod properties;
mod references;
mod source;
mod write;
mod written;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::Version;

use self::model::Component;
use super::shared::{self, file_name};
use super::{Context, Contribution};
use crate::Fact;

pub const COMPONENT: &str = "org.osgi.service.component.annotations.Component";
const INSTRUCTION: &str = "-dsannotations";
const OPTIONS: &str = "-dsannotations-options";

struct Options {
    inherit: bool,
    felix_extensions: bool,
    extender: bool,
    capabilities: bool,
    requirements: bool,
    minimum: Version,
    maximum: Option<Version>,
}

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let mut contribution = Contribution::default();
    if !context.plugins.has_defaults() {
        return contribution;
    }
    let (options, dialect) = (Options::read(context, out), context.inputs.dialect);
    let classes = shared::selected(context, INSTRUCTION, |class| class.annotation(COMPONENT).is_some(), out);
    let components: Vec<_> =
        classes.iter().filter_map(|(class, _)| annotated::component(context, &options, class, out)).collect();
    let mut entries = Vec::new();
    for entry in header::entries(context, out) {
        entries.push(match entry.value {
            header::Entry::File(name) => Fact::new(name, entry.origin),
            header::Entry::Class(clause) => {
                add(context, &written::component(context, &clause, entry.origin, out), &mut contribution, out)
            }
        });
    }
    checks::distinct(&components, out);
    entries.extend(components.iter().map(|component| add(context, component, &mut contribution, out)));
    contribution.superseded.extend(context.reader.has(header::HEADER).then_some(header::HEADER));
    contribution.headers = header::clauses(entries, dialect);
    contribution.sorted = clauses::all(context, &options, &components, out);
    contribution
}

/// Adds a component's description and what it refers to. Returns the entry's name.
fn add(
    context: &Context<'_>,
    component: &Component,
    contribution: &mut Contribution,
    out: &mut Diagnostics,
) -> Fact<String> {
    let entry = entry_name(component);
    if file_name(&component.name) != component.name {
        let message = format!("Invalid component name: {}", component.name);
        let remedy = format!("Use letters, digits, dots, hyphens and underscores. The description is {entry}.");
        out.push(Diagnostic::warning(Code::InvalidDescriptionName, message).culprit(&component.class).remedy(remedy));
    }
    contribution
        .files
        .insert(entry.clone(), write::description(component, context.inputs.dialect).document(&component.class, out));
    contribution.references.extend(clauses::packages(context, component, &entry));
    Fact::new(entry, component.origin.clone())
}

fn entry_name(component: &Component) -> String {
    format!("OSGI-INF/{}.xml", file_name(&component.name))
}

impl Options {
    fn read(context: &Context<'_>, out: &mut Diagnostics) -> Self {
        let mut options = Self {
            inherit: context.reader.flag("-dsannotations-inherit", out),
            felix_extensions: context.reader.flag("-ds-felix-extensions", out),
            extender: false,
            capabilities: true,
            requirements: true,
            minimum: Version::new(1, if context.inputs.dialect.requires_components_1_3 { 3 } else { 0 }, 0),
            maximum: None,
        };
        let expected = "inherit, felixExtensions, extender, nocapabilities, norequirements, version";
        if !shared::is_off(context, INSTRUCTION, out) {
            shared::read_options(context, OPTIONS, expected, |clause| options.accept(clause).is_some(), out);
        }
        options
    }

    fn accept(&mut self, clause: &sheaf_osgi::Clause) -> Option<()> {
        match clause.name.as_str() {
            "inherit" => self.inherit = true,
            "felixExtensions" => self.felix_extensions = true,
            "extender" => self.extender = true,
            "nocapabilities" => self.capabilities = false,
            "norequirements" => self.requirements = false,
            "version" => {
                if let Some(minimum) = clause.params.get("minimum") {
                    self.minimum = Version::parse(minimum)?;
                }
                if let Some(maximum) = clause.params.get("maximum") {
                    self.maximum = Some(Version::parse(maximum)?);
                }
            }
            _ => return None,
        }
        Some(())
    }
}

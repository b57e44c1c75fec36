//! Metatype: a file in `OSGI-INF/metatype` for each `@ObjectClassDefinition`, with the PIDs that it describes.

mod attributes;
mod definition;
mod designates;
mod labels;
mod write;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Version};

use self::definition::Definition;
use super::shared::{self, file_name};
use super::{Context, Contribution};
use crate::class::ScannedClass;

pub const DESIGNATE: &str = "org.osgi.service.metatype.annotations.Designate";
const DEFINITION: &str = "org.osgi.service.metatype.annotations.ObjectClassDefinition";
const INSTRUCTION: &str = "-metatypeannotations";

struct Options {
    /// Whether an attribute may be an interface, which is then described as a string.
    nested: bool,
    /// The oldest namespace to write is 1.`minor`.
    minor: u32,
}

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let mut contribution = Contribution::default();
    if !context.plugins.has_defaults() || shared::is_off(context, INSTRUCTION, out) {
        return contribution;
    }
    let dialect = context.inputs.dialect;
    let mut options = Options { nested: false, minor: if dialect.writes_oldest_metatype { 2 } else { 3 } };
    let accept = |clause: &Clause| options.accept(clause).is_some();
    shared::read_options(context, "-metatypeannotations-options", "nested, version", accept, out);
    let is_wanted = |class: &ScannedClass| class.annotation(DEFINITION).or(class.annotation(DESIGNATE)).is_some();
    let classes = shared::selected(context, INSTRUCTION, is_wanted, out);
    let mut definitions: Vec<_> =
        classes.iter().filter_map(|(class, _)| Definition::read(context, &options, class, out)).collect();
    for (class, _) in &classes {
        designates::add_component(context, class, &mut definitions, out);
    }
    designates::check_distinct(&definitions, out);
    for (index, definition) in definitions.iter().enumerate() {
        let (id, class) = (&definition.id, &definition.class.name);
        let entry = format!("OSGI-INF/metatype/{}.xml", file_name(id));
        if file_name(id) != *id {
            let remedy = format!("Use letters, digits, dots, hyphens and underscores in the id. The file is {entry}.");
            let message = format!("Invalid resource name: {id}");
            out.push(Diagnostic::warning(Code::InvalidDescriptionName, message).culprit(class).remedy(remedy));
        }
        if contribution.files.insert(entry, write::metadata(definition, dialect).document(class, out)).is_some() {
            let known: Vec<_> = definitions[..index].iter().map(|it| it.id.as_str()).collect();
            let message = format!("Duplicate OCD id {id} from class {class}; known ids [{}]", known.join(", "));
            out.push(
                Diagnostic::error(Code::DuplicateDefinition, message)
                    .culprit(class)
                    .remedy("Give each an id of its own."),
            );
        }
    }
    contribution
}

impl Options {
    fn accept(&mut self, clause: &Clause) -> Option<()> {
        match (clause.name.as_str(), clause.params.get("minimum")) {
            ("nested", _) => self.nested = true,
            ("version", None) => {}
            ("version", Some(minimum)) => {
                let minimum = Version::parse(minimum)?;
                self.minor = (2..=4).find(|minor| minimum == Version::new(1, *minor, 0))?;
            }
            _ => return None,
        }
        Some(())
    }
}

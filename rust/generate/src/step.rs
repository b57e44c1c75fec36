//! A step, as the clauses of `-generate` describe it.

use std::collections::BTreeMap;
use std::path::PathBuf;

use sheaf_archive::normalize;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::Instructions;
use sheaf_osgi::parse_header;

use crate::clear::{Clear, refuse_to_take};
use crate::command::{self, Call};
use crate::macros;

const INSTRUCTION: &str = "-generate";

/// A step with its macros still in it: a file set, and attributes such as `output` and `system`.
pub struct Written {
    pub inputs: String,
    pub attributes: BTreeMap<String, String>,
    pub place: Option<Place>,
}

pub struct Step {
    pub(crate) inputs: String,
    pub(crate) output: PathBuf,
    pub(crate) system: Option<Call>,
    /// Whether the build goes on if the system command fails.
    pub(crate) tolerates_failure: bool,
    pub(crate) generators: Vec<Call>,
    pub(crate) clear: Clear,
    /// Every attribute but the two commands. A generator sees them as properties.
    pub(crate) properties: BTreeMap<String, String>,
    pub(crate) place: Option<Place>,
}

/// The steps of `-generate` and every `-generate.*`, in the order of the keys. `given` holds steps that stand under such
/// a key, in the place of those that the instructions have there.
pub fn steps(instructions: &Instructions, given: (&str, Vec<Written>), out: &mut Diagnostics) -> Vec<Step> {
    let (reader, properties) = (instructions.reader(), instructions.properties());
    let mut by_key = BTreeMap::new();
    for (key, text) in properties.iter() {
        if key.strip_prefix(INSTRUCTION).is_some_and(|rest| rest.is_empty() || rest.starts_with('.')) {
            let place = properties.place(key);
            let mut steps = Vec::new();
            for step in clauses(text, place) {
                // A macro that stands alone holds whole clauses.
                if step.attributes.is_empty() && step.inputs.contains('$') {
                    steps.extend(clauses(&reader.expand(&step.inputs, place, out), place));
                } else {
                    steps.push(step);
                }
            }
            by_key.insert(key, steps);
        }
    }
    by_key.extend(Some(given).filter(|(_, steps)| !steps.is_empty()));
    let read = |written| {
        let step = Step::read(&written, instructions, out);
        out.ok(step)
    };
    by_key.into_values().flatten().filter_map(read).collect()
}

fn clauses(text: &str, place: Option<&Place>) -> Vec<Written> {
    let (masked, hidden) = macros::hide(text);
    let written = parse_header(&masked).0.into_iter().map(|clause| Written {
        inputs: hidden.restore(&clause.name),
        attributes: clause.params.iter().map(|it| (hidden.restore(&it.key), hidden.restore(&it.value))).collect(),
        place: place.cloned(),
    });
    written.collect()
}

impl Step {
    fn read(written: &Written, instructions: &Instructions, out: &mut Diagnostics) -> Result<Self, Diagnostic> {
        let Written { inputs, attributes, place } = written;
        let reader = instructions.reader();
        let mut expand = |text: &str| reader.expand(text, place.as_ref(), out);
        let invalid = |message: String| Diagnostic::error(Code::InvalidStep, message).at(place.clone());
        let is_command = |key: &str| ["system", "generate"].contains(&key);
        let plain = attributes.iter().filter(|(key, _)| !is_command(key));
        let properties: BTreeMap<_, _> = plain.map(|(key, value)| (key.clone(), expand(value))).collect();
        let inputs = expand(inputs).trim().to_owned();
        let lacks = |message: &str| {
            invalid(message.to_owned())
                .remedy("Give both: trigger and output in a POM, FILESET;output=FOLDER in -generate.")
                .on_command_line("Write FILESET;output=FOLDER.")
        };
        if inputs.is_empty() {
            return Err(lacks("A step lacks its inputs"));
        }
        let Some(output) = properties.get("output").map(|it| it.trim()).filter(|it| !it.is_empty()) else {
            return Err(lacks("No mandatory 'output' files/directories specified").culprit(inputs));
        };
        let mut calls = |key: &str| {
            let line = attributes.get(key).map_or("", |line| line.trim());
            let calls = command::parse(line.trim_start_matches('-'), key == "generate", &mut expand).map_err(|fault| {
                let remedy = "No shell reads it. It may hold quotes and the redirects <, >, 1> and 2>.";
                invalid(format!("In the command {line}, {fault}")).remedy(remedy)
            });
            calls.map(|calls| (calls, line.starts_with('-')))
        };
        let ((mut system, tolerates_failure), (generators, _)) = (calls("system")?, calls("generate")?);
        let base = &instructions.setting().base;
        let (output, placed) = (normalize(&base.join(output)), |error: Diagnostic| error.at(place.clone()));
        let clear = Clear::parse(properties.get("clear").map(String::as_str)).map_err(placed)?;
        if clear == Clear::Output {
            refuse_to_take(&output, std::slice::from_ref(base), |_| "the project".to_owned()).map_err(placed)?;
        }
        let (system, place) = (system.pop(), place.clone());
        Ok(Self { inputs, output, system, tolerates_failure, generators, clear, properties, place })
    }

    /// The system command, then the calls of generators.
    pub(crate) fn calls(&self) -> impl Iterator<Item = &Call> {
        self.system.iter().chain(&self.generators)
    }

    /// Gives a message this step as its culprit, unless it has a place of its own.
    pub(crate) fn blame(&self, message: Diagnostic) -> Diagnostic {
        if message.place.is_some() { message } else { message.at(self.place.clone()).culprit(self.name()) }
    }

    pub(crate) fn name(&self) -> String {
        format!("the step for {}", self.inputs)
    }
}

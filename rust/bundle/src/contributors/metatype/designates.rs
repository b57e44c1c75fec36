//! The PIDs that a definition describes: those it lists, and those of the components that name it in `@Designate`.

use std::collections::BTreeSet;

use sheaf_classfile::{Annotation, Value};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::DESIGNATE;
use super::definition::Definition;
use crate::class::ScannedClass;
use crate::contributors::Context;
use crate::contributors::components::COMPONENT;
use crate::contributors::shared::extensions::{self, Extension};

pub struct Designate {
    /// `pid` or `factoryPid`.
    pub attribute: &'static str,
    pub pid: String,
    pub extensions: Vec<Extension>,
    /// The class whose annotation asks for it.
    class: String,
}

impl Designate {
    pub fn listed(definition: &Annotation, class: &str) -> Vec<Self> {
        let all = ["pid", "factoryPid"].into_iter().flat_map(|key| definition.texts(key).map(move |pid| (key, pid)));
        let designate = |(attribute, pid)| {
            let pid = if pid == "$" { class } else { pid }.to_owned();
            Self { attribute, pid, extensions: Vec::new(), class: class.to_owned() }
        };
        all.map(designate).collect()
    }
}

pub fn add_component(
    context: &Context<'_>,
    class: &ScannedClass,
    definitions: &mut [Definition<'_>],
    out: &mut Diagnostics,
) {
    let Some((designate, component)) = class.annotation(DESIGNATE).zip(class.annotation(COMPONENT)) else { return };
    let error = |text: String| {
        Diagnostic::error(Code::InvalidDesignate, format!("DS Component {} specifies {text}", class.name))
            .culprit(&class.name)
    };
    let pid = match component.texts("configurationPid").collect::<Vec<_>>()[..] {
        [] | ["$"] => component.text("name").unwrap_or(&class.name),
        [pid] => pid,
        ref pids => {
            let text = format!("multiple pids [{}], and a Designate which requires exactly one pid", pids.join(", "));
            return out.push(error(text).remedy("List the PIDs in @ObjectClassDefinition, and remove @Designate."));
        }
    };
    let wanted = designate.text("ocd").unwrap_or_default();
    let Some(definition) = definitions.iter_mut().find(|it| it.class.name == wanted) else {
        let known: Vec<_> = definitions.iter().map(|it| it.class.name.as_str()).collect();
        let text = format!("ocd class {wanted} which cannot be found; known classes [{}]", known.join(", "));
        return out.push(error(text).remedy("Name a type of this bundle that has @ObjectClassDefinition."));
    };
    definition.designates.push(Designate {
        attribute: if designate.get("factory") == Some(&Value::Boolean(true)) { "factoryPid" } else { "pid" },
        pid: pid.to_owned(),
        extensions: extensions::read(context, &class.annotations, out),
        class: class.name.clone(),
    });
}

pub fn check_distinct(definitions: &[Definition<'_>], out: &mut Diagnostics) {
    let mut seen = BTreeSet::new();
    for Designate { attribute, pid, class, .. } in definitions.iter().flat_map(|it| &it.designates) {
        if !seen.insert((attribute, pid)) {
            // bnd's wording has the PID in the place of the class.
            let message = format!("Duplicate {attribute} from class {pid}");
            let remedy = format!("Designate {pid} once in the bundle.");
            out.push(Diagnostic::error(Code::InvalidDesignate, message).culprit(class).remedy(remedy));
        }
    }
}

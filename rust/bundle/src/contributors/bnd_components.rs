//! bnd's own annotations for components and Metatype, which bndlib 4.0 dropped. Sheaf does not read them, and fails where
//! the bundle would lack their XML.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::{Context, Contribution};
use crate::origin::Blame;
use crate::rules::Rules;

/// Each annotation, with the instruction that selects its classes and the annotation that takes its place.
const ANNOTATIONS: [(&str, &str, &str); 2] = [
    ("aQute.bnd.annotation.component.Component", "Service-Component", "org.osgi.service.component.annotations"),
    ("aQute.bnd.annotation.metatype.Meta$OCD", "-metatype", "org.osgi.service.metatype.annotations"),
];

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    for (annotation, key, successor) in ANNOTATIONS.into_iter().filter(|_| context.inputs.dialect.reads_bnd_components)
    {
        let mut annotated = context.types.space.classes.values().filter(|class| class.annotation(annotation).is_some());
        if let Some(class) = annotated.find(|it| Rules::read(&context.reader, key, out).select(&it.name).is_some()) {
            out.push(
                Diagnostic::error(Code::Unsupported, format!("Sheaf does not support the annotation {annotation}"))
                    .at(context.reader.place(key))
                    .culprit(&class.name)
                    .remedy(format!("Use the annotations of {successor}, or keep the old plugin for this module."))
                    .on_command_line("Use OSGi's annotations for components and Metatype in the place of bnd's."),
            );
        }
    }
    if !context.inputs.dialect.reads_bnd_components && context.reader.has(ANNOTATIONS[0].1) {
        refuse_dropped(context, out);
    }
    Contribution::default()
}

/// A bndlib that has dropped the annotation fails where a pattern still selects a class that has it.
fn refuse_dropped(context: &Context<'_>, out: &mut Diagnostics) {
    let (annotation, key, successor) = ANNOTATIONS[0];
    for class in context.types.space.classes.values().filter(|class| class.annotation(annotation).is_some()) {
        let rules = Rules::read(&context.reader, key, out);
        if let Some(rule) = rules.select(&class.name).filter(|rule| rule.selector.text().contains('*')) {
            let message = format!(
                "{key} refers to {} that is annotated with the deprecated bnd Component annotation. Support for this \
                 was removed in 4.0.0 because they were taken over by OSGi. Please update to the comparable OSGi \
                 annotations",
                class.name
            );
            let remedy = format!("Use the annotations of {successor}, and remove the clause.");
            out.push(Diagnostic::error(Code::InvalidComponent, message).blame(&rule.origin).remedy(remedy));
        }
    }
}

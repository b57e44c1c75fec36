//! bnd's own annotations for components and Metatype, which bndlib 4.0 dropped. Sheaf does not read them, and fails where
//! the bundle would lack their XML.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::{Context, Contribution};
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
                    .remedy(format!(
                        "Use the annotations of {successor}, or keep maven-bundle-plugin for this module."
                    )),
            );
        }
    }
    Contribution::default()
}

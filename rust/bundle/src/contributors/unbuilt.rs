//! What bnd derives from annotations and descriptors and Sheaf does not. Each fails the build by name, because the
//! bundle would otherwise lack it in silence.

use sheaf_diagnostics::{Diagnostic, Diagnostics};

use super::{Context, Contribution};

const REMEDY: &str = "Build this module with maven-bundle-plugin.";

/// The start of an annotation's name, and the instruction that turns its family off when it is empty.
const FAMILIES: [(&str, &str); 3] = [
    ("org.osgi.service.component.annotations.Component", "-dsannotations"),
    ("org.osgi.service.metatype.annotations.", "-metatypeannotations"),
    ("org.osgi.service.cdi.annotations.", "-cdiannotations"),
];

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let refuse = |what: &str| Diagnostic::error("unsupported", format!("Sheaf does not support {what}")).remedy(REMEDY);
    for (prefix, switch) in FAMILIES {
        let mut classes = context.types.space.classes.values();
        let found = classes.find_map(|class| {
            Some((
                class,
                class
                    .annotation_types
                    .iter()
                    .find(|it| it.starts_with(prefix) && (prefix.ends_with('.') || *it == prefix))?,
            ))
        });
        if let Some((class, annotation)) = found
            && context.reader.get(switch, out).is_none_or(|value| !value.trim().is_empty())
        {
            out.push(refuse(&format!("the annotation {annotation}")).culprit(&class.name));
        }
    }
    Contribution::default()
}

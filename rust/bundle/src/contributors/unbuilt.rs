//! What bnd derives from annotations and descriptors and Sheaf does not. Each fails the build by name, because the
//! bundle would otherwise lack it in silence.

use sheaf_diagnostics::{Diagnostic, Diagnostics, Place};

use super::{Context, Contribution};

const REMEDY: &str = "Build this module with maven-bundle-plugin.";

/// The start of an annotation's name, and the instruction that turns its family off when it is empty.
const FAMILIES: [(&str, &str); 4] = [
    ("org.osgi.service.component.annotations.Component", "-dsannotations"),
    ("org.osgi.service.metatype.annotations.", "-metatypeannotations"),
    ("org.osgi.service.cdi.annotations.", "-cdiannotations"),
    ("aQute.bnd.annotation.jpms.", "-bundleannotations"),
];
const INSTRUCTIONS: [&str; 1] = ["-jpms-module-info"];
const DESCRIPTOR_FOLDERS: [&str; 2] = ["OSGI-INF/blueprint/", "META-INF/spring/"];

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
    for key in INSTRUCTIONS.into_iter().filter(|key| context.reader.has(key)) {
        out.push(refuse(&format!("the instruction {key}")).at(context.reader.place(key)));
    }
    for (name, resource) in &context.content.files {
        if DESCRIPTOR_FOLDERS.iter().any(|folder| name.starts_with(folder)) && context.plugins.reads_xml() {
            out.push(refuse("references from Blueprint and Spring XML").at(Place::file(resource.origin())));
        }
    }
    Contribution::default()
}

//! Which classes are beans.

use std::sync::Arc;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::Params;

use super::descriptor::{self, DESCRIPTOR};
use crate::Origin;
use crate::class::ScannedClass;
use crate::contributors::{Context, shared};
use crate::rules::Rule;

const INSTRUCTION: &str = "-cdiannotations";
const BEAN: &str = "org.osgi.service.cdi.annotations.Bean";
const BEANS: &str = "org.osgi.service.cdi.annotations.Beans";
const VETOED: &str = "javax.enterprise.inject.Vetoed";
/// A class is a bean if one of these stands in it, or on its annotations to any depth.
const DEFINING: [&str; 6] = [
    "javax.enterprise.context.Dependent",
    "javax.enterprise.context.NormalScope",
    "javax.enterprise.inject.Stereotype",
    "javax.decorator.Decorator",
    "javax.interceptor.Interceptor",
    "org.osgi.service.cdi.annotations.ComponentScoped",
];

pub struct Bean<'a> {
    pub class: &'a Arc<ScannedClass>,
    /// The parameters of the clause of `-cdiannotations` that selects the class.
    pub params: Params,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    All,
    Annotated,
    AnnotatedByBean,
    None,
}

pub fn beans<'a>(context: &Context<'a>, out: &mut Diagnostics) -> Vec<Bean<'a>> {
    let descriptors: Vec<_> = (context.types.space.roots.iter())
        .map(|root| root.files.get(DESCRIPTOR).filter(|_| context.inputs.dialect.reads_beans_xml))
        .map(|file| file.map(|file| (descriptor::mode(file, out), file.origin())))
        .collect();
    let is_asked_for = context.reader.has(INSTRUCTION) || descriptors.iter().any(Option::is_some);
    let has_beans =
        || context.types.space.classes.values().any(|it| it.annotation(BEAN).or(it.annotation(BEANS)).is_some());
    if !is_asked_for && !has_beans() {
        return Vec::new();
    }
    let mut beans = Vec::new();
    for (class, Rule { selector, params, origin }) in shared::selected(context, INSTRUCTION, can_be_bean, out) {
        // As in bnd, a descriptor decides only for the clause `*`.
        let root = shared::root_of(context, class).filter(|_| selector.is_any());
        let (mode, origin) = match (params.get("discover"), root.and_then(|root| descriptors.get(root)?.as_ref())) {
            (Some(name), _) => (mode(context, name, out).unwrap_or(Mode::AnnotatedByBean), origin),
            (None, Some((mode, file))) => (*mode, Origin::file(file.as_str(), format!("the bean {}", class.name))),
            (None, None) => {
                (Mode::AnnotatedByBean, Origin::Annotation { class: class.clone(), annotation: BEAN.to_owned() })
            }
        };
        if is_bean(context, class, mode, out) {
            beans.push(Bean { class, params, origin });
        }
    }
    beans
}

fn can_be_bean(class: &ScannedClass) -> bool {
    let access = class.access;
    !(class.is_inner || class.is_package_info() || access.is_enum() || access.is_annotation() || access.is_synthetic())
}

/// As in bnd, `@Vetoed` counts only where scopes decide.
fn is_bean(context: &Context<'_>, class: &ScannedClass, mode: Mode, out: &mut Diagnostics) -> bool {
    let on_package = |name| context.types.space.package_info(class.package()).and_then(|info| info.annotation(name));
    match mode {
        Mode::All => true,
        Mode::None => false,
        Mode::Annotated => {
            class.annotation(VETOED).or(on_package(VETOED)).is_none() && has_defining_annotation(context, class, out)
        }
        Mode::AnnotatedByBean => {
            let listed = on_package(BEANS).map(|beans| beans.texts("value").collect::<Vec<_>>());
            class.annotation(BEAN).is_some()
                || listed.is_some_and(|it| it.is_empty() || it.contains(&class.name.as_str()))
        }
    }
}

fn has_defining_annotation(context: &Context<'_>, class: &ScannedClass, out: &mut Diagnostics) -> bool {
    let annotations = context.types.annotations(class, out);
    let is_bean = annotations.iter().any(|name| DEFINING.contains(&name.as_str()));
    for name in annotations.iter().filter(|_| !is_bean) {
        context.types.expect(name, class, out);
    }
    is_bean
}

fn mode(context: &Context<'_>, name: &str, out: &mut Diagnostics) -> Option<Mode> {
    match name {
        "all" => Some(Mode::All),
        "annotated" => Some(Mode::Annotated),
        "annotated_by_bean" => Some(Mode::AnnotatedByBean),
        "none" => Some(Mode::None),
        _ => {
            let message = format!(
                "Unrecognized discover '{name}', expected values are [all, annotated, annotated_by_bean, none]"
            );
            out.push(
                Diagnostic::error(Code::UnknownOption, message)
                    .at(context.reader.place(INSTRUCTION))
                    .remedy("Use one of those."),
            );
            None
        }
    }
}

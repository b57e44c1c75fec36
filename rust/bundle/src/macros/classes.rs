//! `${classes;QUERY;PATTERN;...}`: the bundle's classes that pass every query.

use std::sync::Arc;

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Selector;

use super::Answer;
use crate::class::ScannedClass;
use crate::types::Types;

enum Query {
    Flag(fn(&ScannedClass) -> bool),
    /// Gives the names that the pattern is tried on.
    Names(fn(&Types<'_>, &Arc<ScannedClass>, &mut Diagnostics) -> Vec<String>),
}

pub fn classes(types: &Types<'_>, args: &[&str], out: &mut Diagnostics) -> Answer {
    let mut classes: Vec<_> = types.space.classes.values().collect();
    let mut args = args.iter().map(|arg| arg.trim());
    while let Some(name) = args.next() {
        match query(&name.to_ascii_uppercase()).ok_or_else(|| format!("${{classes}} has no query {name}"))? {
            Query::Flag(holds) => classes.retain(|class| holds(class)),
            Query::Names(names) => {
                let pattern =
                    args.next().ok_or_else(|| format!("${{classes}} query {name} must have a pattern argument"))?;
                let selector = Selector::new(pattern).map_err(|error| error.message)?;
                classes.retain(|class| {
                    names(types, class, out).iter().any(|it| selector.matches(it)) != selector.is_negated()
                });
            }
        }
    }
    Ok(classes.iter().map(|class| class.name.as_str()).collect::<Vec<_>>().join(","))
}

fn query(name: &str) -> Option<Query> {
    Some(match name {
        "ANY" => Query::Flag(|_| true),
        "CONCRETE" => Query::Flag(|class| !class.access.is_abstract()),
        "ABSTRACT" => Query::Flag(|class| class.access.is_abstract()),
        "PUBLIC" => Query::Flag(|class| class.access.is_public()),
        "STATIC" => Query::Flag(|class| !class.is_inner),
        "INNER" => Query::Flag(|class| class.is_inner),
        "DEFAULT_CONSTRUCTOR" => Query::Flag(|class| class.has_public_default_constructor),
        "RUNTIMEANNOTATIONS" => Query::Flag(|class| class.has_runtime_annotations),
        "CLASSANNOTATIONS" => Query::Flag(|class| class.has_class_annotations),
        "NAMED" => Query::Names(|_, class, _| vec![class.name.clone()]),
        "VERSION" => Query::Names(|_, class, _| vec![format!("{}.{}", class.major, class.minor)]),
        "IMPLEMENTS" | "IMPLEMENTING" => Query::Names(|types, class, out| {
            for layer in lineage(types, class, out) {
                layer.interfaces.iter().for_each(|name| _ = types.expect(name, &layer, out));
            }
            types.interfaces(class, out).into_iter().collect()
        }),
        "EXTENDS" | "EXTENDING" => Query::Names(|types, class, out| {
            let parents = types.lineage(class, out).into_iter().filter_map(|class| class.parent.clone());
            parents.filter(|name| types.expect(name, class, out)).collect()
        }),
        "IMPORTS" | "IMPORTING" => Query::Names(|types, class, out| {
            let packages = |class: &Arc<ScannedClass>| {
                class
                    .uses
                    .packages()
                    .map(|it| it.package.to_owned())
                    .chain([class.package().to_owned()])
                    .collect::<Vec<_>>()
            };
            lineage(types, class, out).iter().flat_map(packages).collect()
        }),
        "ANNOTATED" | "ANNOTATION" => Query::Names(|_, class, _| class.annotation_types.clone()),
        "INDIRECTLY_ANNOTATED" => Query::Names(|types, class, out| annotations(types, class, class, out)),
        "HIERARCHY_ANNOTATED" => Query::Names(|types, class, out| {
            lineage(types, class, out).iter().flat_map(|class| class.annotation_types.clone()).collect()
        }),
        "HIERARCHY_INDIRECTLY_ANNOTATED" => Query::Names(|types, class, out| {
            lineage(types, class, out).iter().flat_map(|layer| annotations(types, layer, class, out)).collect()
        }),
        _ => return None,
    })
}

fn lineage(types: &Types<'_>, class: &Arc<ScannedClass>, out: &mut Diagnostics) -> Vec<Arc<ScannedClass>> {
    let lineage = types.lineage(class, out);
    if let Some(parent) = lineage.last().and_then(|top| top.parent.as_ref()) {
        types.expect(parent, class, out);
    }
    lineage
}

/// The annotations of `layer`, which is `class` or one of its superclasses.
fn annotations(types: &Types<'_>, layer: &ScannedClass, class: &ScannedClass, out: &mut Diagnostics) -> Vec<String> {
    types.annotations(layer, out).into_iter().inspect(|name| _ = types.expect(name, class, out)).collect()
}

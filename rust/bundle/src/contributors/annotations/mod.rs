//! `@Capability`, `@Requirement`, `@Header` and bnd's header annotations: on a class, on its members, on their
//! annotations to any depth, or in a service file's comments.

mod clauses;
mod descriptive;
mod elements;
mod provider;
mod service_files;

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use sheaf_classfile::{Annotation, Value};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{parse_header, print_header};

use self::elements::Inherited;
use self::provider::{PROVIDER, PROVIDERS};
use super::shared::services::{PROVIDE, REQUIRE};
use super::{Context, Contribution};
use crate::class::ScannedClass;
use crate::origin::Blame;
use crate::rules::Rules;
use crate::{Fact, Origin};

/// Meta-annotations that real projects nest are a few levels deep.
const MAX_DEPTH: usize = 32;
/// Annotations that each carry two others would otherwise take for ever, well within that depth.
const MAX_REACHED: usize = 10_000;
const REMEDY: &str = "Put fewer annotations on annotations, or leave the class out with -bundleannotations.";
/// The headers that steer the wiring. As in bnd, the first annotation for one stands in for the instruction, unless that is set.
const STEERING: [&str; 6] = [
    "Bundle-ClassPath",
    "DynamicImport-Package",
    "Export-Package",
    "Fragment-Host",
    "Import-Package",
    "Require-Bundle",
];

struct Walk<'a> {
    context: &'a Context<'a>,
    /// For an annotation's type, its class if a bundle annotation can be reached through it.
    carriers: FxHashMap<String, Option<Arc<ScannedClass>>>,
    /// Whether `@ServiceProvider` counts without its class.
    knows_provider: bool,
    /// The clauses of each header. bnd sorts them by their text.
    headers: BTreeMap<String, BTreeMap<String, Origin>>,
    defaults: Vec<Fact<(String, String)>>,
    /// How many annotations were reached through the one that is written in the class.
    reached: usize,
}

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let rules = Rules::read_or(&context.reader, "-bundleannotations", "*", out);
    let knows_provider = service_files::strategy(context, out).is_some();
    let mut walk = Walk {
        context,
        carriers: FxHashMap::default(),
        knows_provider,
        headers: BTreeMap::new(),
        defaults: Vec::new(),
        reached: 0,
    };
    // An annotation type only carries annotations for the classes that use it.
    for class in context.types.space.classes.values().filter(|class| !class.access.is_annotation()) {
        if class.annotation_types.iter().any(|name| walk.is_relevant(name, out)) && rules.select(&class.name).is_some()
        {
            let declarations = out.ok(class.declarations()).unwrap_or_default();
            let members = declarations.fields.iter().chain(&declarations.methods);
            for annotation in class.annotations.iter().chain(members.flat_map(|member| &member.annotations)) {
                walk.visit(class, annotation, &Inherited::new(context.inputs.is_foreign(&class.resource)), out);
            }
        }
    }
    for (class, annotation) in service_files::annotated(context, out) {
        // A service file may be merged from those of dependencies.
        walk.visit(&class, &annotation, &Inherited::new(true), out);
    }
    let mut contribution = Contribution { defaults: walk.defaults, ..Contribution::default() };
    for (header, values) in walk.headers {
        for (value, origin) in values {
            let clauses = || parse_header(&value).0.into_iter().map(|clause| Fact::new(clause, origin.clone()));
            match header.as_str() {
                REQUIRE => contribution.requirements.extend(clauses()),
                PROVIDE => contribution.capabilities.extend(clauses()),
                _ => contribution.headers.push(Fact::new((header.clone(), value), origin)),
            }
        }
    }
    contribution
}

impl Walk<'_> {
    fn visit(
        &mut self,
        class: &Arc<ScannedClass>,
        annotation: &Annotation,
        inherited: &Inherited,
        out: &mut Diagnostics,
    ) {
        let origin =
            Origin::Annotation { class: class.clone(), annotation: inherited.outermost(annotation).to_owned() };
        self.reached = if inherited.depth() == 0 { 0 } else { self.reached + 1 };
        if self.reached > MAX_REACHED {
            let outermost = inherited.outermost(annotation);
            let message = format!("@{outermost} stands for more than {MAX_REACHED} annotations");
            return out.push(Diagnostic::error(Code::AnnotationDepthLimit, message).blame(&origin).remedy(REMEDY));
        }
        let dialect = self.context.inputs.dialect;
        let texts = match (clauses::maker(&annotation.name), descriptive::maker(&annotation.name)) {
            (Some(make), _) if dialect.reads_bundle_annotations => {
                make(annotation, inherited, &origin, dialect, out).into_iter().collect()
            }
            (_, Some((header, make))) => make(annotation).into_iter().map(|text| (header.to_owned(), text)).collect(),
            _ => Vec::new(),
        };
        for (header, text) in texts {
            let value = inherited.reader(self.context, class).expand(&text, None, out);
            let is_clause = [REQUIRE, PROVIDE].contains(&header.as_str());
            let value = if is_clause { print_header(&parse_header(&value).0) } else { value };
            if STEERING.contains(&header.as_str()) {
                self.defaults.push(Fact::new((header.clone(), value.clone()), origin.clone()));
            }
            self.headers.entry(header).or_default().entry(value).or_insert_with(|| origin.clone());
        }
        // The container of a repeated annotation.
        for item in annotation.get("value").map_or(&[][..], Value::items) {
            if let Value::Annotation(repeated) = item {
                self.visit(class, repeated, inherited, out);
            }
        }
        if inherited.depth() == MAX_DEPTH {
            let message = format!("Annotations are nested more than {MAX_DEPTH} deep at @{}", annotation.name);
            out.push(Diagnostic::error(Code::AnnotationDepthLimit, message).blame(&origin).remedy(REMEDY));
        } else if let Some(carrier) = self.carrier(&annotation.name, out)
            && !inherited.has_entered(&annotation.name)
            && let Some(declarations) = out.ok(carrier.declarations())
        {
            let reader = inherited.reader(self.context, class);
            let mut inherited = inherited.through(annotation, &declarations.methods, class);
            if self.context.inputs.is_foreign(&carrier.resource) {
                inherited = inherited.into_foreign(annotation, &reader, out);
            }
            for meta in &carrier.annotations {
                self.visit(class, meta, &inherited, out);
            }
        } else if self.knows_provider && annotation.name == PROVIDER && self.carrier(PROVIDER, out).is_none() {
            for meant in provider::meaning(annotation) {
                self.visit(class, &meant, inherited, out);
            }
        }
    }

    fn is_relevant(&mut self, name: &str, out: &mut Diagnostics) -> bool {
        is_bundle_annotation(name) || [PROVIDER, PROVIDERS].contains(&name) || self.carrier(name, out).is_some()
    }

    fn carrier(&mut self, name: &str, out: &mut Diagnostics) -> Option<Arc<ScannedClass>> {
        if let Some(known) = self.carriers.get(name) {
            return known.clone();
        }
        let types = self.context.types;
        let class = types.find_in_project(name, out);
        let reaches =
            |class: &Arc<ScannedClass>| types.annotations(class, out).iter().any(|it| is_bundle_annotation(it));
        let carrier = class.filter(reaches);
        self.carriers.insert(name.to_owned(), carrier.clone());
        carrier
    }
}

fn is_bundle_annotation(name: &str) -> bool {
    clauses::maker(name).is_some() || descriptive::maker(name).is_some()
}

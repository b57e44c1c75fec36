//! What components mean for the wiring: packages, service capabilities and requirements, and the extender.

use sheaf_classfile::package_of;
use sheaf_diagnostics::Diagnostics;
use sheaf_dialect::Dialect;
use sheaf_osgi::{Params, Version};

use super::model::{ANY_SERVICE, Component};
use super::{COMPONENT, Options};
use crate::contribution::Addition;
use crate::contributors::Context;
use crate::contributors::shared::services::{self, Needs};
use crate::{Fact, Origin, package};

const FACTORY: &str = "org.osgi.service.component.ComponentFactory";
const REQUIRES_RUNTIME: &str = "org.osgi.service.component.annotations.RequireServiceComponentRuntime";

/// The packages of the classes that a description names. The description refers to them and not the class, so that an
/// exported package of the component's own is imported back. Older versions count fewer of them, and none of the bundle's.
pub fn packages(context: &Context<'_>, component: &Component, entry: &str) -> Vec<Fact<String>> {
    let dialect = context.inputs.dialect;
    let provided = component.services.iter().map(|service| ("provides", service));
    let is_annotated = matches!(component.origin, Origin::Annotation { .. });
    let references = component.references.iter().filter(|_| dialect.imports_component_types || !is_annotated);
    let referred = references.filter_map(|it| Some(("refers to", it.service.as_ref()?)));
    let own = dialect.imports_component_types.then_some(("is implemented by", &component.class));
    let named = own.into_iter().chain(provided).chain(referred);
    let fact = |(verb, class): (&str, &String)| {
        let what = format!("the component {} {verb} {class}", component.name);
        Fact::new(package_of(class).to_owned(), Origin::file(entry, what))
    };
    let is_outside = |name: &String| !context.types.space.packages.contains_key(name);
    named.map(fact).filter(|it| dialect.imports_component_types || is_outside(&it.value)).collect()
}

pub fn all(context: &Context<'_>, options: &Options, components: &[Component], out: &mut Diagnostics) -> Vec<Addition> {
    let (dialect, mut all) = (context.inputs.dialect, Vec::new());
    if options.capabilities {
        let has_uses = dialect.lists_service_uses && !context.reader.flag("-nouses", out);
        all.extend(components.iter().flat_map(|component| capabilities(component, has_uses, dialect)));
    }
    if options.requirements {
        all.extend(components.iter().flat_map(|component| requirements(component, dialect)));
    }
    all.extend(extender(context, options, components, out));
    all
}

fn capabilities(component: &Component, has_uses: bool, dialect: &Dialect) -> Vec<Addition> {
    let mut all = Vec::new();
    if !component.services.is_empty() {
        // bnd lists a package once for each of its services.
        let mut uses: Vec<_> = component.services.iter().map(|it| package_of(it)).collect();
        uses.retain(|name| has_uses && !package::is_java(name));
        uses.sort_unstable();
        let params = if uses.is_empty() { Params::default() } else { Params::default().with("uses:", uses.join(",")) };
        all.push(services::capability(&component.services, &params, component.origin.clone()));
    }
    if let Some(factory) = component.factory.as_ref().filter(|_| dialect.provides_component_factories) {
        let params = Params::default().with("component.factory", factory);
        all.push(services::capability(&[FACTORY.to_owned()], &params, component.origin.clone()));
    }
    all
}

fn requirements(component: &Component, dialect: &Dialect) -> impl Iterator<Item = Addition> {
    let mut needs = Needs::default();
    for reference in &component.references {
        if let Some(service) =
            reference.service.as_deref().filter(|it| *it != ANY_SERVICE || !dialect.skips_any_service)
        {
            needs.add(service, reference.is_optional(), reference.is_multiple(), component.origin.clone());
        }
    }
    needs.requirements()
}

/// From version 1.4 on, `@Component` carries the requirement itself, as a bundle annotation.
fn extender(
    context: &Context<'_>,
    options: &Options,
    components: &[Component],
    out: &mut Diagnostics,
) -> Option<Addition> {
    let newest = components.iter().rev().max_by_key(|component| &component.level.version)?;
    let is_carried = context.inputs.dialect.requires_extender_once
        && context.types.find_in_project(COMPONENT, out).is_some_and(|it| it.annotation(REQUIRES_RUNTIME).is_some());
    // Runtimes before 1.3 do not provide the capability.
    let version = newest.level.version.clone().max(Version::new(1, 3, 0));
    (!is_carried && (options.extender || newest.level.reaches(3)))
        .then(|| services::extender("osgi.component", &version, &Params::default(), newest.origin.clone()))
}

//! Felix's `JpaPlugin`: the services that Aries JPA offers and needs for the units that Meta-Persistence names.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Params};
use sheaf_xml::Element;

use super::{Descriptor, file, services};
use crate::contribution::Contribution;
use crate::contributors::Context;
use crate::{Fact, Origin, plugins};

/// The namespace of JPA 1.0 and 2.0. Felix reads no unit of a later one.
const NAMESPACE: &str = "http://java.sun.com/xml/ns/persistence";
const OFFERED: [&str; 4] = [
    "javax.persistence.EntityManager",
    "javax.persistence.EntityManagerFactory",
    "org.apache.aries.jpa.template.JpaTemplate",
    "org.apache.aries.jpa.supplier.EmSupplier",
];
const HIBERNATE: &str = "org.hibernate.jpa.HibernatePersistenceProvider";
/// Hibernate defines its proxies in the bundle's class loader, which must then see these.
const HIBERNATE_PACKAGES: [&str; 2] = ["org.hibernate.proxy", "javassist.util.proxy"];
/// The element that names a unit's data source, by its transaction type.
const DATA_SOURCES: [(&str, &str); 2] = [("JTA", "jta-data-source"), ("RESOURCE_LOCAL", "non-jta-data-source")];

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let mut contribution = Contribution::default();
    if context.plugins.get(plugins::BND_JPA).is_some() {
        let message = format!("{} finds no descriptor in bnd, and so adds no import here", plugins::BND_JPA);
        let remedy = "Name the packages of a unit's provider and foreign entities in Import-Package.";
        out.push(Diagnostic::info(Code::IdlePlugin, message).at(context.reader.place("-plugin")).remedy(remedy));
    }
    if context.inputs.dialect.reads_persistence_units && context.plugins.get(plugins::FELIX_JPA).is_some() {
        for clause in context.reader.clauses("Meta-Persistence", out) {
            let entry = file(&context.content.files, &clause.name);
            if let Some(descriptor) = entry.and_then(|entry| Descriptor::read(entry, "spring", out)) {
                offer(context, &descriptor, &mut contribution, out);
                require(context, &descriptor, &mut contribution, out);
            }
        }
    }
    contribution
}

fn offer(context: &Context<'_>, descriptor: &Descriptor<'_>, contribution: &mut Contribution, out: &mut Diagnostics) {
    for unit in descriptor.document.all(NAMESPACE, "persistence-unit") {
        let name = descriptor.expand(context, unit, unit.get("name").unwrap_or_default(), out);
        let clauses = OFFERED.map(|class| services::clause(&object_class(class).with("osgi.unit.name", &name)));
        contribution.capabilities.extend(clauses.map(|clause| Fact::new(clause, descriptor.origin_of(unit))));
    }
}

/// Felix writes the requirements kind by kind, and names the service in an attribute where a filter belongs.
fn require(context: &Context<'_>, descriptor: &Descriptor<'_>, contribution: &mut Contribution, out: &mut Diagnostics) {
    let Contribution { requirements, imports, .. } = contribution;
    let extender = Clause::new("osgi.extender", Params::default().with("osgi.extender", "aries.jpa"));
    requirements.push(Fact::new(extender, Origin::file(descriptor.resource.origin(), "a persistence descriptor")));
    let mut add = |element, params: Params| {
        requirements.push(Fact::new(services::clause(&params), descriptor.origin_of(element)));
    };
    let mut expand = |element, text: &str| descriptor.expand(context, element, text.trim(), out);
    let units = || descriptor.document.all(NAMESPACE, "persistence-unit");
    let units_of = |kind: &'static str| units().filter(move |unit| unit.get("transaction-type") == Some(kind));
    for provider in units().flat_map(|unit| unit.find(NAMESPACE, "provider")) {
        let name = expand(provider, provider.text());
        for resolution in ["optional", "dynamic"].into_iter().filter(|_| name == HIBERNATE) {
            let clauses =
                HIBERNATE_PACKAGES.map(|it| Clause::new(it, Params::default().with("resolution:", resolution)));
            imports.extend(clauses.map(|clause| Fact::new(clause, descriptor.origin_of(provider))));
        }
        add(
            provider,
            object_class("javax.persistence.spi.PersistenceProvider").with("javax.persistence.provider", name),
        );
    }
    for unit in units_of("JTA") {
        add(unit, object_class("javax.transaction.TransactionManager"));
    }
    for (kind, name) in DATA_SOURCES {
        for source in units_of(kind).flat_map(|unit| unit.find(NAMESPACE, name)) {
            if let Some((class, filter)) =
                source.text().strip_prefix("osgi:service/").and_then(|it| it.split_once("/("))
            {
                add(source, object_class(class).with("filter:", expand(source, &format!("({filter}"))));
            }
        }
    }
    let has_source = |unit: &Element<'_>| DATA_SOURCES.iter().any(|(_, name)| !unit.find(NAMESPACE, name).is_empty());
    for property in units().filter(|it| !has_source(it)).flat_map(|unit| unit.find(NAMESPACE, "properties/property")) {
        if let (Some("javax.persistence.jdbc.driver"), Some(driver)) = (property.get("name"), property.get("value")) {
            let factory = object_class("org.osgi.service.jdbc.DataSourceFactory");
            add(property, factory.with("osgi.jdbc.driver.class", expand(property, driver)));
        }
    }
}

fn object_class(class: &str) -> Params {
    Params::default().with("objectClass", class)
}

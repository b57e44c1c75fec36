//! What a class itself declares, as elements.

use sheaf_classfile::{Access, Feature, Signature, Surface};
use sheaf_dialect::Dialect;

use super::annotations;
use crate::element::{Delta, Element, Kind, Shared, Weight};

pub const OBJECT: &str = "java.lang.Object";
pub const CONSTRUCTOR: &str = "<init>";
const PROVIDER_TYPES: [&str; 2] = ["org.osgi.annotation.versioning.ProviderType", "aQute.bnd.annotation.ProviderType"];

/// What decides the weight of a class's members.
#[derive(Clone, Copy)]
pub struct Traits {
    pub is_final: bool,
    pub is_provider: bool,
    /// Whether the jar holds the class.
    pub is_own: bool,
}

pub fn kind(class: &Surface) -> Kind {
    match class.access {
        access if access.is_annotation() => Kind::Annotation,
        access if access.is_interface() => Kind::Interface,
        access if access.is_enum() => Kind::Enum,
        _ => Kind::Class,
    }
}

/// Whether only those who provide the API implement or extend the type.
pub fn is_provider_type(class: &Surface) -> bool {
    class.annotations.iter().any(|it| PROVIDER_TYPES.contains(&it.annotation.name.as_str()))
}

/// The elements for a class's modifiers, annotations, fields and methods.
pub fn declared(class: &Surface, traits: Traits) -> Vec<Shared> {
    let access = class.nested_access.unwrap_or(class.access);
    let mut elements = modifiers(access, traits.is_final, false);
    elements.extend(annotations::elements(&class.annotations));
    let written = |member: &&Feature| !member.access.is_synthetic();
    elements.extend(class.fields.iter().filter(written).map(|member| field(member, traits.is_provider)));
    // What `Object` forbids to override is the same for every class.
    let methods = class.methods.iter().filter(written).filter(|it| !(class.name == OBJECT && it.access.is_final()));
    let mut binds_clients = kind(class) == Kind::Interface && !traits.is_provider;
    for member in methods {
        // As in bnd, a default or static method also makes it a minor change to add an abstract one after it.
        binds_clients &= member.access.is_abstract();
        elements.push(method(class, member, traits, binds_clients));
    }
    elements
}

/// No client can extend a class without a constructor that it sees.
pub fn is_final(class: &Surface, dialect: Dialect) -> bool {
    let is_closed = || !class.methods.iter().any(|method| method.name == CONSTRUCTOR);
    class.access.is_final() || (dialect.baselines_closed_as_final && is_closed())
}

fn field(field: &Feature, is_provider: bool) -> Shared {
    let mut children = details(field, field.access.is_final(), is_provider, Kind::Constant);
    children.push(Element::leaf(Kind::Return, Signature::parse(&field.descriptor).result.name(), Weight::OFFER));
    Element::branch(Kind::Field, &field.name, weight(field, is_provider), children)
}

fn method(
    class: &Surface,
    method: &Feature,
    Traits { is_final, is_provider, is_own }: Traits,
    binds_clients: bool,
) -> Shared {
    // In a final class, `final` on a method says nothing.
    let mut children = details(method, method.access.is_final() && !is_final, is_provider, Kind::Default);
    let signature = Signature::parse(&method.descriptor);
    children.push(Element::leaf(Kind::Return, signature.result.name(), Weight::OFFER));
    let parameters: Vec<_> = signature.parameters.iter().map(|parameter| parameter.name()).collect();
    let weight = if binds_clients { Weight::both(Delta::Major) } else { weight(method, is_provider) };
    let mut element =
        Element::branch(Kind::Method, format!("{}({})", method.name, parameters.join(",")), weight, children);
    Shared::make_mut(&mut element).consumer_type = (binds_clients && is_own).then(|| class.name.as_str().into());
    element
}

/// Only providers see the protected members of a provider type.
fn weight(member: &Feature, is_provider: bool) -> Weight {
    if is_provider && member.access.is_protected() { Weight::both(Delta::Minor) } else { Weight::OFFER }
}

fn details(member: &Feature, is_final: bool, is_provider: bool, value_kind: Kind) -> Vec<Shared> {
    let mut children = modifiers(member.access, is_final, is_provider);
    children.extend(annotations::elements(&member.annotations));
    children.extend(member.value.iter().map(|it| Element::leaf(value_kind, annotations::text(it), Weight::DETAIL)));
    children
}

fn modifiers(access: Access, is_final: bool, is_provider: bool) -> Vec<Shared> {
    let modifiers = [
        ("abstract", access.is_abstract(), Weight::LIMIT),
        ("final", is_final, Weight::LIMIT),
        ("protected", access.is_protected(), if is_provider { Weight::both(Delta::Minor) } else { Weight::LIMIT }),
        ("static", access.is_static(), Weight::both(Delta::Major)),
    ];
    let present = modifiers.into_iter().filter(|(_, is_present, _)| *is_present);
    present.map(|(name, _, weight)| Element::leaf(Kind::Access, name, weight)).collect()
}

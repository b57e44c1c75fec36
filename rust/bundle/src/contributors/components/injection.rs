//! What the type of a field or parameter says about the service that it receives.

use sheaf_classfile::Type;
use sheaf_diagnostics::Diagnostics;

use super::model::{ANY_SERVICE, Reference};
use super::source::Member;
use crate::contributors::shared::is_subtype;

const LOGGER_FACTORY: &str = "org.osgi.service.log.LoggerFactory";
const LOGGERS: [&str; 2] = ["org.osgi.service.log.Logger", "org.osgi.service.log.FormatterLogger"];

/// What a field or a constructor's parameter keeps its services in.
#[derive(PartialEq, Eq)]
pub enum Holder {
    Nothing,
    Optional,
    /// `List` or `Collection`, which the runtime can make itself.
    List,
    OtherCollection,
}

/// One service, in the form in which it is handed over.
pub struct Received {
    /// `None` if the type does not tell it, or contradicts the annotation.
    pub service: Option<String>,
    /// As `field-collection-type` names it.
    pub form: &'static str,
    pub is_logger: bool,
}

/// Gives a reference the service, cardinality and collection type that follow from the type of a field or parameter.
pub fn infer(member: Member<'_>, declared: Type<'_>, reference: &mut Reference, out: &mut Diagnostics) -> Holder {
    let signature = member.signature();
    let declared = signature.bound(declared);
    let holder = match declared.class().as_deref() {
        Some("java.util.Optional") => Holder::Optional,
        Some("java.util.List" | "java.util.Collection") => Holder::List,
        Some(class) if is_subtype(member.source.context, class, "java.util.Collection", out) == Some(true) => {
            Holder::OtherCollection
        }
        _ => Holder::Nothing,
    };
    let item = if holder == Holder::Nothing { Some(declared) } else { declared.argument(0) };
    let received = received(member, item, reference.service.as_deref(), out);
    reference.service = received.service.filter(|_| !received.is_logger || holder == Holder::Nothing);
    if received.is_logger {
        reference.level.need(4, "use of logger");
    }
    if holder == Holder::Nothing {
        reference.collection_type = None;
    } else {
        reference.collection_type.get_or_insert_with(|| received.form.to_owned());
        if member.source.context.inputs.dialect.infers_multiple_references {
            reference.cardinality.get_or_insert(if holder == Holder::Optional { "0..1" } else { "0..n" });
        }
    }
    if holder == Holder::Optional {
        reference.level.need(5, "use of Optional");
    }
    holder
}

/// `item` is `None` for the missing argument of a raw type. `named` is the annotation's `service`.
pub fn received(member: Member<'_>, item: Option<Type<'_>>, named: Option<&str>, out: &mut Diagnostics) -> Received {
    let signature = member.signature();
    let item = item.map(|item| signature.bound(item));
    let class = item.and_then(Type::class).filter(|class| Some(class.as_str()) != named);
    let argument = |index| item.and_then(|item| item.argument(index)).map(|argument| signature.bound(argument));
    let (form, inner) = match class.as_deref() {
        Some("org.osgi.framework.ServiceReference") => ("reference", argument(0)),
        Some("org.osgi.service.component.ComponentServiceObjects") => ("serviceobjects", argument(0)),
        Some("java.util.Map") => ("properties", None),
        Some("java.util.Map$Entry") if !member.is_method() || member.is_constructor() => ("tuple", argument(1)),
        _ => ("service", item),
    };
    let is_logger = named == Some(LOGGER_FACTORY) && class.as_deref().is_some_and(|it| LOGGERS.contains(&it));
    let mut fits = |named: &str, inner: &str| match named {
        ANY_SERVICE => inner == "java.lang.Object",
        _ => is_logger || is_subtype(member.source.context, named, inner, out) != Some(false),
    };
    let service = match (named, inner.map(Type::class)) {
        (Some(named), Some(inner)) => inner.is_some_and(|inner| fits(named, &inner)).then(|| named.to_owned()),
        (named, inner) => named.map(str::to_owned).or(inner.flatten()),
    };
    Received { service, form, is_logger }
}

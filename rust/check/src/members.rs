//! Resolving a field or method, and the checks of its kind and access (JVMS 5.4.3.2 to 5.4.4, and 5.3.4).

use std::rc::Rc;

use sheaf_classfile::{LinkError, Slot, Usage, classes_in};
use sheaf_resolve::SYSTEM;

use crate::fault::{Fault, declaration};
use crate::space::{ClassSpace, Defined};

type Linked = Result<(), Rc<Fault>>;
/// Their native methods take any descriptor.
const POLYMORPHIC: [&str; 2] = ["java/lang/invoke/MethodHandle", "java/lang/invoke/VarHandle"];

/// Links the use of a class, or of its member, in the code of `from`.
pub fn link(space: &ClassSpace<'_>, from: &Defined, class: &Defined, usage: &Usage) -> Linked {
    class.check_access(from)?;
    let (name, descriptor, is_static) = match usage {
        Usage::New if class.shape.access.is_interface() || class.shape.access.is_abstract() => {
            return Err(class.incompatible("is abstract".to_owned(), LinkError::Instantiation));
        }
        Usage::New => return check_overrides(space, class),
        Usage::Class => return Ok(()),
        Usage::Method { is_interface, .. } if *is_interface != class.shape.access.is_interface() => {
            return Err(class.of_other_kind());
        }
        Usage::Field { name, descriptor, is_static, .. } | Usage::Method { name, descriptor, is_static, .. } => {
            (name, descriptor, *is_static)
        }
    };
    let is_field = matches!(usage, Usage::Field { .. });
    let named = if is_field { fields(class, name) } else { methods(class, name) };
    let is_polymorphic = |(owner, it): &(&Defined, &Slot)| {
        POLYMORPHIC.contains(&owner.shape.name.as_str()) && it.descriptor.starts_with("([Ljava/lang/Object;)")
    };
    let Some((owner, slot)) = named.iter().find(|it| it.1.descriptor == *descriptor || is_polymorphic(it)) else {
        let instead = named.iter().map(|(_, it)| declaration(name, &it.descriptor)).collect();
        let (member, name, owner) = (declaration(name, descriptor), name.clone(), class.loader);
        let fault = Fault::NoMember { class: class.shape.name.clone(), owner, name, member, instead, is_field };
        return if class.is_complete || usage_is_constructor(usage) { Err(Rc::new(fault)) } else { Ok(()) };
    };
    let is_final_write = matches!(usage, Usage::Field { is_write: true, .. }) && slot.access.is_final();
    if !is_accessible(from, owner, slot) {
        let level = if slot.access.is_protected() { "protected" } else { "package-private" };
        let level = if slot.access.is_private() { "private" } else { level };
        Err(owner.incompatible_member(slot, &format!("is {level}"), LinkError::IllegalAccess))
    } else if slot.access.is_static() != is_static {
        // Resolving a method imposes its constraints before the instruction looks at its kind.
        if !is_field {
            check_constraints(space, [from.loader, owner.loader], descriptor)?;
        }
        let problem = if is_static { "is not static" } else { "is static" };
        Err(owner.incompatible_member(slot, problem, LinkError::IncompatibleClassChange))
    } else if is_final_write && !std::ptr::eq(*owner, from) {
        Err(owner.incompatible_member(slot, "is final", LinkError::IllegalAccess))
    } else {
        check_constraints(space, [from.loader, owner.loader], descriptor)?;
        if matches!(usage, Usage::Method { is_handle: true, .. }) {
            // A method handle links its class at once, and that class must see every type of the descriptor.
            classes_in(descriptor).into_iter().try_for_each(|it| space.load(owner.loader, it).map(drop))?;
            return check_overrides(space, class);
        }
        if is_static { check_overrides(space, owner) } else { Ok(()) }
    }
}

/// The loader constraints that linking a class imposes, with its supertypes, before it is initialized (JVMS 5.4.2).
pub fn check_overrides(space: &ClassSpace<'_>, class: &Defined) -> Linked {
    let check = || {
        class.parent.iter().chain(&class.interfaces).try_for_each(|it| check_overrides(space, it))?;
        // An interface has no table of methods, and a class may implement one with a method that it inherits.
        for owner in supertypes(class).into_iter().filter(|_| !class.shape.access.is_interface()) {
            let depth = if owner.shape.access.is_interface() { usize::MAX } else { 1 };
            for method in &owner.shape.methods {
                let overrides = |it: &&Defined| {
                    let mut named = it.methods_named(&method.name);
                    named.any(|own| own.descriptor == method.descriptor && owner.overridden(own, it).is_some())
                };
                if let Some(implementer) = class.lineage().take(depth).find(overrides) {
                    check_constraints(space, [implementer.loader, owner.loader], &method.descriptor)?;
                }
            }
        }
        Ok(())
    };
    if class.loader == SYSTEM { Ok(()) } else { class.overrides.get_or_init(check).clone() }
}

/// The class and its superclasses, then all their interfaces, each once.
pub fn supertypes(class: &Defined) -> Vec<&Defined> {
    let (mut all, mut next): (Vec<_>, _) = (class.lineage().collect(), 0);
    while let Some(one) = all.get(next).copied() {
        next += 1;
        for interface in &one.interfaces {
            if !all.iter().any(|known| std::ptr::eq(*known, &raw const **interface)) {
                all.push(interface);
            }
        }
    }
    all
}

fn usage_is_constructor(usage: &Usage) -> bool {
    matches!(usage, Usage::Method { name, .. } if name == "<init>")
}

fn fields<'a>(class: &'a Defined, name: &'a str) -> Vec<(&'a Defined, &'a Slot)> {
    let own =
        |owner: &'a Defined| owner.shape.fields.iter().filter(move |it| it.name == name).map(move |it| (owner, it));
    supertypes(class).into_iter().flat_map(own).collect()
}

/// Neither a constructor is inherited, nor a static or private method of an interface.
fn methods<'a>(class: &'a Defined, name: &'a str) -> Vec<(&'a Defined, &'a Slot)> {
    let is_inherited = |(owner, it): &(&Defined, &Slot)| {
        let has_interface = owner.shape.access.is_interface() || class.shape.access.is_interface();
        std::ptr::eq(*owner, class)
            || (name != "<init>" && (!has_interface || (it.access.is_public() && !it.access.is_static())))
    };
    let own = |owner: &'a Defined| owner.methods_named(name).map(move |it| (owner, it));
    supertypes(class).into_iter().flat_map(own).filter(is_inherited).collect()
}

fn is_accessible(from: &Defined, owner: &Defined, slot: &Slot) -> bool {
    fn nest(class: &Defined) -> &str {
        class.shape.nest_host.as_ref().unwrap_or(&class.shape.name)
    }
    let is_subclass = || !from.is_complete || from.lineage().any(|it| it.shape.name == owner.shape.name);
    if slot.access.is_private() {
        from.is_beside(owner) && nest(from) == nest(owner)
    } else {
        slot.access.is_public() || from.is_beside(owner) || (slot.access.is_protected() && is_subclass())
    }
}

/// Two loaders that share a descriptor must mean the same classes by it.
fn check_constraints(space: &ClassSpace<'_>, bundles: [usize; 2], descriptor: &str) -> Linked {
    for class in classes_in(descriptor).into_iter().filter(|it| bundles[0] != bundles[1] && !it.starts_with("java/")) {
        if let [Ok(Some(one)), Ok(Some(other))] = bundles.map(|loader| space.load(loader, class))
            && one.loader != other.loader
        {
            let owners = [one.loader, other.loader];
            return Err(Rc::new(Fault::TwoCopies { class: class.to_owned(), bundles, owners }));
        }
    }
    Ok(())
}

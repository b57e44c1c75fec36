//! Linking each class of the checked bundle: its supertypes, what the verifier loads, and each instruction.

use std::rc::Rc;

use sheaf_classfile::{Assignment, LinkError, Symbol};

use crate::fault::{Fault, dotted};
use crate::members;
use crate::site::{Site, inherits};
use crate::space::{ClassSpace, Defined};
use crate::subject::{OwnClass, Subject};

/// How often a site is in memory, until the report is written.
const COPIES: usize = 4;

#[derive(Default)]
pub struct Linked {
    pub faults: Vec<(Rc<Fault>, Site)>,
    pub classes: usize,
    pub references: usize,
}

/// Why none of a class's methods can run, with the class that led there and what was done with it.
pub struct Breakage {
    pub fault: Rc<Fault>,
    pub wanted: String,
    pub action: String,
}

pub fn link(subject: &Subject, space: &ClassSpace<'_>) -> Linked {
    let mut linked = Linked::default();
    // A class for a later Java is there to be loaded by name, once the code has found that it runs on one.
    let fits = |own: &OwnClass| own.shape.release() <= space.loaders.deployment.java;
    for (name, own) in subject.classes.iter().filter(|(name, own)| fits(own) && space.is_own(name)) {
        linked.classes += 1;
        linked.references += own.linkage.links.len();
        for Breakage { fault, wanted, action } in breakages(own, space) {
            let site = Site::of_class(&own.shape, action);
            linked.faults.extend((!space.is_expected(&fault, &wanted)).then_some((fault, site)));
        }
        if let Ok(Some(class)) = space.load(space.loaders.own, name) {
            link_code(own, &class, space, &mut linked.faults);
        }
    }
    linked
}

/// What keeps a class of the checked bundle from being loaded and verified.
pub fn breakages(own: &OwnClass, space: &ClassSpace<'_>) -> Vec<Breakage> {
    let (shape, loader) = (&own.shape, space.loaders.own);
    let class = match space.load(loader, &shape.name) {
        Ok(Some(class)) => class,
        Ok(None) => return Vec::new(),
        Err(fault) => {
            let all = || shape.interfaces.iter().chain(&shape.parent);
            let is_named = |it: &&String| matches!(&*fault, Fault::Incompatible { class, .. } if class == *it);
            let wanted = all().find(|it| space.load(loader, it).is_err()).or_else(|| all().find(is_named));
            let wanted = wanted.unwrap_or(&shape.name).clone();
            let action = inherits(shape, &wanted);
            return vec![Breakage { fault, wanted, action }];
        }
    };
    let action = "overrides a method".to_owned();
    let overriding = members::check_overrides(space, &class).err();
    let overriding = overriding.map(|fault| Breakage { fault, wanted: shape.name.clone(), action });
    overriding.into_iter().chain(own.assignments.iter().filter_map(|it| verify(it, space).err())).collect()
}

/// The verifier loads the wanted type, and unless that is an interface, the given one.
fn verify(Assignment { method, from, to, .. }: &Assignment, space: &ClassSpace<'_>) -> Result<(), Breakage> {
    let breakage = |fault, wanted: &str| {
        let action = format!("uses {} as {} in {method}()", dotted(from), dotted(to));
        Breakage { fault, wanted: wanted.to_owned(), action }
    };
    let load = |name: &str| space.load(space.loaders.own, name).map_err(|fault| breakage(fault, name));
    let Some(wanted) = load(to)?.filter(|it| !it.shape.access.is_interface()) else { return Ok(()) };
    let Some(class) = load(from)? else { return Ok(()) };
    let fault = match class.lineage().find(|it| it.shape.name == *to) {
        Some(found) if found.loader != wanted.loader => {
            let (bundles, owners) = ([space.loaders.own, class.loader], [wanted.loader, found.loader]);
            Rc::new(Fault::TwoCopies { class: to.clone(), bundles, owners })
        }
        None if class.is_complete => class.incompatible(format!("does not extend {}", dotted(to)), LinkError::Other),
        _ => return Ok(()),
    };
    Err(breakage(fault, from))
}

fn link_code(own: &OwnClass, from: &Defined, space: &ClassSpace<'_>, faults: &mut Vec<(Rc<Fault>, Site)>) {
    let resolve = |symbol: &Symbol| {
        let class = space.load(from.loader, &symbol.class);
        let linked = class.and_then(|class| class.map_or(Ok(()), |it| members::link(space, from, &it, &symbol.usage)));
        linked.err().filter(|fault| !space.is_expected(fault, &symbol.class))
    };
    let failed: Vec<_> = own.linkage.symbols.iter().map(resolve).collect();
    for link in &own.linkage.links {
        if let Some(fault) = failed[link.symbol].as_ref().filter(|fault| !link.expects(fault.error())) {
            let site = Site::of_link(own, *link);
            if !space.reserve(COPIES * site.bytes(), || site.class.clone()) {
                return;
            }
            faults.push((Rc::clone(fault), site));
        }
    }
}

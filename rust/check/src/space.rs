//! Loading a class as the JVM does: through a loader, and with all its supertypes (JVMS 5.3.5).

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use sheaf_archive::{ArchiveError, Reservation, Resource as Entry, folder_of};
use sheaf_classfile::{LinkError, Shape, Slot};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_resolve::SYSTEM;

use crate::fault::{Fault, dotted};
use crate::jdk::Jdk;
use crate::loaders::{Absence, Loaders, Location};
use crate::subject::Subject;

/// A deeper chain of supertypes is not followed.
const MAX_DEPTH: usize = 500;

/// `None` where nothing can be said of the class.
pub type Loaded = Result<Option<Rc<Defined>>, Rc<Fault>>;

pub struct Defined {
    pub loader: usize,
    pub shape: Arc<Shape>,
    pub parent: Option<Rc<Defined>>,
    pub interfaces: Vec<Rc<Defined>>,
    /// Whether all its supertypes are known.
    pub is_complete: bool,
    /// Whether its methods meet the loader constraints of those that they override, once that is asked.
    pub overrides: OnceCell<Result<(), Rc<Fault>>>,
    /// The length of its longest chain of supertypes.
    height: usize,
    /// The positions of the methods, sorted by name.
    methods: Vec<usize>,
}

pub struct ClassSpace<'a> {
    pub loaders: Loaders<'a>,
    subject: &'a Subject,
    jdk: &'a Jdk<'a>,
    /// By the loader that was asked, or that defines the class.
    loaded: RefCell<FxHashMap<usize, FxHashMap<String, Loaded>>>,
    depth: Cell<usize>,
    /// The error, once the limit is reached.
    memory: RefCell<Result<Reservation, ArchiveError>>,
}

impl<'a> ClassSpace<'a> {
    pub fn new(loaders: Loaders<'a>, subject: &'a Subject, jdk: &'a Jdk<'a>) -> Self {
        let memory = RefCell::new(Ok(Reservation::default()));
        Self { loaders, subject, jdk, loaded: RefCell::default(), depth: Cell::new(0), memory }
    }

    /// Counts what is kept for the rest of the check, and returns whether it fits.
    pub fn reserve(&self, bytes: usize, origin: impl FnOnce() -> String) -> bool {
        let mut memory = self.memory.borrow_mut();
        if let Some(error) = memory.as_mut().ok().and_then(|it| it.grow(bytes as u64, origin).err()) {
            *memory = Err(error);
        }
        memory.is_ok()
    }

    pub fn load(&self, loader: usize, name: &str) -> Loaded {
        if let Some(known) = self.loaded.borrow().get(&loader).and_then(|all| all.get(name)) {
            return known.clone();
        }
        let remember = |class: Loaded| self.loaded.borrow_mut().entry(loader).or_default().insert(name.into(), class);
        // A class that is its own supertype finds this.
        remember(Ok(None));
        let class = match self.loaders.locate(loader, name) {
            Location::Entry(owner, entry) if owner == loader => self.define(owner, name, self.shape(name, &entry)),
            Location::Entry(owner, _) => self.load(owner, name),
            Location::Jdk if loader == SYSTEM => self.load_from_jdk(name),
            Location::Jdk => self.load(SYSTEM, name),
            Location::Unknown => Ok(None),
            Location::Absent(absence) => Err(Rc::new(Fault::Absent { class: name.to_owned(), absence })),
        };
        remember(class.clone());
        class
    }

    /// Whether the checked bundle's copy of a class is the one that its loader finds.
    pub fn is_own(&self, name: &str) -> bool {
        matches!(self.loaders.locate(self.loaders.own, name), Location::Entry(_, entry) if self.holds(&entry))
    }

    /// Whether the bundle has said that it may have to do without what a fault is about. `wanted` led to the fault.
    pub fn is_expected(&self, fault: &Fault, wanted: &str) -> bool {
        let Fault::Absent { class, absence: Absence::Optional(bundle) } = fault else { return false };
        *bundle == self.loaders.own || [class, wanted].iter().any(|it| self.loaders.is_optional(&dotted(folder_of(it))))
    }

    /// Says what was passed over. An error is that the limit on memory has cut the work short.
    pub fn finish(self, out: &mut Diagnostics) -> Result<(), Diagnostic> {
        let deployment = self.loaders.deployment;
        let mut gaps: Vec<_> =
            self.loaders.gaps.borrow().iter().map(|it| deployment.resource(*it).to_string()).collect();
        gaps.extend((!self.jdk.is_at_hand).then(|| format!("Java {}", deployment.java)));
        if !gaps.is_empty() {
            let message = format!("The classes of {} are not at hand, so nothing is linked to them", gaps.join(", "));
            out.push(Diagnostic::info(Code::NotLinked, message));
        }
        Ok(self.memory.into_inner().map(drop)?)
    }

    fn holds(&self, entry: &Entry) -> bool {
        let own = self.subject.content.jar.path().to_string_lossy();
        entry.origin().strip_prefix(&*own).is_some_and(|rest| rest.starts_with(['!', '/', '\\']))
    }

    fn shape(&self, name: &str, entry: &Entry) -> Option<Arc<Shape>> {
        if let Some(own) = self.subject.classes.get(name).filter(|_| self.holds(entry)) {
            return Some(Arc::clone(&own.shape));
        }
        let shape = Shape::read(&entry.read().ok()?).ok()?;
        self.reserve(shape.bytes(), || entry.origin()).then(|| Arc::new(shape))
    }

    fn load_from_jdk(&self, name: &str) -> Loaded {
        match self.jdk.shape(name) {
            None if self.jdk.would_show(name) => {
                Err(Rc::new(Fault::Absent { class: name.to_owned(), absence: Absence::Lacks(SYSTEM) }))
            }
            shape => self.define(SYSTEM, name, shape),
        }
    }

    fn define(&self, loader: usize, name: &str, shape: Option<Arc<Shape>>) -> Loaded {
        let Some(shape) = shape.filter(|it| it.name == name && self.depth.get() < MAX_DEPTH) else { return Ok(None) };
        let mut methods: Vec<_> = (0..shape.methods.len()).collect();
        methods.sort_by_key(|at| &shape.methods[*at].name);
        let mut class = Defined {
            loader,
            shape,
            parent: None,
            interfaces: Vec::new(),
            is_complete: true,
            overrides: OnceCell::new(),
            height: 0,
            methods,
        };
        let (release, java) = (class.shape.release(), self.loaders.deployment.java);
        if loader != SYSTEM && release > java {
            return Err(
                class.incompatible(format!("is for Java {release}, and the target has {java}"), LinkError::Other)
            );
        }
        self.depth.set(self.depth.get() + 1);
        let linked = self.add_supertypes(&mut class);
        self.depth.set(self.depth.get() - 1);
        linked.map(|()| Some(Rc::new(class)))
    }

    fn add_supertypes(&self, class: &mut Defined) -> Result<(), Rc<Fault>> {
        let shape = Arc::clone(&class.shape);
        let interfaces = shape.interfaces.iter().map(|name| (name, true));
        for (name, is_interface) in interfaces.chain(shape.parent.iter().map(|name| (name, false))) {
            let Some(supertype) = self.load(class.loader, name)?.filter(|it| it.height < MAX_DEPTH) else {
                class.is_complete = false;
                continue;
            };
            let (access, changed) = (supertype.shape.access, LinkError::IncompatibleClassChange);
            if access.is_interface() != is_interface {
                return Err(supertype.of_other_kind());
            } else if access.is_final() {
                return Err(supertype.incompatible("is final".to_owned(), changed));
            } else if supertype.shape.permitted.as_ref().is_some_and(|all| !all.contains(&shape.name)) {
                return Err(supertype.incompatible("is sealed".to_owned(), changed));
            }
            class.height = class.height.max(supertype.height + 1);
            class.is_complete &= supertype.is_complete;
            if is_interface {
                class.interfaces.push(supertype);
            } else {
                class.parent = Some(supertype);
            }
        }
        // The JVM has loaded all the supertypes before it asks whether they are accessible.
        class.parent.iter().chain(&class.interfaces).try_for_each(|it| it.check_access(class))?;
        class.check_final_methods()
    }
}

impl Defined {
    /// The class, and its superclasses as far as they are known.
    pub fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |class| class.parent.as_deref())
    }

    pub fn methods_named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Slot> {
        let all = &self.shape.methods;
        let first = self.methods.partition_point(|at| all[*at].name.as_str() < name);
        self.methods[first..].iter().map(|at| &all[*at]).take_while(move |it| it.name == name)
    }

    /// Whether both are in one run-time package.
    pub fn is_beside(&self, other: &Self) -> bool {
        self.loader == other.loader && folder_of(&self.shape.name) == folder_of(&other.shape.name)
    }

    pub fn check_access(&self, from: &Self) -> Result<(), Rc<Fault>> {
        if self.shape.access.is_public() || self.is_beside(from) {
            return Ok(());
        }
        Err(self.incompatible("is not public".to_owned(), LinkError::IllegalAccess))
    }

    /// The method of this class that a subclass overrides with `method`.
    pub fn overridden<'a>(&'a self, method: &'a Slot, subclass: &Self) -> Option<&'a Slot> {
        let is_inherited = |it: &Slot| is_virtual(it) && (it.access.is_visible() || self.is_beside(subclass));
        let mut named = self.methods_named(&method.name);
        named.find(|it| it.descriptor == method.descriptor && is_inherited(it)).filter(|_| is_virtual(method))
    }

    fn check_final_methods(&self) -> Result<(), Rc<Fault>> {
        for owner in self.lineage().skip(1).filter(|_| self.loader != SYSTEM) {
            let mut overridden = self.shape.methods.iter().filter_map(|it| owner.overridden(it, self));
            if let Some(slot) = overridden.find(|it| it.access.is_final()) {
                return Err(owner.incompatible_member(slot, "is final", LinkError::IncompatibleClassChange));
            }
        }
        Ok(())
    }

    pub fn incompatible_member(&self, slot: &Slot, problem: &str, error: LinkError) -> Rc<Fault> {
        let (member, problem) = (Some(slot.name.clone()), problem.to_owned());
        Rc::new(Fault::Incompatible { class: self.shape.name.clone(), owner: self.loader, member, problem, error })
    }

    pub fn of_other_kind(&self) -> Rc<Fault> {
        let kind = if self.shape.access.is_interface() { "is an interface" } else { "is no interface" };
        self.incompatible(kind.to_owned(), LinkError::IncompatibleClassChange)
    }

    pub fn incompatible(&self, problem: String, error: LinkError) -> Rc<Fault> {
        Rc::new(Fault::Incompatible {
            class: self.shape.name.clone(),
            owner: self.loader,
            member: None,
            problem,
            error,
        })
    }
}

fn is_virtual(method: &Slot) -> bool {
    !method.access.is_static() && !method.access.is_private() && !method.name.starts_with('<')
}

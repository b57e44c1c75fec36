//! The exported packages as elements. A type holds what it inherits too, so a member may move to a supertype freely.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use sheaf_archive::Archive;
use sheaf_classfile::{Surface, package_of};
use sheaf_diagnostics::{Code, Diagnostic, Place};
use sheaf_osgi::{Clause, Version};
use sheaf_workers::spread;

use super::annotations;
use super::class::{self, CONSTRUCTOR, OBJECT};
use crate::ClassFiles;
use crate::element::{Delta, Element, Kind, Shared, Weight, distinct};

/// Real hierarchies are a dozen deep. A damaged one may be a circle.
const MAX_DEPTH: usize = 256;
/// A class file's version less this is the number of its Java release.
const MAJOR_OF_JAVA_0: u16 = 44;

/// The classes of a jar, by name.
pub struct Classes(BTreeMap<String, Arc<Surface>>);

/// The classes outside the jars, each fetched once for both.
pub struct Library<'a> {
    files: ClassFiles<'a>,
    known: Mutex<FxHashMap<String, Option<Arc<Surface>>>>,
}

/// Makes the elements of a jar's types.
pub struct Types<'a> {
    classes: &'a Classes,
    library: &'a Library<'a>,
    exports: &'a [Clause],
    done: FxHashMap<String, Shared>,
    /// The types that wait for a supertype.
    open: Vec<String>,
    /// The class file versions of the types so far. As in bnd, those of the JDK count too.
    releases: BTreeSet<u16>,
}

/// Without `exports` the jar is no bundle, and all its packages count.
pub fn element(classes: &Classes, exports: Option<&Vec<Clause>>, library: &Library<'_>) -> Shared {
    let listed = exports.map_or(&[][..], Vec::as_slice);
    let export = |package: &str| listed.iter().find(|clause| clause.name == package);
    let mut types = Types::new(classes, listed, library);
    let mut packages = BTreeMap::<&str, Vec<Shared>>::new();
    for (name, class) in &classes.0 {
        let package = package_of(name);
        if exports.is_some() && export(package).is_none() {
            continue;
        }
        if name.ends_with(".package-info") {
            packages.entry(package).or_default().extend(annotations::elements(&class.annotations));
        } else if class.access.is_public() {
            packages.entry(package).or_default().push(types.element(class));
        }
    }
    let packages = packages.into_iter().map(|(name, mut children)| {
        let version = export(name).and_then(|clause| Version::parse(clause.params.get("version")?));
        let weight = Weight::both(Delta::Unchanged);
        children.extend(version.map(|it| Element::leaf(Kind::Version, it.without_qualifier().to_string(), weight)));
        Element::branch(Kind::Package, if name.is_empty() { "." } else { name }, Weight::OFFER, children)
    });
    let releases =
        types.releases.into_iter().map(|major| Element::leaf(Kind::ClassVersion, release(major), Weight::DETAIL));
    Element::branch(Kind::Api, "<api>", Weight::DETAIL, distinct(packages.chain(releases).collect()))
}

fn release(major: u16) -> String {
    let number = major.saturating_sub(MAJOR_OF_JAVA_0);
    if number < 5 { format!("Java_1_{number}") } else { format!("Java_{number}") }
}

impl Classes {
    /// The classes at the root of the jar; one in another folder than its package's is on no class path.
    pub fn read(jar: &Archive) -> Result<Self, Diagnostic> {
        let files: Vec<_> = jar.files().filter_map(|(name, file)| Some((name.strip_suffix(".class")?, file))).collect();
        let classes = spread(&files, 8, |(path, file)| {
            let class = Surface::read(&file.read()?).map_err(|cause| {
                Diagnostic::error(Code::BaselineUnreadable, format!("Invalid class file {path}.class ({cause})"))
                    .at(Place::file(file.origin()))
                    .remedy("Build the jar again, or compare with another release.")
            })?;
            let is_in_place = class.name.replace('.', "/") == *path && !class.access.is_module();
            Ok(is_in_place.then(|| (class.name.clone(), Arc::new(class))))
        });
        Ok(Self(classes.into_iter().collect::<Result<Vec<_>, Diagnostic>>()?.into_iter().flatten().collect()))
    }

    /// The name of the file that an entry was compiled from, if it is a class.
    pub fn source_of(&self, entry: &str) -> Option<&str> {
        self.0.get(&entry.strip_suffix(".class")?.replace('/', "."))?.source.as_deref()
    }
}

impl<'a> Library<'a> {
    pub fn new(files: ClassFiles<'a>) -> Self {
        Self { files, known: Mutex::default() }
    }

    fn find(&self, name: &str) -> Option<Arc<Surface>> {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let read = || Surface::read(&(self.files)(name)?).ok().map(Arc::new);
        known.entry(name.to_owned()).or_insert_with(read).clone()
    }
}

impl<'a> Types<'a> {
    pub fn new(classes: &'a Classes, exports: &'a [Clause], library: &'a Library<'a>) -> Self {
        Self { classes, library, exports, done: FxHashMap::default(), open: Vec::new(), releases: BTreeSet::new() }
    }

    pub fn named(&mut self, name: &str) -> Option<Shared> {
        self.find(name).map(|class| self.element(&class))
    }

    fn find(&self, name: &str) -> Option<Arc<Surface>> {
        self.classes.0.get(name).cloned().or_else(|| self.library.find(name))
    }

    fn element(&mut self, class: &Surface) -> Shared {
        if let Some(done) = self.done.get(&class.name) {
            return done.clone();
        }
        self.releases.insert(class.major);
        self.open.push(class.name.clone());
        let is_own = self.classes.0.contains_key(&class.name);
        let mut children = class::declared(class, self.is_provider_type(class), is_own);
        if let Some(parent) = class.parent.as_deref().filter(|_| !class.access.is_interface()) {
            self.inherit(parent, &mut children);
            if parent != OBJECT && self.is_public(parent) {
                let weight = Weight { added: Delta::Micro, removed: Delta::Major };
                children.push(Element::leaf(Kind::Extends, parent, weight));
            }
        }
        for interface in self.interfaces(class) {
            // A concrete class has implemented them all, and bnd leaves their default methods out of it.
            if class.access.is_abstract() || class.access.is_interface() {
                self.inherit(&interface, &mut children);
            }
            children.push(Element::leaf(Kind::Implements, interface, Weight::OFFER));
        }
        self.open.pop();
        let element = Element::branch(class::kind(class), &class.name, Weight::OFFER, distinct(children));
        self.done.insert(class.name.clone(), element.clone());
        element
    }

    fn inherit(&mut self, name: &str, into: &mut Vec<Shared>) {
        let is_circle = self.open.len() >= MAX_DEPTH || self.open.iter().any(|open| open == name);
        // Of a type from another jar it is only known that it is an object.
        let Some(parent) = self.find(name).or_else(|| self.find(OBJECT)).filter(|_| !is_circle) else { return };
        let is_inherited = |child: &&Shared| match child.kind {
            Kind::Extends | Kind::Implements => true,
            Kind::Field | Kind::Method => {
                !child.name.starts_with(CONSTRUCTOR) && child.child(Kind::Access, "static").is_none()
            }
            _ => false,
        };
        into.extend(self.element(&parent).children.iter().filter(is_inherited).cloned());
    }

    /// The public ones that it names and that those extend.
    fn interfaces(&self, class: &Surface) -> BTreeSet<String> {
        let (mut seen, mut pending) = (BTreeSet::new(), class.interfaces.clone());
        while let Some(name) = pending.pop() {
            if seen.insert(name.clone()) {
                pending.extend(self.find(&name).iter().flat_map(|it| it.interfaces.iter().cloned()));
            }
        }
        seen.retain(|name| self.is_public(name));
        seen
    }

    /// A type from another jar could not be named unless it were.
    fn is_public(&self, name: &str) -> bool {
        self.find(name).is_none_or(|class| class.access.is_public())
    }

    fn is_provider_type(&self, class: &Surface) -> bool {
        let package = package_of(&class.name);
        let listed = self.exports.iter().find(|it| it.name == package).and_then(|it| it.params.get("x-provider-type:"));
        let simple = class.name.rsplit('.').next().unwrap_or_default();
        let is_simple =
            |pattern: &str| sheaf_instructions::Selector::new(pattern.trim()).is_ok_and(|it| it.matches(simple));
        class::is_provider_type(class) || listed.is_some_and(|list| list.split(',').any(is_simple))
    }
}
